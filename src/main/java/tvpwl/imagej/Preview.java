package tvpwl.imagej;

import ij.ImagePlus;
import java.awt.EventQueue;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import tvpwl.imagej.form.Previewer;
import tvpwl.imagej.preview.Piece;
import tvpwl.imagej.preview.PreviewPainter;
import tvpwl.imagej.preview.PreviewPainter.Content;
import tvpwl.imagej.preview.Viewport;
import tvpwl.job.JobKind;

/** Runs a command on what is in view, on a thread of its own, and draws the result there. */
final class Preview implements Previewer {
  private final ImagePlus image;
  private final String name;
  private final boolean denoises;
  private final PreviewSolver solver;
  private final PreviewPainter painter;
  private final ImageWatcher watcher;

  /** The number of the one preview that is still wanted. */
  private final AtomicInteger wanted = new AtomicInteger();

  /** Ends when all previews have; each waits for the one before it. */
  private volatile CompletableFuture<?> queue = CompletableFuture.completedFuture(0);

  private String scene = "";

  Preview(JobKind kind, ImagePlus image) {
    this.image = image;
    name = kind.label.replace(" Denoise", "").replace("Estimate ", "").replace("...", "");
    denoises = kind.denoises();
    solver = new PreviewSolver(kind, image);
    painter = new PreviewPainter(image);
    watcher = new ImageWatcher(image, solver::forget);
  }

  @Override
  public boolean showsRemoved() {
    return denoises;
  }

  @Override
  public String state() {
    return Viewport.of(image) + " " + watcher.updates() + watcher.isBusy();
  }

  @Override
  public void start(
      Map<String, String> values, Consumer<String> status, Consumer<Throwable> failure) {
    solve(values, Viewport.of(image), status, failure);
  }

  @Override
  public void prepare(Map<String, String> values) {
    solve(values, Viewport.of(image).centre(), words -> {}, problem -> {});
  }

  private void solve(
      Map<String, String> values,
      Viewport view,
      Consumer<String> status,
      Consumer<Throwable> failure) {
    int number = wanted.incrementAndGet();
    watcher.watch();
    if (watcher.isBusy()) {
      painter.replace(Collections.emptyList());
      status.accept("Waits for another command on this image");
      return;
    }
    PreviewSolver.Update update = solver.update(values, view);
    watcher.includeUpdatesOf(update.namedImages());
    // After an edit of a value, the last pieces stay until new ones cover them.
    if (!scene.equals(update.scene())) {
      scene = update.scene();
      painter.replace(Collections.emptyList());
    }
    queue =
        queue.thenRunAsync(
            () -> attempt(number, update, progress(view, status), status, failure),
            work -> {
              Thread thread = new Thread(work, "TVpwL preview");
              thread.setDaemon(true);
              thread.start();
            });
  }

  private static DoubleConsumer progress(Viewport view, Consumer<String> status) {
    AtomicInteger shown = new AtomicInteger();
    String hint = view.isLarge() ? ". Zoom in for a quicker preview" : "";
    return fraction -> {
      int percent = (int) (100 * fraction);
      if (shown.getAndAccumulate(percent, Math::max) < percent) {
        status.accept("Working: " + percent + " %" + hint);
      }
    };
  }

  private void attempt(
      int number,
      PreviewSolver.Update update,
      DoubleConsumer progress,
      Consumer<String> status,
      Consumer<Throwable> failure) {
    if (wanted.get() != number) {
      return;
    }
    try {
      String words =
          update
              .run(
                  () -> wanted.get() != number,
                  piece -> ifWanted(number, () -> painter.add(piece)),
                  progress)
              .map(RunSummary::outcome)
              .orElse("nothing in view is selected");
      List<Piece> pieces = update.pieces();
      ifWanted(number, () -> painter.replace(pieces));
      status.accept("Done: " + words);
    } catch (CancellationException superseded) {
      status.accept(" ");
    } catch (RuntimeException | Error e) {
      ifWanted(number, () -> painter.replace(Collections.emptyList()));
      failure.accept(e);
    }
  }

  private void ifWanted(int number, Runnable update) {
    EventQueue.invokeLater(
        () -> {
          if (wanted.get() == number) {
            update.run();
          }
        });
  }

  @Override
  public void show(Side side) {
    if (side == Side.OFF || side == Side.BEFORE) {
      // The other command may be a second dialog, with a preview and a label of its own.
      painter.draw(Content.NOTHING, side == Side.OFF || watcher.isBusy() ? "" : "Before");
    } else if (side == Side.REMOVED) {
      painter.draw(Content.REMOVED, "Removed by " + name + ", in units of the local noise");
    } else {
      painter.draw(denoises ? Content.RESULT : Content.MAP, denoises ? "After " + name : name);
    }
  }

  @Override
  public void clear() {
    wanted.incrementAndGet();
    painter.replace(Collections.emptyList());
  }

  @Override
  public void finish() {
    wanted.incrementAndGet();
    watcher.close();
    EventQueue.invokeLater(() -> show(Side.OFF));
    queue.join();
  }
}
