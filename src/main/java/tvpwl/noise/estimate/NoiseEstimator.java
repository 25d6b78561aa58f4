package tvpwl.noise.estimate;

import java.util.ArrayList;
import java.util.List;
import tvpwl.grid.Fields;
import tvpwl.noise.Correlation;
import tvpwl.noise.Noise;
import tvpwl.noise.PixelSteps;
import tvpwl.noise.defect.MaskedPlane;
import tvpwl.noise.defect.Outliers;

/**
 * Fits a noise model to a sample. The variance is measured through the spectrum and the spectrum
 * through the variance, so the two are refitted in turn, from an even variance on.
 */
final class NoiseEstimator {
  private static final int VARIANCE_SIDE = 8;
  private static final int VARIANCE_BLOCKS = 7000;
  private static final int AMPLE_PIXELS = 20_000;
  private static final int LEAST_PIXELS = 1000;
  private static final int SPECTRUM_SIDE = 16;
  private static final int SPECTRUM_BLOCKS = 1100;
  private static final int MOST_ROUNDS = 3;
  private static final double NEW_COLOUR = 0.15;

  /** Fewer independent blocks than this tell nothing of a spectrum. */
  private static final int LEAST_FOR_SPECTRUM = 20;

  /** The typical step between neighbours, over the σ of white noise. */
  private static final double STEP_PER_SIGMA = 0.95;

  private final PixelSteps steps;
  private List<float[][]> patches;
  private long pixels;
  private int outliers;

  private NoiseEstimator(List<float[][]> patches, PixelSteps steps) {
    this.patches = patches;
    this.steps = steps;
    for (float[][] patch : patches) {
      pixels += Fields.present(patch);
    }
  }

  /** The fit to patches in which fills are missing. Its σ is 0 where no noise can be found. */
  static NoiseFit fit(List<float[][]> patches, PixelSteps steps) {
    return new NoiseEstimator(patches, steps).fit();
  }

  private NoiseFit fit() {
    NoiseBlocks blocks = blocksWithoutOutliers();
    NoiseBlocks large = new NoiseBlocks(patches, steps, SPECTRUM_SIDE, SPECTRUM_BLOCKS);
    if (!showsSpectrum(large, SPECTRUM_SIDE)) {
      large = new NoiseBlocks(patches, steps, VARIANCE_SIDE, VARIANCE_BLOCKS);
    }
    boolean coloured = showsSpectrum(large, VARIANCE_SIDE);
    Noise noise = rough();
    Spectrum spectrum = Spectrum.WHITE;
    List<NoiseBin> bins = new ArrayList<>();
    for (int round = 0; round < (coloured ? MOST_ROUNDS : 1); round++) {
      Spectrum last = spectrum;
      spectrum = coloured ? SpectrumFit.of(large, noise, steps.quantum) : last;
      if (round > 0 && last.isWhite() && spectrum.isWhite()) {
        break;
      }
      bins = NoiseBins.measure(blocks, spectrum);
      if (bins.isEmpty()) {
        return NoiseFit.NONE;
      }
      noise = VarianceFit.of(bins, spectrum.correlation);
      // Colour that is new must hold up under the variance that it leads to.
      if (round > 0 && spectrum.colour() < last.colour() + NEW_COLOUR) {
        break;
      }
    }
    // The rounding of a float is not noise to remove.
    float middle = (float) bins.get(bins.size() / 2).mean;
    return noise.sigma() > Math.ulp(middle)
        ? new NoiseFit(noise, bins, pixels, (double) outliers / pixels, spectrum)
        : NoiseFit.NONE;
  }

  private Noise rough() {
    return Noise.gaussian(steps.typical / STEP_PER_SIGMA, Correlation.WHITE);
  }

  private static boolean showsSpectrum(NoiseBlocks blocks, int side) {
    CosineBasis basis = blocks.basis;
    return basis.width == basis.height
        && basis.width >= side
        && blocks.worth() >= LEAST_FOR_SPECTRUM;
  }

  /**
   * Outliers are judged by a model, which they would spoil. So a first model is fitted with every
   * lone spike left out. Where those are photons, the brighter parts give the gain that shows it.
   */
  private NoiseBlocks blocksWithoutOutliers() {
    List<float[][]> all = patches;
    dropOutliers(all, rough());
    NoiseBlocks blocks = varianceBlocks();
    int spikes = outliers;
    if (spikes == 0) {
      return blocks;
    }
    List<NoiseBin> bins = NoiseBins.measure(blocks, Spectrum.WHITE);
    dropOutliers(all, bins.isEmpty() ? Noise.NONE : VarianceFit.of(bins, Correlation.WHITE));
    return outliers == spikes ? blocks : varianceBlocks();
  }

  private void dropOutliers(List<float[][]> all, Noise noise) {
    patches = new ArrayList<>();
    outliers = 0;
    for (float[][] patch : all) {
      MaskedPlane sheet = new MaskedPlane(patch);
      outliers += Outliers.drop(sheet, noise).size();
      patches.add(sheet.rows);
    }
  }

  /** Small objects and scattered missing pixels leave few large blocks whole. */
  private NoiseBlocks varianceBlocks() {
    NoiseBlocks blocks = new NoiseBlocks(patches, steps, VARIANCE_SIDE, VARIANCE_BLOCKS);
    double wanted = Math.min(0.4 * pixels, Math.max(0.1 * pixels, AMPLE_PIXELS));
    for (int side = VARIANCE_SIDE / 2;
        side > 1 && blocks.worth() * blocks.basis.size < wanted;
        side /= 2) {
      blocks = new NoiseBlocks(patches, steps, side, 4 * VARIANCE_BLOCKS);
      // The smallest blocks cannot tell an edge from noise, and are the last resort.
      wanted = Math.min(wanted, LEAST_PIXELS);
    }
    return blocks;
  }
}
