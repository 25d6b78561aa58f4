package tvpwl.auto.noise.estimate;

import static tvpwl.auto.noise.estimate.NoiseHeuristics.KEEP_PHOTONS;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.SECOND_SPECTRUM;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.SMALL_BLOCKS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.PixelSteps;
import tvpwl.auto.noise.defect.MaskedPlane;
import tvpwl.auto.noise.defect.Outliers;
import tvpwl.image.grid.Fields;

/**
 * Fits a noise model to a sample. The variance is measured through the spectrum, and the spectrum
 * through the variance. So the variance is first fitted for white noise, and where the spectrum
 * then proves not to be white, the two are refitted in turn.
 */
final class NoiseEstimator {
  /** The side of the DCT blocks that give the variance, and about how many of them are cut. */
  private static final int VARIANCE_SIDE = 8;

  static final int VARIANCE_BLOCKS = 9000;

  /** The same for the spectrum, which so holds correlations over up to 15 pixels. */
  private static final int SPECTRUM_SIDE = 16;

  private static final int SPECTRUM_BLOCKS = 1100;

  /** Fewer independent blocks than this tell nothing of a spectrum. */
  private static final int LEAST_FOR_SPECTRUM = 20;

  /** Blocks that cover this many pixels give a variance to about 2 %. */
  private static final int AMPLE_PIXELS = 20_000;

  /** Blocks that cover this many give it to about 10 %. */
  static final int LEAST_PIXELS = 1000;

  /** The median of |a − b| for two independent standard normal values. */
  private static final double STEP_PER_SIGMA = 0.954;

  private final List<float[][]> sample;
  private final PixelSteps steps;
  private final long pixels;
  private final int wantedBlocks;

  /** The sample without its outliers. */
  private List<float[][]> patches;

  private int outliers;
  private List<VarianceBin> bins = new ArrayList<>();

  private NoiseEstimator(List<float[][]> sample, PixelSteps steps, int wantedBlocks) {
    this.wantedBlocks = wantedBlocks;
    this.sample = sample;
    this.steps = steps;
    patches = sample;
    long present = 0;
    for (float[][] patch : sample) {
      present += Fields.present(patch);
    }
    pixels = present;
  }

  /** The fit to patches in which masks are missing. Its σ is 0 where no noise can be found. */
  static NoiseFit fit(List<float[][]> patches, PixelSteps steps, int wantedBlocks) {
    return new NoiseEstimator(patches, steps, wantedBlocks).fit();
  }

  private NoiseFit fit() {
    // Finding outliers needs a model, and they would spoil its fit. So a rough Gaussian model first
    // drops every isolated spike. If those were single photons, the brighter parts of the image
    // still give the gain, and under that gain the spikes are no outliers.
    dropOutliers(Noise.gaussian(steps.typical / STEP_PER_SIGMA, Correlation.WHITE));
    DctBlocks blocks = varianceBlocks();
    Noise noise = fitVariance(blocks, Correlation.WHITE);
    int spikes = outliers;
    if (spikes > 0 && KEEP_PHOTONS.isOn() && dropOutliers(noise) != spikes) {
      blocks = varianceBlocks();
      noise = fitVariance(blocks, Correlation.WHITE);
    }
    Optional<DctBlocks> largeBlocks = spectrumBlocks();
    Spectrum spectrum = Spectrum.WHITE;
    int rounds = largeBlocks.isPresent() ? SECOND_SPECTRUM.isOn() ? 2 : 1 : 0;
    for (int round = 0; round < rounds && noise.sigma() > 0; round++) {
      spectrum = SpectrumFit.of(largeBlocks.get(), noise, steps.quantum);
      if (round == 0 && spectrum.correlation.reach() == 0) {
        break;
      }
      noise = fitVariance(blocks, spectrum.correlation);
    }
    // The rounding of a float is not noise to remove.
    return noise.sigma() > 0 && noise.sigma() > Math.ulp((float) bins.get(bins.size() / 2).mean)
        ? new NoiseFit(noise, bins, pixels, (double) outliers / pixels, spectrum)
        : NoiseFit.NONE;
  }

  private Noise fitVariance(DctBlocks blocks, Correlation correlation) {
    bins = VarianceBins.measure(blocks, correlation);
    return bins.isEmpty() ? Noise.NONE : VarianceFit.of(bins, correlation);
  }

  private int dropOutliers(Noise noise) {
    patches = new ArrayList<>();
    outliers = 0;
    for (float[][] patch : sample) {
      MaskedPlane plane = new MaskedPlane(patch);
      outliers += Outliers.drop(plane, noise).size();
      patches.add(plane.rows);
    }
    return outliers;
  }

  /** The largest blocks of which enough are whole, between masks and missing pixels. */
  private DctBlocks varianceBlocks() {
    DctBlocks blocks = new DctBlocks(patches, steps, VARIANCE_SIDE, wantedBlocks);
    long wanted = SMALL_BLOCKS.isOn() ? Math.min(pixels / 2, AMPLE_PIXELS) : 0;
    for (int side = VARIANCE_SIDE / 2;
        side > 1 && blocks.effectiveCount() * blocks.dct.size < wanted;
        side /= 2) {
      blocks = new DctBlocks(patches, steps, side, 4 * wantedBlocks);
      // Blocks of 2×2 pixels cannot tell an edge from noise, and are the last resort.
      wanted = Math.min(wanted, LEAST_PIXELS);
    }
    return blocks;
  }

  /** The largest square blocks of which there are enough, if any. */
  private Optional<DctBlocks> spectrumBlocks() {
    for (int side = SPECTRUM_SIDE; side >= VARIANCE_SIDE; side /= 2) {
      int wanted = side == SPECTRUM_SIDE ? SPECTRUM_BLOCKS : wantedBlocks;
      DctBlocks blocks = new DctBlocks(patches, steps, side, wanted);
      boolean square = blocks.dct.width == side && blocks.dct.height == side;
      if (square && blocks.effectiveCount() >= LEAST_FOR_SPECTRUM) {
        return Optional.of(blocks);
      }
    }
    return Optional.empty();
  }
}
