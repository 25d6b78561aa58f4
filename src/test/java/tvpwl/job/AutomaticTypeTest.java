package tvpwl.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.engine.setup.Subject;
import tvpwl.image.ImgRaster;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionValues;
import tvpwl.job.option.Options;
import tvpwl.testing.Picture;

/** {@code output_type=auto} has to know the noise, which the run then uses too. */
class AutomaticTypeTest {
  private static final int SIDE = 96;

  @ParameterizedTest
  @ValueSource(strings = {Commands.TV, Commands.TVPWL, Commands.COMPARE})
  void readsNoMorePixelsThanAStatedType(String command) {
    long stated = pixelsRead(command, "same");

    assertTrue(stated > 0);
    assertEquals(stated, pixelsRead(command, "auto"));
  }

  private static long pixelsRead(String command, String type) {
    JobKind kind = JobKind.labelled(command);
    CountingHost host = new CountingHost();
    new Job(kind, new OptionValues(kind.options(), Map.of(Options.OUTPUT_TYPE.key, type)))
        .run(host);
    return host.count.get();
  }

  /** A host that is its own image, of whole numbers. */
  private static final class CountingHost implements Host, Raster {
    final AtomicLong count = new AtomicLong();
    private final Raster pixels =
        ImgRaster.of(Picture.scene(SIDE, SIDE, 1).noisy(10, 1).map(Math::rint).img(), "xy");

    @Override
    public Subject subject() {
      return new Subject(this);
    }

    @Override
    public Raster open(Option<String> option, String name) {
      throw option.refusal("names no image");
    }

    @Override
    public Raster create(Product product, boolean asFloat) {
      return ImgRaster.of(ArrayImgs.shorts(SIDE, SIDE), "xy");
    }

    @Override
    public Shape shape() {
      return pixels.shape();
    }

    @Override
    public boolean isWhole() {
      return true;
    }

    @Override
    public void read(int plane, int x, int y, float[][] rows) {
      count.addAndGet((long) rows.length * rows[0].length);
      pixels.read(plane, x, y, rows);
    }
  }
}
