package example;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import javax.imageio.ImageIO;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.real.FloatType;
import tvpwl.ops.Solution;

/** The picture that the solver's examples restore, and their report. */
final class Scene {
  private static final int SIZE = 96;
  private static final int ZOOM = 2;

  private Scene() {}

  /** A disc and three bars on a ramp, which rises by 1 from each pixel to the next. */
  static Img<FloatType> clean() {
    return image(
        (x, y) -> {
          boolean disc = Math.hypot(x - 34, y - 32) < 20;
          boolean bar = x >= 20 && x < 80 && y >= 62 && y < 88 && (x - 20) % 24 < 12;
          return 20 + x + (disc || bar ? 120 : 0);
        });
  }

  static Img<FloatType> image(ToDoubleBiFunction<Integer, Integer> valueAt) {
    float[] pixels = new float[SIZE * SIZE];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (float) valueAt.applyAsDouble(i % SIZE, i / SIZE);
    }
    return ArrayImgs.floats(pixels, SIZE, SIZE);
  }

  static Img<FloatType> withNoise(RandomAccessibleInterval<FloatType> image, double sigma) {
    Random random = new Random(1);
    return image((x, y) -> image.getAt(x, y).get() + sigma * random.nextGaussian());
  }

  /** Prints the RMS errors, and saves the clean image, the data and the result side by side. */
  static void report(String name, RandomAccessibleInterval<FloatType> f, Solution solution)
      throws IOException {
    if (!solution.converged()) {
      throw new IllegalStateException(name + " did not converge");
    }
    System.out.println(
        name + ": the error falls from " + error(f) + " to " + error(solution.image()));

    int side = ZOOM * SIZE;
    BufferedImage row = new BufferedImage(3 * side, side, BufferedImage.TYPE_BYTE_GRAY);
    draw(clean(), row, 0);
    draw(f, row, side);
    draw(solution.image(), row, 2 * side);
    ImageIO.write(row, "png", new File(name + ".png"));
  }

  private static long error(RandomAccessibleInterval<FloatType> image) {
    double[] squares = {0};
    LoopBuilder.setImages(image, clean())
        .forEachPixel((found, truth) -> squares[0] += Math.pow(found.get() - truth.get(), 2));
    return Math.round(Math.sqrt(squares[0] / image.size()));
  }

  private static void draw(RandomAccessibleInterval<FloatType> image, BufferedImage row, int left) {
    for (int y = 0; y < ZOOM * SIZE; y++) {
      for (int x = 0; x < ZOOM * SIZE; x++) {
        int grey = Math.round(image.getAt(x / ZOOM, y / ZOOM).get());
        row.getRaster().setSample(left + x, y, 0, Math.max(0, Math.min(255, grey)));
      }
    }
  }
}
