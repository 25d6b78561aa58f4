package tvpwl.testing;

import ij.ImagePlus;
import ij.io.Opener;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import tvpwl.Denoiser;
import tvpwl.Settings;

/** A float image for tests and benchmarks: planes of rows, in one array. */
public record Picture(int width, int height, int depth, float[] pixels) {
  /** A value for each position. */
  public interface Formula {
    double at(int x, int y, int z);
  }

  public static Picture of(int width, int height, int depth, Formula formula) {
    float[] pixels = new float[width * height * depth];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (float) formula.at(i % width, i / width % height, i / width / height);
    }
    return new Picture(width, height, depth, pixels);
  }

  /** A copy of an image; all its dimensions past y become planes. */
  public static Picture of(Img<FloatType> image) {
    int width = (int) image.dimension(0);
    int height = (int) image.dimension(1);
    float[] pixels = new float[(int) image.size()];
    int i = 0;
    for (FloatType pixel : image) {
      pixels[i++] = pixel.get();
    }
    return new Picture(width, height, pixels.length / width / height, pixels);
  }

  /** Reads a grey TIFF. */
  public static Picture read(Path file) {
    ImagePlus image = new Opener().openImage(file.toString());
    if (image == null) {
      throw new IllegalArgumentException("Cannot read " + file);
    }
    float[] pixels = new float[image.getWidth() * image.getHeight() * image.getStackSize()];
    for (int z = 0; z < image.getStackSize(); z++) {
      float[] plane = (float[]) image.getStack().getProcessor(z + 1).convertToFloat().getPixels();
      System.arraycopy(plane, 0, pixels, z * plane.length, plane.length);
    }
    return new Picture(image.getWidth(), image.getHeight(), image.getStackSize(), pixels);
  }

  /** Balls, a ramp and ripples between about 40 and 220, the same for any size. */
  public static Picture scene(int width, int height, int depth) {
    return of(
        width,
        height,
        depth,
        (x, y, z) -> {
          double ball = Math.hypot(Math.hypot(x % 61 - 24, y % 53 - 20), (z + 12) % 37 - 14.0);
          double ripples = (x / 40 + y / 48) % 3 == 2 ? 25 * Math.sin(0.5 * x + 0.2 * (y + z)) : 0;
          return 65 + 0.4 * Math.abs((x + y) % 200 - 100) + (ball < 15 ? 90 : 0) + ripples;
        });
  }

  public float at(int x, int y, int z) {
    return pixels[x + width * (y + height * z)];
  }

  public void set(int x, int y, int z, float value) {
    pixels[x + width * (y + height * z)] = value;
  }

  /** A view of the pixels, with two dimensions for a single plane and three for more. */
  public Img<FloatType> img() {
    return depth == 1
        ? ArrayImgs.floats(pixels, width, height)
        : ArrayImgs.floats(pixels, width, height, depth);
  }

  public Picture map(DoubleUnaryOperator change) {
    return of(width, height, depth, (x, y, z) -> change.applyAsDouble(at(x, y, z)));
  }

  /** Each pixel combined with that of another picture of this size. */
  public Picture with(Picture other, DoubleBinaryOperator change) {
    return like((x, y, z) -> change.applyAsDouble(at(x, y, z), other.at(x, y, z)));
  }

  /** Another picture of this size. */
  public Picture like(Formula formula) {
    return of(width, height, depth, formula);
  }

  public double mean() {
    return values().average().orElseThrow();
  }

  /** With Gaussian noise, not clipped. */
  public Picture noisy(double sigma, long seed) {
    Random random = new Random(seed);
    return map(value -> value + sigma * random.nextGaussian());
  }

  public Picture plane(int z) {
    int size = width * height;
    return new Picture(width, height, 1, Arrays.copyOfRange(pixels, z * size, (z + 1) * size));
  }

  public Picture denoised(Settings.Builder settings) {
    return of(new Denoiser(settings.build()).denoise(img()).image());
  }

  public DoubleStream values() {
    return IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]);
  }

  /** The RMS difference. */
  public double distance(Picture other) {
    double sum = 0;
    for (int i = 0; i < pixels.length; i++) {
      sum += Math.pow((double) pixels[i] - other.pixels[i], 2);
    }
    return Math.sqrt(sum / pixels.length);
  }

  /** The largest RMS difference of any plane. */
  public double worstPlaneDistance(Picture other) {
    return IntStream.range(0, depth)
        .mapToDouble(z -> plane(z).distance(other.plane(z)))
        .max()
        .orElseThrow();
  }
}
