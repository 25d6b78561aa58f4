package tvpwl.imagej.form;

import java.util.Map;
import java.util.function.Consumer;

/**
 * Internal. Shows the effect of a dialog's values while it is open. All but {@link #finish} is
 * called on AWT's thread.
 */
public interface Previewer {
  /** What the image's window shows. */
  enum Side {
    /** The input, with no sign of a preview. */
    OFF,

    BEFORE,
    AFTER,
    REMOVED
  }

  /** Whether there is a {@link Side#REMOVED}. */
  boolean showsRemoved();

  /** A text that changes whenever the preview has to start again, such as after a pan. */
  String state();

  /**
   * Gives up any earlier preview and starts one, without waiting for it.
   *
   * @param status takes a few words on how it went, on any thread
   * @param failure takes what stopped it, on any thread
   */
  void start(Map<String, String> values, Consumer<String> status, Consumer<Throwable> failure);

  /**
   * Measures the noise and warms up the JIT in the background, so that the first preview is quick.
   */
  void prepare(Map<String, String> values);

  void show(Side side);

  /** Takes the preview away, without waiting. */
  void clear();

  /** Takes the preview away, and waits until its work has stopped. */
  void finish();
}
