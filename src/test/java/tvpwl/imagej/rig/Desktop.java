package tvpwl.imagej.rig;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.fail;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.ImageCanvas;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.frame.PlugInFrame;
import ij.text.TextWindow;
import java.awt.AWTException;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a user does in ImageJ, for tests that run inside it. They wait for states, not for times.
 */
public final class Desktop {
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(60);

  /** Windows are activated late and out of order, so commands are given this image directly. */
  private static ImagePlus front;

  private Desktop() {}

  static Optional<ImagePlus> front() {
    return Optional.ofNullable(front).filter(image -> image.getWindow() != null);
  }

  /** Waits until the display and AWT have dealt with all that was asked of them. */
  static void settle() {
    try {
      new Robot().waitForIdle();
    } catch (AWTException e) {
      throw new AssertionError(e);
    }
  }

  public static void await(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > PATIENCE) {
        fail("Waited in vain for " + what);
      }
      IJ.wait(10);
    }
  }

  /** Does something on AWT's thread, after all that is queued there. */
  public static <T> T onUiThread(Callable<T> action) {
    FutureTask<T> task = new FutureTask<>(action);
    EventQueue.invokeLater(task);
    try {
      return task.get();
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  public static Optional<Dialog> dialog(String title) {
    return dialogs().stream()
        .filter(dialog -> !dialog.isModal() || awaitingAnswer().contains(dialog))
        .filter(
            dialog -> dialog.getTitle().matches(Pattern.quote(title) + "(: (?!please note).*)?"))
        .findAny();
  }

  /** AWT loses the closing of a modal dialog whose caller has not yet begun to wait for it. */
  private static List<Dialog> awaitingAnswer() {
    List<Dialog> shown = dialogs();
    boolean waits =
        !shown.isEmpty()
            && Thread.getAllStackTraces().values().stream()
                .map(Arrays::toString)
                .anyMatch(
                    trace ->
                        trace.matches("[^,]*Object\\.wait.*WaitDispatchSupport\\.enter.*")
                            && !trace.contains("EventDispatchThread"));
    return waits ? shown : List.of();
  }

  private static List<Dialog> dialogs() {
    return Arrays.stream(Window.getWindows())
        .filter(window -> window instanceof Dialog && window.isShowing())
        .map(Dialog.class::cast)
        .toList();
  }

  /** Runs a macro, which must reach its end. */
  public static void macro(String code) {
    assertEquals("", attempt(code), code);
  }

  /** Runs a macro, which must be stopped by an error box, and gives the message. */
  public static String errorOf(String code) {
    String message = attempt(code + "\nprint('went on');");
    assertNotEquals("", message, code);
    assertEquals(-1, log().indexOf("went on"), "The macro was not stopped");
    return message.replace('\n', ' ');
  }

  private static String attempt(String code) {
    Interpreter interpreter = new Interpreter();
    Thread thread = start(() -> interpreter.run(code));
    String[] message = {""};
    await(
        "the macro to end",
        () -> {
          for (Dialog box : dialogs()) {
            if (box.isModal() ? !awaitingAnswer().contains(box) : !asksForOptions(box)) {
              continue;
            }
            String error = interpreter.getErrorMessage();
            message[0] = error != null ? error : "It opened the dialog " + box.getTitle();
            dismiss(box);
          }
          return !thread.isAlive();
        });
    settle();
    return message[0];
  }

  private static boolean asksForOptions(Dialog box) {
    return box instanceof GenericDialog || box.getClass().getSimpleName().equals("OptionDialog");
  }

  /** Starts work on a thread such as ImageJ gives a macro. */
  public static Thread start(Runnable work) {
    Thread thread = new Thread(work, "Macro$");
    front().ifPresent(image -> WindowManager.setTempCurrentImage(thread, image));
    thread.start();
    return thread;
  }

  public static void dismiss(Window window) {
    onUiThread(
        () -> {
          window.dispose();
          return window;
        });
  }

  /** Presses Esc in ImageJ's main window. */
  public static void pressEscape() {
    Frame main = IJ.getInstance();
    KeyEvent key = new KeyEvent(main, KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, '\033');
    EventQueue.invokeLater(() -> IJ.getInstance().keyPressed(key));
  }

  /** Whether a thread that the menu started for a command is still at work. */
  public static boolean isRunning(String command) {
    return Thread.getAllStackTraces().keySet().stream().anyMatch(t -> t.getName().equals(command));
  }

  public static String log() {
    return String.valueOf(IJ.getLog());
  }

  public static List<String> titles() {
    return List.of(WindowManager.getImageTitles());
  }

  /** The open image with this title, which must exist. */
  public static ImagePlus image(String title) {
    return Optional.ofNullable(WindowManager.getImage(title))
        .orElseThrow(() -> new AssertionError("No image is called " + title));
  }

  /** The open image that was made last. A late activation can make another the current one. */
  public static ImagePlus newest() {
    return WindowManager.getImage(Arrays.stream(WindowManager.getIDList()).min().orElseThrow());
  }

  /** Shows an image, and makes it the one that the next macro or menu command starts on. */
  public static ImagePlus show(ImagePlus image) {
    image.show();
    image.getWindow().toFront();
    settle();
    // Without a window manager, AWT now and then takes a new window to be at (0, 0) when it is not.
    if (image.getWindow().getX() == 0 && image.getWindow().getY() == 0) {
      image.getWindow().setLocation(40, 120);
      settle();
    }
    front = image;
    WindowManager.setCurrentWindow(image.getWindow());
    return image;
  }

  /** Whether two windows overlap. One that AWT takes to be at (0, 0) may be anywhere. */
  public static boolean overlap(Window one, Window other) {
    settle();
    return Stream.of(one, other).allMatch(window -> window.getX() != 0 || window.getY() != 0)
        && one.getBounds().intersects(other.getBounds());
  }

  /** Takes ImageJ back to how it starts. */
  static void clear() {
    dialogs().forEach(Desktop::dismiss);
    for (Frame frame : WindowManager.getNonImageWindows()) {
      if (frame instanceof PlugInFrame tool) {
        tool.close();
      } else if (frame.getTitle().startsWith("Noise in")) {
        ((TextWindow) frame).close();
      }
    }
    closeImages();
    ResultsTable.getResultsTable().reset();
    if (IJ.getLog() != null) {
      IJ.log("\\Clear");
    }
    Prefs.getControlPanelProperties()
        .keySet()
        .removeIf(key -> key.toString().startsWith(".tvpwl."));
    Macro.setOptions(null);
    IJ.resetEscape();
  }

  /** What the screen shows of an image, as RGB pixels. */
  public static int[] onScreen(ImagePlus image) {
    try {
      ImageCanvas canvas = image.getCanvas();
      Rectangle place = new Rectangle(canvas.getLocationOnScreen(), canvas.getSize());
      return new Robot()
          .createScreenCapture(place)
          .getRGB(0, 0, place.width, place.height, null, 0, place.width);
    } catch (AWTException e) {
      throw new AssertionError(e);
    }
  }

  public static void closeImages() {
    int[] ids = WindowManager.getIDList();
    for (int id : ids == null ? new int[0] : ids) {
      ImagePlus image = WindowManager.getImage(id);
      image.changes = false;
      image.unlock();
      image.close();
    }
    WindowManager.setTempCurrentImage(null);
  }

  /** The state of things, for a failure's report. */
  static String describe() {
    List<String> stuck =
        Thread.getAllStackTraces().entrySet().stream()
            .filter(thread -> thread.getKey().getName().matches(".*(Macro\\$|\\.\\.\\.|preview)"))
            .map(thread -> Arrays.toString(thread.getValue()))
            .toList();
    List<String> boxes = dialogs().stream().map(Dialog::getTitle).toList();
    return "Images: " + titles() + "\nDialogs: " + boxes + "\nLog: " + log() + "\n" + stuck;
  }
}
