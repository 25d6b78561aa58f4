package tvpwl.imagej;

import ij.CommandListener;
import ij.Executer;
import ij.ImageListener;
import ij.ImagePlus;
import ij.WindowManager;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Watches for other commands and edits on an image while its dialog is open. */
final class ImageWatcher implements CommandListener, ImageListener {
  /** These move the view, and neither read nor change the image. */
  private static final String NAVIGATION = ".*\\[[-+<>]]|Original Scale|View 100%|To Selection";

  private final ImagePlus image;
  private final Runnable beforeCommand;
  private final Set<Thread> commands = ConcurrentHashMap.newKeySet();
  private final AtomicInteger updates = new AtomicInteger();
  private final AtomicBoolean watching = new AtomicBoolean();
  private volatile List<ImagePlus> companions = Collections.emptyList();

  /** The step runs on a command's own thread, before that may change the image. */
  ImageWatcher(ImagePlus image, Runnable beforeCommand) {
    this.image = image;
    this.beforeCommand = beforeCommand;
  }

  void watch() {
    if (!watching.getAndSet(true)) {
      Executer.addCommandListener(this);
      ImagePlus.addImageListener(this);
    }
  }

  /** Also counts the updates of some other images. */
  void includeUpdatesOf(List<ImagePlus> others) {
    companions = others;
  }

  void close() {
    Executer.removeCommandListener(this);
    ImagePlus.removeImageListener(this);
    watching.set(false);
  }

  /** Grows whenever the pixels may have changed. */
  int updates() {
    return updates.get();
  }

  /** Whether a command is at work on the image. ImageJ tells only when one starts. */
  boolean isBusy() {
    commands.removeIf(
        thread ->
            Arrays.stream(thread.getStackTrace())
                .noneMatch(frame -> frame.getClassName().equals(Executer.class.getName())));
    return !commands.isEmpty();
  }

  @Override
  public String commandExecuting(String command) {
    if (image.equals(WindowManager.getCurrentImage()) && !command.matches(NAVIGATION)) {
      commands.add(Thread.currentThread());
      beforeCommand.run();
      updates.incrementAndGet();
    }
    return command;
  }

  @Override
  public void imageUpdated(ImagePlus updated) {
    if (updated.equals(image) || companions.contains(updated)) {
      updates.incrementAndGet();
    }
  }

  @Override
  public void imageOpened(ImagePlus opened) {}

  @Override
  public void imageClosed(ImagePlus closed) {}
}
