package tvpwl.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.Axes;
import tvpwl.Fit;
import tvpwl.HotPixels;
import tvpwl.Settings;
import tvpwl.Stripes;
import tvpwl.image.Raster;
import tvpwl.noise.Screening;

/** What to solve: the settings, with their γ and tunings in the engine's own terms. */
public final class Recipe {
  final Settings settings;
  final GammaKind gammaKind;
  final double gammaConstant;

  /** Set where γ is an image. */
  final @Nullable Raster gammaImage;

  /** One for each channel, or none. */
  final List<ChannelFit> givenFits;

  public Recipe(
      Settings settings,
      GammaKind gammaKind,
      double gammaConstant,
      @Nullable Raster gammaImage,
      List<ChannelFit> givenFits) {
    this.settings = settings;
    this.gammaKind = gammaKind;
    this.gammaConstant = gammaConstant;
    this.gammaImage = gammaImage;
    this.givenFits = givenFits;
  }

  /** Whether α is chosen from the data. */
  boolean choosesWeight() {
    return settings.fit() == Fit.AUTO && !settings.weight().isPresent();
  }

  /** Whether the problem is the discrepancy form. */
  boolean isConstrained() {
    return settings.fit() == Fit.DISCREPANCY;
  }

  /**
   * A fully stated problem is solved on every finite pixel, unless the settings ask for more, and
   * so is the slope of a clean image taken.
   */
  Screening screening() {
    boolean knowsSigma = settings.sigma().isPresent();
    boolean stated =
        settings.weight().isPresent()
            || gammaKind == GammaKind.GRADIENT
            || (isConstrained() && knowsSigma);
    Stripes stripes = settings.stripes();
    return new Screening(
        !stated,
        !stated || removesOutliers(),
        stripes == Stripes.COLUMNS || stripes == Stripes.BOTH,
        stripes == Stripes.ROWS || stripes == Stripes.BOTH);
  }

  boolean removesOutliers() {
    return settings.hotPixels() == HotPixels.REMOVE;
  }

  /** What an earlier run settled for a channel, if the settings hold it. */
  @Nullable ChannelFit givenFit(int channel) {
    return givenFits.isEmpty() ? null : givenFits.get(channel);
  }

  /** Whether the pixels of the result depend on what is measured of the noise. */
  boolean usesSurvey() {
    return !settings.sigma().isPresent()
        || choosesWeight()
        || gammaKind.usesPilot()
        || removesOutliers()
        || settings.stripes() != Stripes.NONE
        || settings.axes() == Axes.AUTO;
  }
}
