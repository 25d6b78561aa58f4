package tvpwl.imagej.form;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.awt.GraphicsEnvironment;
import java.util.Map;
import java.util.function.UnaryOperator;
import tvpwl.InvalidSettingException;
import tvpwl.NotEnoughMemoryException;

/**
 * Internal. Gets a value for each option of a {@link Form}, and hands them to the work. That gives
 * back the values to record, with what the automatic ones came to.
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
   * Cancel throws {@link java.util.concurrent.CancellationException}.
   */
  private static void fromDialog(Form form, UnaryOperator<Map<String, String>> work) {
    Recording recording = new Recording(form);
    Map<String, String> values = Preferences.load(form);
    Throwable refusal = null;
    while (true) {
      recording.dialogOpens();
      values = new OptionDialog(form, values).ask(refusal);
      Preferences.store(form, values);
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
}
