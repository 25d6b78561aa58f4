package tvpwl.engine;

import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import tvpwl.Axes;
import tvpwl.Method;
import tvpwl.Monitor;
import tvpwl.Outputs;
import tvpwl.Settings;
import tvpwl.engine.setup.Measurements;
import tvpwl.engine.setup.Setup;
import tvpwl.engine.setup.Subject;
import tvpwl.image.ImgRaster;
import tvpwl.image.Raster;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Workers;
import tvpwl.testing.Picture;

/** Blocks that run side by side share the memory, and tiles share what is measured. */
class ScheduleTest {
  private static final int SIDE = 96;
  private static final int SLICES = 4;
  private static final int FRAMES = 12;
  private static final Box BLOCK = new Box(new int[4], new int[] {SIDE, SIDE, 1, FRAMES});

  private final Raster movie =
      raster(Picture.scene(SIDE, SIDE, SLICES * FRAMES).noisy(10, 1).pixels());
  private final Settings.Builder settings =
      Settings.builder(Method.TVPWL).axes(Axes.XYT).threads(32);

  private static Raster raster(float[] pixels) {
    return ImgRaster.of(ArrayImgs.floats(pixels, SIDE, SIDE, SLICES, FRAMES), "xyzt");
  }

  private Run run(Monitor monitor) {
    return new Run(settings.build(), new Subject(movie), new Measurements(), monitor);
  }

  /** A block's bytes allow for two threads, and each further thread holds a frame's fields. */
  @Test
  void memoryForFourBlocksRunsEightFramesAtOnceHoweverManyThreadsThereAre() {
    settings.memory(
        SLICES * MovieSolve.bytes(run(Monitor.SILENT).setup.channel(0, 0), BLOCK, BLOCK));
    AtomicInteger solving = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Monitor counter =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            if (StackWalker.getInstance()
                .walk(calls -> calls.anyMatch(call -> call.getClassName().endsWith("$Solved")))) {
              most.accumulateAndGet(solving.incrementAndGet(), Math::max);
              LockSupport.parkNanos(1_000_000);
              solving.decrementAndGet();
            }
            return false;
          }
        };

    run(counter)
        .fill(Map.of(Outputs.Kind.RESULT, raster(new float[SIDE * SIDE * SLICES * FRAMES])), null);

    assertTrue(most.get() > 1 && most.get() <= 2 * SLICES, most + " frames at once");
  }

  @Test
  void theCorrelationInTimeIsMeasuredOnce() {
    Setup setup = run(Monitor.SILENT).setup;
    assertSame(
        setup.channel(0, 0).timeCorrelation(Workers.SERIAL),
        setup.channel(0, 0).timeCorrelation(Workers.SERIAL));
  }
}
