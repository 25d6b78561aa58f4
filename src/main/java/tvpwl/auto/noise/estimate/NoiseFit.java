package tvpwl.auto.noise.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import tvpwl.auto.noise.Noise;

/** A noise model with the measurements that it was fitted to. */
public final class NoiseFit {
  static final NoiseFit NONE = given(Noise.NONE);

  /** The σ of like images differs by about this share. */
  private static final double USUAL_MISFIT = 0.02;

  private final Noise noise;
  private final boolean variesByPlane;
  private final boolean variesByPlace;

  /** From dark to bright; none where the model was given. */
  final List<VarianceBin> bins;

  /** The number of pixels that were measured. */
  final long pixels;

  /** The share of the sample's finite pixels that are hot or dead. */
  final double outliers;

  final Spectrum spectrum;

  NoiseFit(Noise noise, List<VarianceBin> bins, long pixels, double outliers, Spectrum spectrum) {
    this(noise, bins, pixels, outliers, spectrum, false, false);
  }

  private NoiseFit(
      Noise noise,
      List<VarianceBin> bins,
      long pixels,
      double outliers,
      Spectrum spectrum,
      boolean variesByPlane,
      boolean variesByPlace) {
    this.variesByPlace = variesByPlace;
    this.variesByPlane = variesByPlane;
    this.noise = noise;
    this.bins = bins;
    this.pixels = pixels;
    this.outliers = outliers;
    this.spectrum = spectrum;
  }

  /** A model that was given, not measured. */
  public static NoiseFit given(Noise noise) {
    return new NoiseFit(noise, Collections.emptyList(), 0, 0, Spectrum.WHITE);
  }

  public Noise noise() {
    return noise;
  }

  /** The mean of each intensity bin. */
  public double[] means() {
    return bins.stream().mapToDouble(bin -> bin.mean).toArray();
  }

  /** The variance that was measured in each bin. */
  public double[] variances() {
    return bins.stream().mapToDouble(bin -> bin.variance).toArray();
  }

  /** The σ that a model gives the intensities which this fit has measured. */
  public double sigmaUnder(Noise model) {
    return bins.isEmpty()
        ? model.sigma()
        : Math.sqrt(
            bins.stream().mapToDouble(bin -> bin.share * model.variance(bin.brightness)).sum());
  }

  /**
   * One model for some images of one camera, of which this fit's is a typical one. An even image
   * shows no gain, but the images' different brightness does. So a line through all their bins
   * replaces this fit, if it suits the images clearly better.
   */
  public NoiseFit sharedWith(List<NoiseFit> fits) {
    if (variesByPlane || variesByPlace || fits.stream().anyMatch(fit -> fit.bins.isEmpty())) {
      return this;
    }
    List<VarianceBin> all = new ArrayList<>();
    fits.forEach(fit -> all.addAll(fit.bins));
    all.sort(Comparator.comparingDouble(bin -> bin.mean));
    Noise line = VarianceFit.of(all, noise.correlation()).straight();
    double variance =
        fits.stream().mapToDouble(fit -> Math.pow(fit.sigmaUnder(line), 2)).sum() / fits.size();
    return 2 * misfit(line, fits) + USUAL_MISFIT < misfit(noise, fits)
        ? given(line.withSigma(Math.sqrt(variance)))
        : this;
  }

  /** The RMS of the logarithm of a model's σ over each image's own. */
  private static double misfit(Noise model, List<NoiseFit> fits) {
    return Math.sqrt(
        fits.stream()
                .mapToDouble(
                    fit -> Math.pow(Math.log(fit.sigmaUnder(model) / fit.noise.sigma()), 2))
                .sum()
            / fits.size());
  }

  /** The lowest σ among the bins that hold at least a twentieth of the sample. */
  double leastSigma() {
    double least = noise.sigma();
    for (VarianceBin bin : bins) {
      least = 20 * bin.share > 1 ? Math.min(least, Math.sqrt(bin.variance)) : least;
    }
    return least;
  }

  /** Whether the DCT blocks' brightness scatters by under σ/3, as noise alone could make it. */
  boolean lacksContrast() {
    double sum = 0;
    double squares = 0;
    for (VarianceBin bin : bins) {
      double level = (bin.brightness - bins.get(0).brightness) / noise.sigma();
      sum += bin.share * level;
      squares += bin.share * level * level;
    }
    return squares - sum * sum < 1.0 / 9;
  }

  NoiseFit withoutGain() {
    Noise even = Noise.gaussian(noise.sigma(), noise.correlation());
    return new NoiseFit(even, bins, pixels, outliers, spectrum, variesByPlane, variesByPlace);
  }

  /** This fit, for a stack in which each plane gets a model of its own. */
  public NoiseFit varyingByPlane() {
    return new NoiseFit(noise, bins, pixels, outliers, spectrum, true, variesByPlace);
  }

  /**
   * This fit, for an image whose variance has a factor by place in place of a bend, and so this σ.
   */
  public NoiseFit varyingByPlace(double sigma) {
    return new NoiseFit(
        noise.straight().withSigma(sigma), bins, pixels, outliers, spectrum, variesByPlane, true);
  }

  public boolean variesByPlace() {
    return variesByPlace;
  }

  public boolean variesByPlane() {
    return variesByPlane;
  }
}
