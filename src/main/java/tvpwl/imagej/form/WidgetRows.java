package tvpwl.imagej.form;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Panel;
import java.util.List;

/** Lays fields out in rows, each behind its label. */
final class WidgetRows {
  private WidgetRows() {}

  static Panel column(List<OptionWidget> fields) {
    Panel rows = new Panel(new GridBagLayout());
    for (int y = 0; y < fields.size(); y++) {
      OptionWidget field = fields.get(y);
      if (field.option.isFlag()) {
        // A tick box carries its own label, which would be centred if the box were stretched.
        add(rows, field.component(), 1, y, GridBagConstraints.NONE);
      } else {
        add(rows, field.label, 0, y, GridBagConstraints.HORIZONTAL);
        add(rows, field.component(), 1, y, GridBagConstraints.HORIZONTAL);
      }
    }
    Panel top = new Panel(new BorderLayout());
    top.add(rows, BorderLayout.NORTH);
    return top;
  }

  private static void add(Panel rows, Component part, int x, int y, int fill) {
    Insets gap = new Insets(1, 3, 1, 3);
    rows.add(
        part, new GridBagConstraints(x, y, 1, 1, x, 0, GridBagConstraints.WEST, fill, gap, 0, 0));
  }
}
