package tvpwl;

import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.auto.noise.estimate.NoiseFit;
import tvpwl.image.grid.Grid;

/**
 * One channel's noise: {@code variance = gain·mean + intercept}, bent where the data leave that
 * line, and its spatial correlation. What is not noise shows only in a model from {@link
 * Denoiser#estimateNoise}, and is 0 in that of a {@link Tuning}.
 */
public final class NoiseModel {
  private final NoiseFit fit;
  private final Noise noise;
  private final @Nullable ChannelSurvey survey;

  @Internal
  public NoiseModel(NoiseFit fit, @Nullable ChannelSurvey survey) {
    this.fit = fit;
    this.survey = survey;
    noise = fit.noise();
  }

  /** The root of the mean variance over the channel; 0 where no noise was found. */
  public double sigma() {
    return noise.sigma();
  }

  /** The variance gained for each unit of intensity: 0 for Gaussian noise, negative if it falls. */
  public double gain() {
    return noise.gain();
  }

  /**
   * The variance line's value at intensity 0, which for a camera is {@code readNoise² −
   * gain·offset}. One image cannot tell those two apart.
   */
  public double intercept() {
    return noise.intercept();
  }

  /** Whether the variance leaves its line at some intensities, as it does near clipping. */
  public boolean isBent() {
    return noise.bend().knots() > 0;
  }

  /** The variance at a mean intensity. It stays above a small floor in the dark. */
  public double variance(double mean) {
    return noise.variance(mean);
  }

  /** The correlation between the noise of two pixels that lie (dx, dy) apart. */
  public double correlation(int dx, int dy) {
    return noise.correlation().at(dx, dy);
  }

  /** The furthest distance along x or y, in pixels, at which the correlation is 0.05 or more. */
  public int correlationReach() {
    int reach = noise.correlation().reach();
    while (reach > 0 && Math.max(correlation(reach, 0), correlation(0, reach)) < 0.05) {
      reach--;
    }
    return reach;
  }

  /** Whether this model does not suit all planes, so that each gets one of its own. */
  public boolean variesByPlane() {
    return fit.variesByPlane();
  }

  /** Whether the variance has a factor for each place, which {@link #variance} leaves out. */
  public boolean variesByPlace() {
    return fit.variesByPlace();
  }

  /** The least and the greatest σ among some planes; empty unless the noise varies by plane. */
  public double[] planeSigmaRange() {
    return survey != null && fit.variesByPlane() ? survey.planeSigmas() : new double[0];
  }

  /** The share of the sampled pixels that are masks, padding or saturation. */
  public double fillShare() {
    return survey == null ? 0 : survey.maskedShare();
  }

  /** The share of the other sampled pixels that are hot or dead, judged plane by plane. */
  public double hotPixelShare() {
    return survey == null ? 0 : survey.outlierShare();
  }

  /** The standard deviation of the columns' offsets; 0 unless they make clear stripes. */
  public double columnStripes() {
    return survey == null ? 0 : survey.stripes(Grid.X);
  }

  /** The same for the rows. */
  public double rowStripes() {
    return survey == null ? 0 : survey.stripes(Grid.Y);
  }

  /** The mean of each intensity bin that was measured; empty where the model was given. */
  public double[] measuredMeans() {
    return fit.means();
  }

  /** The variance measured in each bin of {@link #measuredMeans}. */
  public double[] measuredVariances() {
    return fit.variances();
  }
}
