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
import tvpwl.command.Commands;
import tvpwl.imagej.form.Previewer;
import tvpwl.imagej.preview.Layer;
import tvpwl.imagej.preview.Piece;
import tvpwl.imagej.preview.View;

/** Runs a command on what is in view, on a thread of its own, and draws the result there. */
final class Preview implements Previewer {
  private final ImagePlus image;
  private final boolean denoises;
  private final PreviewSolver solver;
  private final Layer layer;
  private final Activity activity;

  /** The number of the one preview that is still wanted. */
  private final AtomicInteger wanted = new AtomicInteger();

  /** Ends when all previews have; each waits for the one before it. */
  private volatile CompletableFuture<?> queue = CompletableFuture.completedFuture(0);

  private Side side = Side.BEFORE;
  private String scene = "";

  Preview(String command, ImagePlus image) {
    this.image = image;
    denoises = !command.equals(Commands.GAMMA);
    solver = new PreviewSolver(command, image);
    layer = new Layer(image);
    activity = new Activity(image, layer::detach);
  }

  @Override
  public boolean showsRemoved() {
    return denoises;
  }

  @Override
  public String state() {
    return View.of(image) + " " + activity.updates() + activity.isBusy();
  }

  @Override
  public void start(
      Map<String, String> values, Consumer<String> status, Consumer<Throwable> failure) {
    solve(values, View.of(image), status, failure);
  }

  @Override
  public void prepare(Map<String, String> values) {
    solve(values, View.of(image).centre(), words -> {}, problem -> {});
  }

  private void solve(
      Map<String, String> values, View view, Consumer<String> status, Consumer<Throwable> failure) {
    int number = wanted.incrementAndGet();
    activity.watch();
    show(side);
    if (activity.isBusy()) {
      status.accept("waits for another command on this image");
      return;
    }
    PreviewSolver.Job job = solver.job(values, view);
    activity.includeUpdatesOf(job.gammaMap());
    // After an edit of a value, the last pieces stay until new ones cover them.
    if (!scene.equals(job.scene())) {
      scene = job.scene();
      layer.replace(Collections.emptyList());
    }
    queue =
        queue.thenRunAsync(
            () -> attempt(number, job, status, failure),
            work -> {
              Thread thread = new Thread(work, "TVpwL preview");
              thread.setDaemon(true);
              thread.start();
            });
  }

  private void attempt(
      int number, PreviewSolver.Job job, Consumer<String> status, Consumer<Throwable> failure) {
    if (wanted.get() != number) {
      return;
    }
    try {
      String words =
          job.run(() -> wanted.get() != number, piece -> ifWanted(number, () -> layer.add(piece)))
              .map(Wording::outcome)
              .orElse("what is in view stays as it is");
      List<Piece> pieces = job.pieces();
      ifWanted(number, () -> layer.replace(pieces));
      status.accept(words);
    } catch (CancellationException superseded) {
      status.accept("");
    } catch (RuntimeException | OutOfMemoryError e) {
      ifWanted(number, () -> layer.replace(Collections.emptyList()));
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
  public void show(Side chosen) {
    side = chosen;
    layer.draw(
        !denoises
            ? Layer.Content.MAP
            : side == Side.REMOVED ? Layer.Content.REMOVED : Layer.Content.RESULT);
    if (side == Side.BEFORE || activity.isBusy()) {
      layer.detach();
    } else {
      layer.attach();
    }
  }

  @Override
  public void clear() {
    wanted.incrementAndGet();
    layer.replace(Collections.emptyList());
  }

  @Override
  public void finish() {
    wanted.incrementAndGet();
    activity.close();
    layer.detach();
    queue.join();
  }
}
