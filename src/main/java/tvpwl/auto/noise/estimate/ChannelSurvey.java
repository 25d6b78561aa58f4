package tvpwl.auto.noise.estimate;

import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.defect.ChannelMasker;
import tvpwl.auto.noise.defect.ConstantAreas;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

/**
 * All that a channel's own pixels say of its noise and of what is not data, whatever the settings.
 * It keeps what it finds, but not the channel: each call is handed the stored pixels.
 */
public final class ChannelSurvey {
  /** Stripes are clear from this share of the noise's standard deviation on. */
  private static final double CLEAR_STRIPES = 0.25;

  public final ChannelMasker masker;
  public final Facts facts;
  private final PlaneNoise planes = new PlaneNoise();
  private final NoiseFit fit;

  /**
   * All that it finds beside the fit, as plain values that a volume's plan stores by their names.
   */
  public static final class Facts {
    private ConstantAreas areas = ConstantAreas.NONE;
    private double middle;
    private double maskedShare;
    private double outlierShare;
    private boolean leavesGrain;
    private double onRims;
    private double[] planeSigmas = {};
    private final double[] stripes = new double[2];
  }

  /** One that an earlier process made. It reads nothing, and is given what needs whole planes. */
  public ChannelSurvey(
      NoiseFit fit, Facts facts, int[] fixedOutliers, ChannelMasker.Offsets offsets) {
    this.fit = fit;
    this.facts = facts;
    masker = new ChannelMasker(facts.areas, fixedOutliers, offsets);
  }

  /**
   * Reads a bounded sample. A quick survey reads a quarter, which only serves to check a result.
   */
  public ChannelSurvey(Source stored, boolean quick, Workers workers) {
    Survey pooled =
        Survey.of(
            NoiseSample.read(stored, NoiseSample.READS / (quick ? 4 : 1), workers),
            NoiseEstimator.VARIANCE_BLOCKS,
            true);
    Noise noise = pooled.fit.noise();
    masker = new ChannelMasker(pooled.areas, noise);
    facts = new Facts();
    facts.areas = pooled.areas;
    facts.middle = pooled.middle;
    facts.maskedShare = pooled.masked;
    facts.outlierShare = pooled.fit.outliers;
    facts.leavesGrain = pooled.fit.spectrum.leavesGrain;
    facts.planeSigmas = planes.sigmasIfUnsteady(stored, noise, workers);
    boolean byPlane = facts.planeSigmas.length > 0;
    // Planes that differ would pass for places that do.
    PlaceSurvey place = byPlane ? PlaneNoise.byPlace(stored, workers) : pooled.place;
    facts.onRims = place.onRims;
    NoiseFit even = byPlane ? pooled.fit.varyingByPlane() : pooled.fit;
    fit =
        place == PlaceSurvey.EVEN
            ? even
            : even.varyingByPlace(byPlane ? noise.sigma() : place.sigma);
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      // Short straight edges raise the same suspicion, so whole lines must confirm it.
      if (pooled.fit.spectrum.stripes[axis] > CLEAR_STRIPES * CLEAR_STRIPES) {
        double sigma = masker.stripeSigma(stored, axis);
        facts.stripes[axis] = sigma > CLEAR_STRIPES * pooled.fit.leastSigma() ? sigma : 0;
      }
    }
  }

  /** The blind model, pooled over the planes. Its σ is 0 where no noise can be found. */
  public NoiseFit fit() {
    return fit;
  }

  /** A known camera, with variance = gain·(mean − offset) + readNoise². */
  public Noise withCamera(double gain, double offset, double readNoise) {
    double dark = readNoise * readNoise;
    // Where no light falls, a thousandth of a photon keeps σ positive.
    double floor = Math.max(dark, VarianceFit.LEAST_SHARE * gain * gain);
    Noise camera = new Noise(gain, dark - gain * offset, floor, 0, fit.noise().correlation());
    double mean = fit.bins.isEmpty() ? camera.variance(facts.middle) : 0;
    for (VarianceBin bin : fit.bins) {
      mean += bin.share * camera.variance(bin.brightness);
    }
    return camera.withSigma(Math.sqrt(Math.max(floor, mean)));
  }

  /** The least and the greatest σ of some planes; none unless the noise varies by plane. */
  public double[] planeSigmas() {
    return facts.planeSigmas.clone();
  }

  /** Whether a strong, coarse grain lies evenly over the image, and was not taken for noise. */
  public boolean leavesGrain() {
    return facts.leavesGrain;
  }

  /** The share of the sample that lies in constant areas. */
  public double maskedShare() {
    return facts.maskedShare;
  }

  /** The share of the sample's other pixels that are hot or dead. */
  public double outlierShare() {
    return facts.outlierShare;
  }

  /** The standard deviation of clear stripes that lie side by side on x or y; otherwise 0. */
  public double stripes(int axis) {
    return facts.stripes[axis];
  }

  /** A model whose {@link Noise#inPlane} gives each plane a model of its own. */
  public Noise byPlane(Noise noise, Source stored) {
    Box all = stored.grid().box();
    return noise.withPlanes(
        (z, t) -> planes.in(stored, all.with(Grid.Z, z, 1).with(Grid.T, t, 1), noise));
  }

  /** A model whose {@link Noise#inPlane} gives each plane its factor by place. */
  public Noise byPlace(Noise noise, Source masked) {
    return noise.withPlanes(new PlaceNoise(masked, noise, facts.onRims));
  }
}
