package tvpwl.imagej.form;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.awt.GraphicsEnvironment;
import java.util.Map;
import java.util.function.Consumer;
import tvpwl.InvalidSettingException;

/** Internal. Gets a value for each option of a {@link Form}, and hands them to the work. */
public final class Prompt {
  private Prompt() {}

  /** Whether the caller gave no options, and there is a display to ask on. */
  public static boolean wantsDialog() {
    return Macro.getOptions() == null && !GraphicsEnvironment.isHeadless();
  }

  /** From the dialog if {@link #wantsDialog}, and else from the macro. */
  public static void run(Form form, Consumer<Map<String, String>> work) {
    if (wantsDialog()) {
      fromDialog(form, work);
    } else {
      fromMacro(form, work);
    }
  }

  /** An option that the macro leaves out has its default. */
  public static void fromMacro(Form form, Consumer<Map<String, String>> work) {
    // A macro resets Esc when it starts; a script would be stopped by one pressed long ago.
    if (Interpreter.getInstance() == null) {
      IJ.resetEscape();
    }
    Map<String, String> values = MacroOptions.read(form);
    form.check.accept(values);
    work.accept(values);
    Recording.record(form, values);
  }

  /**
   * Where the work refuses a value, the dialog opens again with the reason. Cancel throws {@link
   * java.util.concurrent.CancellationException}.
   */
  private static void fromDialog(Form form, Consumer<Map<String, String>> work) {
    Map<String, String> values = Remembered.load(form);
    InvalidSettingException refusal = null;
    while (true) {
      values = new OptionDialog(form, values).ask(refusal);
      Remembered.store(form, values);
      IJ.resetEscape();
      try {
        work.accept(values);
        Recording.record(form, values);
        return;
      } catch (InvalidSettingException e) {
        refusal = e;
        IJ.showProgress(1.0);
        IJ.showStatus("");
      }
    }
  }
}
