package tvpwl.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.noise.NoiseBlocks.Kind;

/** Finds a channel's noise model from a bounded sample of its pixels. */
public final class NoiseEstimator {
  private static final NoiseFit NONE = NoiseFit.given(Noise.gaussian(0, Correlation.WHITE));

  /** The smallest share of a variance that is still told from none. */
  private static final double LEAST_SHARE = 1e-3;

  private final NoiseBlocks blocks;

  private NoiseEstimator(Source channel, Workers workers) {
    List<float[][]> patches = NoiseSample.read(channel, workers);
    int side = CorrelationFit.SIDE;
    NoiseBlocks cut = new NoiseBlocks(patches, side, workers);
    // Scattered missing pixels leave few large blocks whole.
    while (side > 1 && wholePixels(cut) < 0.1 * cut.present) {
      side /= 2;
      cut = new NoiseBlocks(patches, side, workers);
    }
    blocks = cut;
  }

  /** The blind estimate, pooled over all planes. Its σ is 0 where no noise can be found. */
  public static NoiseFit estimate(Source channel, Workers workers) {
    return new NoiseEstimator(channel, workers).fit();
  }

  /** Gaussian noise from rectangles that show no structure, with NaN outside the chosen area. */
  public static NoiseFit background(List<float[][]> patches) {
    return NoiseFit.given(EmptyArea.measure(patches));
  }

  /** Gaussian noise of a known σ, with the correlation that the image shows. */
  public static NoiseFit withSigma(Source channel, double sigma, Workers workers) {
    return NoiseFit.given(Noise.gaussian(sigma, estimate(channel, workers).noise().correlation()));
  }

  /** A known camera, with variance = gain·(mean − offset) + readNoise². */
  public static NoiseFit withCamera(
      Source channel, double gain, double offset, double readNoise, Workers workers) {
    NoiseEstimator estimator = new NoiseEstimator(channel, workers);
    Correlation correlation = estimator.fit().noise().correlation();
    double dark = readNoise * readNoise;
    double intercept = dark - gain * offset;
    // Where no light falls, a thousandth of a photon keeps σ positive.
    double floor = Math.max(dark, LEAST_SHARE * gain * gain);
    double mean = Math.max(floor, estimator.meanVariance(gain, intercept));
    return NoiseFit.given(new Noise(gain, intercept, floor, Math.sqrt(mean), correlation));
  }

  private static double wholePixels(NoiseBlocks blocks) {
    return (blocks.count - blocks.count(Kind.INCOMPLETE)) * blocks.independence * blocks.basis.size;
  }

  private NoiseFit fit() {
    int[] chosen = noisyBlocks();
    if (chosen.length == 0) {
      return NONE;
    }
    NoiseFit white = fit(chosen, Correlation.WHITE);
    if (white.noise().sigma() == 0) {
      return white;
    }
    Correlation correlation = CorrelationFit.fit(blocks, chosen, white.noise());
    return correlation.reach() == 0 ? white : fit(chosen, correlation);
  }

  /** The blocks that can show noise; none in a drawing. */
  private int[] noisyBlocks() {
    int ordinary = blocks.count(Kind.ORDINARY);
    int spiky = blocks.count(Kind.SPIKY);
    if (blocks.count(Kind.DRAWN) > ordinary + spiky) {
      return isRoundedNoise()
          ? IntStream.range(0, blocks.count)
              .filter(i -> blocks.kind[i] == Kind.ORDINARY || blocks.kind[i] == Kind.DRAWN)
              .toArray()
          : new int[0];
    }
    // Where nearly all blocks are spiky, the spikes are the photons.
    boolean sparse = spiky > 9 * ordinary;
    return IntStream.range(0, blocks.count)
        .filter(i -> blocks.kind[i] == Kind.ORDINARY || (sparse && blocks.kind[i] == Kind.SPIKY))
        .toArray();
  }

  /**
   * Whether what looks drawn is faint, correlated noise that was rounded to whole numbers. That
   * also repeats values, but it leaves no flat areas, and its steps are single levels out of many.
   */
  private boolean isRoundedNoise() {
    double level = (double) blocks.secondLeast - blocks.least;
    long faint =
        IntStream.range(0, blocks.count)
            .filter(i -> blocks.kind[i] == Kind.DRAWN && blocks.variance[i] < 2 * level * level)
            .count();
    int drawn = blocks.count(Kind.DRAWN);
    return 2 * faint > drawn
        && 10 * blocks.count(Kind.CONSTANT) < drawn
        && (double) blocks.greatest - blocks.least > 16 * level;
  }

  private NoiseFit fit(int[] chosen, Correlation correlation) {
    List<NoiseBin> bins = new NoiseBins(blocks, correlation).measure(chosen);
    if (bins.isEmpty()) {
      return NONE;
    }
    VarianceLine line = VarianceLine.fit(bins);
    double[] means = bins.stream().mapToDouble(bin -> bin.mean).toArray();
    double[] variances = bins.stream().mapToDouble(bin -> bin.variance).toArray();
    double least = Arrays.stream(variances).min().orElse(0);
    double mean = Math.max(meanVariance(line.gain, line.at(0)), LEAST_SHARE * least);
    double floor = Math.max(LEAST_SHARE * mean, Math.min(least / 2, mean));
    Noise noise =
        line.gain == 0
            ? Noise.gaussian(Math.sqrt(line.at(0)), correlation)
            : new Noise(line.gain, line.at(0), floor, Math.sqrt(mean), correlation);
    // The rounding of a float is not noise to remove.
    float middle = (float) means[means.length / 2];
    return noise.sigma() > Math.ulp(middle) ? new NoiseFit(noise, means, variances) : NONE;
  }

  /** A variance line's mean over the sample, padding and hot pixels left out. */
  private double meanVariance(double gain, double intercept) {
    double sum = 0;
    double constantSum = 0;
    int count = 0;
    int constant = 0;
    int photons = 0;
    for (int i = 0; i < blocks.count; i++) {
      Kind kind = blocks.kind[i];
      double variance = Math.max(0, gain * blocks.mean[i] + intercept);
      boolean hot = kind == Kind.SPIKY && blocks.variance[i] > 10 * gain * gain + 10 * variance;
      if (kind == Kind.CONSTANT) {
        constantSum += variance;
        constant++;
      } else if (kind != Kind.INCOMPLETE && !hot) {
        sum += variance;
        count++;
        photons += kind == Kind.SPIKY ? 1 : 0;
      }
    }
    // Among blocks with single photons, a constant block is one that caught none.
    boolean sparse = 20 * photons >= Math.min(count, constant);
    return sparse ? (sum + constantSum) / Math.max(1, count + constant) : sum / count;
  }
}
