package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import tvpwl.imagej.rig.Images;
import tvpwl.job.JobKind;

class PreviewTest {
  @Test
  void anErrorIsReportedAndTheNextPreviewRuns() {
    AtomicBoolean broken = new AtomicBoolean();
    ImageProcessor plane = Images.noisy("in", 16, 1, 1, 1).getProcessor();
    ImageStack stack =
        new VirtualStack(plane.getWidth(), plane.getHeight(), 9) {
          @Override
          public ImageProcessor getProcessor(int number) {
            if (broken.get() && Thread.currentThread().getName().matches("(?i)tvpwl.*")) {
              throw new NoClassDefFoundError("a reader");
            }
            return plane.duplicate();
          }
        };
    Preview preview = new Preview(JobKind.TV, new ImagePlus("in", stack));
    CompletableFuture<Throwable> failure = new CompletableFuture<>();
    CompletableFuture<String> done = new CompletableFuture<>();

    broken.set(true);
    preview.start(Map.of(), words -> {}, failure::complete);
    assertInstanceOf(NoClassDefFoundError.class, failure.orTimeout(1, TimeUnit.MINUTES).join());
    broken.set(false);
    preview.start(
        Map.of(),
        words -> {
          if (words.startsWith("Done")) {
            done.complete(words);
          }
        },
        done::completeExceptionally);

    assertTrue(done.orTimeout(1, TimeUnit.MINUTES).join().contains("along xy"));
    preview.finish();
  }
}
