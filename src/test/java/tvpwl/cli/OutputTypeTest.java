package tvpwl.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Monitor;
import tvpwl.Outputs;
import tvpwl.Settings;
import tvpwl.engine.Run;
import tvpwl.engine.setup.Measurements;
import tvpwl.engine.setup.Subject;
import tvpwl.io.imageplus.ImagePlusRaster;

/**
 * Photon counts keep their light in every host, and {@code auto} knows when they need fractions.
 */
class OutputTypeTest {
  private static final int SIDE = 192;

  @TempDir Path folder;

  /** Each pixel is 1 with this chance, and 0 otherwise. */
  private static byte[] counts(double chance) {
    Random random = new Random(1);
    byte[] pixels = new byte[SIDE * SIDE];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) (random.nextDouble() < chance ? 1 : 0);
    }
    return pixels;
  }

  private static ImagePlus image(byte[] pixels) {
    return new ImagePlus("", new ByteProcessor(SIDE, SIDE, pixels));
  }

  private ImagePlus open(String name) {
    return new Opener().openImage(folder.resolve(name).toString());
  }

  private void save(byte[] pixels, String name) {
    new FileSaver(image(pixels)).saveAsTiff(folder.resolve(name).toString());
  }

  private static void assertKeepsTheLight(ImagePlus result) {
    double light = image(counts(0.03)).getRawStatistics().mean;
    assertEquals(8, result.getBitDepth());
    assertEquals(light, result.getRawStatistics().mean, 0.02 * light);
    assertFalse(Arrays.equals(counts(0.03), (byte[]) result.getProcessor().getPixels()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.tif", "out.png"})
  void aFileKeepsItsLightAndPointsToFloat(String name) {
    save(counts(0.03), "in.tif");

    Call.in(folder, "tv @in.tif @" + name + " --sigma 0.17 --weight 1")
        .succeeds()
        .says("output_type to float");

    assertKeepsTheLight(open(name));
  }

  @Test
  void imagesInMemoryKeepTheirLight() {
    Settings settings = Settings.builder(Method.TV).sigma(0.17).weight(1).build();
    Denoiser denoiser = new Denoiser(settings);
    byte[] bytes = new byte[SIDE * SIDE];
    ImagePlusRaster input = ImagePlusRaster.of(image(counts(0.03)));
    ImagePlusRaster result = input.blank(false, Monitor.SILENT);

    denoiser.denoise(
        Input.of(ArrayImgs.unsignedBytes(counts(0.03), SIDE, SIDE)),
        Outputs.of(ArrayImgs.unsignedBytes(bytes, SIDE, SIDE)));
    new Run(settings, new Subject(input), new Measurements(), Monitor.SILENT)
        .fill(Map.of(Outputs.Kind.RESULT, result), null);

    assertKeepsTheLight(image(bytes));
    assertArrayEquals(bytes, (byte[]) result.image().getProcessor().getPixels());
  }

  @Test
  void autoIsFloatForDimFilesAlone() throws IOException {
    Random random = new Random(2);
    byte[] bright = new byte[SIDE * SIDE];
    for (int i = 0; i < bright.length; i++) {
      bright[i] = (byte) (100 + 8 * random.nextGaussian());
    }
    Files.createDirectory(folder.resolve("in"));
    save(counts(0.4), "in/dim.tif");
    save(bright, "in/bright.tif");

    Call batch = Call.in(folder, "batch tv @in @out --output-type auto").succeeds();
    Call.in(folder, "tv @in/dim.tif @dim.png --output-type auto").succeeds().says("to float");

    assertFalse(batch.err().contains("to float"), batch.err());
    assertEquals(32, open("out/dim.tif").getBitDepth());
    assertTrue(open("out/dim.tif").getInfoProperty().contains("output_type=float"));
    assertEquals(8, open("out/bright.tif").getBitDepth());
  }
}
