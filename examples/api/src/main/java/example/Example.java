package example;

import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import tvpwl.Denoiser;
import tvpwl.Method;
import tvpwl.Result;
import tvpwl.Settings;

/** Denoises a flat image with noise of 10, and prints what is left of that. */
public final class Example {
  private Example() {}

  public static void main(String[] args) {
    Img<FloatType> image = ArrayImgs.floats(128, 128);
    Random random = new Random(1);
    image.forEach(pixel -> pixel.setReal(100 + 10 * random.nextGaussian()));

    Result result = new Denoiser(Settings.of(Method.TVPWL)).denoise(image);

    double squares = 0;
    for (FloatType pixel : result.image()) {
      squares += Math.pow(pixel.get() - 100, 2);
    }
    System.out.println("Noise found: " + Math.round(result.report().blocks().get(0).sigma()));
    System.out.println("Noise left: " + Math.round(Math.sqrt(squares / image.size())));
  }
}
