package tvpwl.imagej;

import ij.IJ;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tvpwl.Input;
import tvpwl.InvalidSettingException;
import tvpwl.Monitor;
import tvpwl.Report;
import tvpwl.command.Commands;
import tvpwl.command.Product;
import tvpwl.command.option.Option;
import tvpwl.image.Raster;
import tvpwl.imagej.form.Form;
import tvpwl.imageplus.ImagePlusRaster;

/** Runs a command on the planes in view, on a thread of its own, and paints the result there. */
final class Preview implements Form.Previewer {
  /** A pause before the work starts, so that typing 125 does not also try 1 and 12. */
  private static final int TYPING_MILLIS = 120;

  private final String command;
  private final ImagePlusRaster input;

  /** The number of the one preview that is still wanted. */
  private final AtomicInteger wanted = new AtomicInteger();

  /** Ends when all previews have; each waits for the one before it. */
  private CompletableFuture<?> queue = CompletableFuture.completedFuture(0);

  private @Nullable ShownPlanes shown;

  Preview(String command, ImagePlusRaster input) {
    this.command = command;
    this.input = input;
  }

  @Override
  public synchronized void start(
      Map<String, String> values, Consumer<String> status, Consumer<Throwable> failure) {
    int number = wanted.incrementAndGet();
    Map<String, String> plain = new HashMap<>(values);
    // The Command's tick boxes all ask for further outputs.
    Commands.create(command).options().stream()
        .filter(Option::isFlag)
        .forEach(option -> plain.remove(option.key()));
    queue =
        queue.thenRunAsync(
            () -> attempt(number, plain, status, failure),
            work -> {
              Thread thread = new Thread(work, "TVpwL preview");
              thread.setDaemon(true);
              thread.start();
            });
  }

  private void attempt(
      int number,
      Map<String, String> values,
      Consumer<String> status,
      Consumer<Throwable> failure) {
    if (wanted.get() == number) {
      IJ.wait(TYPING_MILLIS);
    }
    try {
      status.accept(run(number, values));
    } catch (CancellationException superseded) {
      status.accept("");
    } catch (RuntimeException | OutOfMemoryError e) {
      restoreIfWanted(number);
      if (e instanceof InvalidSettingException
          && ((InvalidSettingException) e).option().equals(HostOptions.ROI.key())) {
        status.accept("this plane stays as it is");
      } else {
        failure.accept(e);
      }
    } finally {
      IJ.showProgress(1.0);
    }
  }

  private String run(int number, Map<String, String> values) {
    ShownPlanes planes = planes(number);
    ShownPlanes.Draft draft = planes.newDraft();
    Request request = new Request(command, input, values);
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            IJ.showProgress(fraction);
          }

          @Override
          public boolean isCancelled() {
            return wanted.get() != number;
          }
        };
    try (ImageHost host =
        new ImageHost(request, planes.original(), monitor) {
          @Override
          public Input describe(Input image) {
            Input whole = super.describe(image);
            return whole.withSelection(planes.cut(whole.selection()));
          }

          @Override
          public Raster create(Product product, boolean asFloat) {
            draft.rounds = !asFloat;
            return draft;
          }
        }) {
      Map.Entry<Product, Report> made =
          request.operation.execute(host).reports().entrySet().iterator().next();
      synchronized (this) {
        planes(number).paint(draft, made.getKey().isDenoised());
      }
      return Wording.outcome(made.getValue());
    }
  }

  /** The planes in view, for a preview that is still wanted. */
  private synchronized ShownPlanes planes(int number) {
    if (wanted.get() != number) {
      throw new CancellationException();
    }
    if (shown == null) {
      shown = new ShownPlanes(input);
    }
    return shown;
  }

  private synchronized void restoreIfWanted(int number) {
    if (wanted.get() == number && shown != null) {
      shown.restore();
    }
  }

  @Override
  public void clear() {
    restoreIfWanted(wanted.incrementAndGet());
  }

  @Override
  public void finish() {
    clear();
    CompletableFuture<?> last;
    synchronized (this) {
      last = queue;
      shown = null;
    }
    last.join();
  }
}
