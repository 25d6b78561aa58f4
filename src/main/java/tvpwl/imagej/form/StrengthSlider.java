package tvpwl.imagej.form;

import javax.swing.JSlider;
import javax.swing.JTextField;
import tvpwl.job.option.Values;

/** A slider from ¼ to 4, with 1 in its middle, for a field that may also hold any other number. */
final class StrengthSlider {
  private static final int STEPS_PER_DOUBLING = 12;

  final JSlider slider = new JSlider(-2 * STEPS_PER_DOUBLING, 2 * STEPS_PER_DOUBLING, 0);

  /** Whether one of the two is being set after the other. */
  private boolean following;

  StrengthSlider(JTextField text) {
    slider.setName("strength slider");
    slider.addChangeListener(event -> follow(() -> text.setText(strength())));
    OptionWidget.onEdit(text, () -> follow(() -> moveTo(text.getText())));
  }

  private void follow(Runnable update) {
    if (!following) {
      following = true;
      update.run();
      following = false;
    }
  }

  private String strength() {
    double value = Math.pow(2, (double) slider.getValue() / STEPS_PER_DOUBLING);
    return Values.format(Math.round(100 * value) / 100.0);
  }

  private void moveTo(String typed) {
    if (Values.isNumber(typed)) {
      double value = Double.parseDouble(Values.trim(typed).replace(',', '.').replace('−', '-'));
      slider.setValue((int) Math.rint(STEPS_PER_DOUBLING * Math.log(value) / Math.log(2)));
    }
  }
}
