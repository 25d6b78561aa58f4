package tvpwl.imagej.form;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tvpwl.InvalidSettingException;
import tvpwl.NotEnoughMemoryException;

/**
 * Internal. Gets a value for each option of a {@link Form}, and hands the values to the work. The
 * work gives back the values to record, with what the automatic ones came to.
 */
public final class Prompt {
  private Prompt() {}

  /** Whether the caller gave no options, and there is a display to ask on. */
  public static boolean wantsDialog() {
    return Macro.getOptions() == null && !GraphicsEnvironment.isHeadless();
  }

  /** From the dialog if {@link #wantsDialog}, and else from the macro. */
  public static void run(Form form, UnaryOperator<Map<String, String>> work) {
    if (wantsDialog()) {
      fromDialog(form, work);
    } else {
      fromMacro(form, work);
    }
  }

  /** An option that the macro leaves out has its default. */
  public static void fromMacro(Form form, UnaryOperator<Map<String, String>> work) {
    // A macro resets Esc when it starts; a script would be stopped by one pressed long ago.
    if (Interpreter.getInstance() == null) {
      IJ.resetEscape();
    }
    Recording recording = new Recording(form);
    Map<String, String> values = MacroOptions.read(form);
    form.check.accept(values);
    recording.finish(work.apply(values));
  }

  /**
   * Where the work refuses a value or runs out of memory, the dialog opens again with the reason.
   * Cancel throws {@link CancellationException}.
   */
  private static void fromDialog(Form form, UnaryOperator<Map<String, String>> work) {
    Recording recording = new Recording(form);
    Map<String, String> values = Preferences.load(form);
    Throwable refusal = null;
    while (true) {
      recording.dialogOpens();
      OptionDialog dialog = ask(form, values, refusal);
      values = dialog.checked;
      Preferences.store(form, values);
      if (dialog.answer.join() == OptionDialog.Choice.TO_BATCH && form.toBatch != null) {
        form.toBatch.accept(values);
        return;
      }
      IJ.resetEscape();
      recording.workStarts();
      try {
        recording.finish(work.apply(values));
        return;
      } catch (InvalidSettingException | NotEnoughMemoryException | OutOfMemoryError e) {
        refusal = e;
        IJ.showProgress(1.0);
        IJ.showStatus("");
      }
    }
  }

  /** Shows a dialog until the user has given valid values. */
  private static OptionDialog ask(
      Form form, Map<String, String> values, @Nullable Throwable refusal) {
    // AWT's own thread can wait only in a modal dialog.
    boolean modal = EventQueue.isDispatchThread();
    try {
      OptionDialog dialog =
          CompletableFuture.supplyAsync(
                  () -> {
                    OptionDialog made = new OptionDialog(form, values);
                    made.setModal(modal);
                    made.open(refusal);
                    return made;
                  },
                  modal ? Runnable::run : EventQueue::invokeLater)
              .join();
      if (dialog.answer.join() == OptionDialog.Choice.CANCEL) {
        throw new CancellationException();
      }
      return dialog;
    } finally {
      if (form.previewer != null) {
        form.previewer.finish();
      }
    }
  }
}
