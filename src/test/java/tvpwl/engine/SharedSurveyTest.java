package tvpwl.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import org.junit.jupiter.api.Test;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Monitor;
import tvpwl.Outputs;
import tvpwl.Settings;
import tvpwl.engine.setup.Measurements;
import tvpwl.engine.setup.Subject;
import tvpwl.image.ImgRaster;
import tvpwl.image.Raster;
import tvpwl.image.Shape;

/** A run measures a channel once, and the API never trusts an earlier call's measurement. */
class SharedSurveyTest {
  private static final int SIDE = 96;
  private static final Settings SETTINGS = Settings.builder(Method.TVPWL).threads(1).build();

  private final Img<UnsignedByteType> image = ArrayImgs.unsignedBytes(SIDE, SIDE);
  private final AtomicLong rowsRead = new AtomicLong();

  private void fill(double sigma) {
    Random random = new Random(1);
    image.forEach(pixel -> pixel.setReal(100 + sigma * random.nextGaussian()));
  }

  private Run counted() {
    Raster raster = ImgRaster.of(image, "xy");
    Raster counting =
        new Raster() {
          @Override
          public Shape shape() {
            return raster.shape();
          }

          @Override
          public boolean isWhole() {
            return true;
          }

          @Override
          public void read(int plane, int x, int y, float[][] rows) {
            rowsRead.addAndGet(rows.length);
            raster.read(plane, x, y, rows);
          }
        };
    return new Run(SETTINGS, new Subject(counting), new Measurements(), Monitor.SILENT);
  }

  private static float[] denoise(Run run) {
    float[] result = new float[SIDE * SIDE];
    run.fill(
        Map.of(Outputs.Kind.RESULT, ImgRaster.of(ArrayImgs.floats(result, SIDE, SIDE), "xy")),
        null);
    return result;
  }

  @Test
  void askingForThePixelTypeFirstReadsNoMoreAndChangesNothing() {
    fill(1);
    float[] alone = denoise(counted());
    long rowsAlone = rowsRead.getAndSet(0);
    Run run = counted();

    assertTrue(run.needsFloat());
    assertArrayEquals(alone, denoise(run));
    assertEquals(rowsAlone, rowsRead.get());
  }

  @Test
  void theApiSeesAnImageThatChangedBetweenTwoCalls() {
    Denoiser denoiser = new Denoiser(SETTINGS);
    Input input = Input.of(image);
    fill(1);
    assertTrue(denoiser.needsFloat(input));

    fill(10);

    assertEquals(10, denoiser.denoise(input).report().blocks().get(0).sigma(), 1);
    assertFalse(denoiser.needsFloat(input));
  }
}
