package tvpwl.testing;

import java.util.Random;

/** Simulates a camera: gain·Poisson(photons) + offset + Gaussian read noise. */
public record Detector(double gain, double offset, double readNoise) {
  /** The scene scaled to this many photons in the mean pixel, a fifth of them as an even haze. */
  public static Picture exposed(Picture scene, double photons) {
    double mean = scene.values().average().orElseThrow();
    return scene.map(value -> photons * (0.2 + 0.8 * value / mean));
  }

  /** Gaussian noise of this σ, blurred by Gaussians of these widths along x and y. */
  public static Picture withBlurredNoise(
      Picture clean, double sigma, double blurX, double blurY, long seed) {
    int reach = 4;
    Picture white =
        Picture.of(
                clean.width() + 2 * reach,
                clean.height() + 2 * reach,
                clean.depth(),
                (x, y, z) -> 0)
            .noisy(1, seed);
    double[] alongX = unitKernel(blurX, reach);
    double[] alongY = unitKernel(blurY, reach);
    return Picture.of(
        clean.width(),
        clean.height(),
        clean.depth(),
        (x, y, z) -> {
          double sum = 0;
          for (int j = 0; j < alongY.length; j++) {
            for (int i = 0; i < alongX.length; i++) {
              sum += alongX[i] * alongY[j] * white.at(x + i, y + j, z);
            }
          }
          return clean.at(x, y, z) + sigma * sum;
        });
  }

  private static double[] unitKernel(double width, int reach) {
    double[] kernel = new double[2 * reach + 1];
    double squares = 0;
    for (int i = -reach; i <= reach; i++) {
      kernel[i + reach] = i == 0 ? 1 : Math.exp(-i * i / (2 * width * width));
      squares += kernel[i + reach] * kernel[i + reach];
    }
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] /= Math.sqrt(squares);
    }
    return kernel;
  }

  /** One noisy capture. */
  public Picture capture(Picture photons, long seed) {
    Random random = new Random(seed);
    return photons.map(
        mean -> gain * poisson(mean, random) + offset + readNoise * random.nextGaussian());
  }

  /** A capture with its truth. */
  public Shot shoot(Picture photons, long seed) {
    return new Shot(capture(photons, seed), expected(photons));
  }

  /** The same from a photomultiplier, whose pulses have exponentially distributed heights. */
  public Shot shootPulses(Picture photons, long seed) {
    Random random = new Random(seed);
    Picture noisy =
        photons.map(
            mean -> {
              double pulses = random.doubles(poisson(mean, random)).map(u -> -Math.log(u)).sum();
              return gain * pulses + offset + readNoise * random.nextGaussian();
            });
    return new Shot(noisy, expected(photons));
  }

  /** The mean of endless captures. */
  public Picture expected(Picture photons) {
    return photons.map(mean -> gain * mean + offset);
  }

  /** The root of the mean variance. */
  public double sigma(Picture photons) {
    return Math.sqrt(
        gain * gain * photons.values().average().orElseThrow() + readNoise * readNoise);
  }

  /** Exact up to 50 photons, and a rounded Gaussian above. */
  private static long poisson(double mean, Random random) {
    if (mean > 50) {
      return Math.round(mean + Math.sqrt(mean) * random.nextGaussian());
    }
    long count = 0;
    for (double p = random.nextDouble(); p > Math.exp(-mean); p *= random.nextDouble()) {
      count++;
    }
    return count;
  }
}
