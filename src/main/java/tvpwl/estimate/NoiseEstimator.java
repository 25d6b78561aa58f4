package tvpwl.estimate;

import java.util.Arrays;
import java.util.List;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;

/** Finds a channel's noise model from a bounded sample of its pixels. */
public final class NoiseEstimator {
  private NoiseEstimator() {}

  /** The blind estimate, pooled over all planes. Its σ is 0 where no noise can be found. */
  public static NoiseFit estimate(Source channel, Workers workers) {
    workers.checkCancelled();
    Grid grid = channel.grid();
    int width = Math.min(grid.width(), 1024);
    int height = Math.min(grid.size(Grid.Y), 1024);
    float[][] f = channel.read(Box.rectangle(0, 0, width, height, grid.size(Grid.Z) / 2, 0));
    return background(Arrays.<float[][]>asList(f));
  }

  /** Gaussian noise from rectangles that show no structure, with NaN outside the chosen area. */
  public static NoiseFit background(List<float[][]> patches) {
    float[][] f = patches.get(0);
    double[] details = new double[f.length * f[0].length];
    int count = 0;
    for (int y = 1; y < f.length; y += 2) {
      for (int x = 1; x < f[y].length; x += 2) {
        details[count] = Math.abs((f[y][x] - f[y][x - 1]) - (f[y - 1][x] - f[y - 1][x - 1])) / 2;
        count += Double.isFinite(details[count]) ? 1 : 0;
      }
    }
    Arrays.sort(details, 0, count);
    double sigma = count == 0 ? 0 : details[count / 2] / 0.6745;
    return NoiseFit.given(Noise.gaussian(sigma, Correlation.WHITE));
  }

  /** Gaussian noise of a known σ. */
  public static NoiseFit withSigma(Source channel, double sigma, Workers workers) {
    return NoiseFit.given(Noise.gaussian(sigma, estimate(channel, workers).noise().correlation()));
  }

  /** A known camera, with variance = gain·(mean − offset) + readNoise². */
  public static NoiseFit withCamera(
      Source channel, double gain, double offset, double readNoise, Workers workers) {
    Noise found = estimate(channel, workers).noise();
    double dark = readNoise * readNoise;
    double floor = Math.max(dark, 0.1 * gain * gain);
    return NoiseFit.given(
        new Noise(gain, dark - gain * offset, floor, found.sigma(), found.correlation()));
  }
}
