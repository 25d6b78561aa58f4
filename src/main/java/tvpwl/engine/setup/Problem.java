package tvpwl.engine.setup;

import org.jspecify.annotations.Nullable;
import tvpwl.Axes;
import tvpwl.Fit;
import tvpwl.Gamma;
import tvpwl.HotPixels;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.Stripes;
import tvpwl.Tuning;
import tvpwl.auto.noise.defect.Masking;

/** The settings of one run, and what follows from them before any pixel is read. */
public final class Problem {
  public final Settings settings;

  /** False where only γ is asked for. */
  public final boolean solves;

  /** The γ in effect: none for TV and TGV², and the pilot's where only the map is asked for. */
  public final Gamma gamma;

  Problem(Settings settings, boolean solves) {
    this.settings = settings;
    this.solves = solves;
    Gamma asked = settings.method() == Method.TVPWL ? settings.gamma() : Gamma.constant(0);
    gamma = asked.isCentred() && !solves ? Gamma.pilot() : asked;
  }

  /** Whether α is chosen from the data. */
  boolean choosesWeight() {
    return settings.fit() == Fit.AUTO && !settings.weight().isPresent();
  }

  /** Whether the problem is the discrepancy form. */
  public boolean isConstrained() {
    return settings.fit() == Fit.DISCREPANCY;
  }

  /**
   * What is masked. A fully stated problem is solved on every finite pixel, unless the settings ask
   * for more. The gradient γ, which is for a clean image, also takes every pixel.
   */
  public Masking masking() {
    boolean knowsSigma = settings.sigma().isPresent();
    boolean stated =
        settings.weight().isPresent()
            || gamma.kind() == Gamma.Kind.GRADIENT
            || (isConstrained() && knowsSigma);
    Stripes stripes = settings.stripes();
    return new Masking(
        !stated,
        !stated || removesOutliers(),
        stripes == Stripes.COLUMNS || stripes == Stripes.BOTH,
        stripes == Stripes.ROWS || stripes == Stripes.BOTH);
  }

  public boolean removesOutliers() {
    return settings.hotPixels() == HotPixels.REMOVE;
  }

  /** What an earlier run settled for a channel, if the settings hold it. */
  @Nullable Tuning givenTuning(int channel) {
    return settings.tuning().isEmpty() ? null : settings.tuning().get(channel);
  }

  /** Whether the pixels of the result depend on what is measured of the noise. */
  boolean usesSurvey() {
    return !settings.sigma().isPresent()
        || choosesWeight()
        || gamma.kind().usesPilot()
        || removesOutliers()
        || settings.stripes() != Stripes.NONE
        || settings.axes() == Axes.AUTO;
  }
}
