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
import tvpwl.imagej.preview.PreviewOverlay;
import tvpwl.imagej.preview.Tile;
import tvpwl.imagej.preview.Viewport;

/** Runs a command on what is in view, on a thread of its own, and draws the result there. */
final class Preview implements Previewer {
  private final ImagePlus image;
  private final boolean denoises;
  private final PreviewSolver solver;
  private final PreviewOverlay layer;
  private final ImageWatcher watcher;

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
    layer = new PreviewOverlay(image);
    watcher = new ImageWatcher(image, layer::detach);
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
    show(side);
    if (watcher.isBusy()) {
      status.accept("waits for another command on this image");
      return;
    }
    PreviewSolver.Job job = solver.job(values, view);
    watcher.includeUpdatesOf(job.gammaMap());
    // After an edit of a value, the last tiles stay until new ones cover them.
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
          job.run(() -> wanted.get() != number, tile -> ifWanted(number, () -> layer.add(tile)))
              .map(RunSummary::outcome)
              .orElse("what is in view stays as it is");
      List<Tile> tiles = job.tiles();
      ifWanted(number, () -> layer.replace(tiles));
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
            ? PreviewOverlay.Content.MAP
            : side == Side.REMOVED
                ? PreviewOverlay.Content.REMOVED
                : PreviewOverlay.Content.RESULT);
    if (side == Side.BEFORE || watcher.isBusy()) {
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
    watcher.close();
    layer.detach();
    queue.join();
  }
}
