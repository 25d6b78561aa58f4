package tvpwl.imagej.form;

import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.util.Map;
import java.util.function.Consumer;
import javax.swing.JCheckBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import tvpwl.imagej.form.Previewer.Side;

/** The switches of a dialog's preview, and the line that says how it goes. */
final class PreviewControls {
  final JPanel panel = new JPanel(new GridLayout(0, 1));
  private final Previewer previewer;
  private final Consumer<Throwable> failure;
  private final JCheckBox on = new JCheckBox("Preview");
  private final JToggleButton before = new JToggleButton("Show before");
  private final JCheckBox removed = new JCheckBox("Show what was removed");
  private final JLabel status = new JLabel(" ");

  /** Counts the previews, so that a late word from an earlier one is dropped. */
  private int previews;

  /** The dialog answers {@code restart} with {@link #start} or {@link #stop}. */
  PreviewControls(Previewer previewer, Runnable restart, Consumer<Throwable> failure) {
    this.previewer = previewer;
    this.failure = failure;
    on.addItemListener(event -> restart.run());
    before.setEnabled(false);
    before.addActionListener(event -> showSide());
    removed.addActionListener(
        event -> {
          before.setSelected(false);
          on.setSelected(true);
          showSide();
        });
    Look.explain(
        removed,
        "The input minus the result, divided by the local noise level. Even grain is good.");
    status.setName("status");
    JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, Look.GAP, 0));
    row.add(on);
    row.add(before);
    if (previewer.showsRemoved()) {
      row.add(removed);
    }
    panel.add(row);
    panel.add(status);
  }

  private void showSide() {
    before.setEnabled(on.isSelected());
    before.setSelected(on.isSelected() && before.isSelected());
    Side result = removed.isSelected() ? Side.REMOVED : Side.AFTER;
    previewer.show(!on.isSelected() ? Side.OFF : before.isSelected() ? Side.BEFORE : result);
  }

  /** A text that changes whenever the preview has to start again. */
  String state() {
    return on.isSelected() ? previewer.state() : "";
  }

  void start(Map<String, String> values) {
    if (!on.isSelected()) {
      stop();
      return;
    }
    showSide();
    int number = ++previews;
    status.setText("Working...");
    previewer.start(
        values,
        words -> later(number, () -> status.setText(words)),
        problem ->
            later(
                number,
                () -> {
                  status.setText(" ");
                  failure.accept(problem);
                }));
  }

  void stop() {
    previews++;
    showSide();
    previewer.clear();
    status.setText(" ");
  }

  private void later(int number, Runnable update) {
    EventQueue.invokeLater(
        () -> {
          if (number == previews) {
            update.run();
          }
        });
  }
}
