package tvpwl.imagej.form;

import ij.gui.GUI;
import java.awt.Scrollbar;
import java.awt.TextField;
import tvpwl.command.option.Values;

/** A slider from ¼ to 4, with 1 in its middle, for a field that may also hold any other number. */
final class StrengthSlider {
  private static final int STEPS_PER_DOUBLING = 12;
  private static final int END = 2 * STEPS_PER_DOUBLING;
  private static final int THUMB = 4;

  final Scrollbar bar = new Scrollbar(Scrollbar.HORIZONTAL, 0, THUMB, -END, END + THUMB);

  StrengthSlider(TextField text) {
    GUI.fixScrollbar(bar);
    bar.setName("strength slider");
    bar.setFocusable(false);
    bar.setBlockIncrement(STEPS_PER_DOUBLING / 3);
    bar.addAdjustmentListener(event -> text.setText(strength(event.getValue())));
    text.addTextListener(event -> follow(text.getText()));
    // AWT reports text that is set only once the field is on screen.
    bar.addHierarchyListener(event -> follow(text.getText()));
  }

  private static String strength(int step) {
    return Values.format(Math.round(100 * Math.pow(2, (double) step / STEPS_PER_DOUBLING)) / 100.0);
  }

  private void follow(String typed) {
    if (Values.isNumber(typed) && !typed.equals(strength(bar.getValue()))) {
      double value = Double.parseDouble(Values.trim(typed).replace(',', '.').replace('−', '-'));
      double step = STEPS_PER_DOUBLING * Math.log(value) / Math.log(2);
      bar.setValue((int) Math.max(-END, Math.min(END, Math.round(step))));
    }
  }
}
