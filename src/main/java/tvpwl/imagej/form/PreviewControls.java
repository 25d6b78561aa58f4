package tvpwl.imagej.form;

import java.awt.Button;
import java.awt.Checkbox;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.event.KeyListener;
import java.util.Map;
import java.util.function.Consumer;
import tvpwl.imagej.form.Previewer.Side;

/** The switches of a dialog's preview, and the line that says how it went. */
final class PreviewControls {
  private static final String TO_BEFORE = "Show before";
  private static final String TO_AFTER = "Show after";

  final Panel panel = new Panel(new GridLayout(0, 1));
  private final Previewer previewer;
  private final Consumer<Throwable> failure;
  private final Checkbox on = new Checkbox("Preview");
  private final Button flip = new Button(TO_BEFORE);
  private final Checkbox removed = new Checkbox("Show what was removed");
  private final Label status = new Label();
  private boolean before;

  /** Counts the previews, so that a late word from an earlier one is dropped. */
  private int previews;

  /** The dialog answers {@code restart} with {@link #start} or {@link #stop}. */
  PreviewControls(
      Previewer previewer, Runnable restart, Consumer<Throwable> failure, KeyListener keys) {
    this.previewer = previewer;
    this.failure = failure;
    on.addItemListener(
        event -> {
          before = false;
          restart.run();
        });
    flip.setName("flip");
    flip.addActionListener(
        event -> {
          before = on.getState() && !before;
          switchOn(restart);
        });
    removed.addItemListener(
        event -> {
          before = false;
          switchOn(restart);
        });
    status.setName("status");
    Panel row = new Panel(new FlowLayout(FlowLayout.LEFT, 4, 0));
    row.add(on).addKeyListener(keys);
    row.add(flip).addKeyListener(keys);
    if (previewer.showsRemoved()) {
      row.add(removed).addKeyListener(keys);
    }
    panel.add(row);
    panel.add(status);
  }

  private void switchOn(Runnable restart) {
    if (on.getState()) {
      showSide();
    } else {
      on.setState(true);
      restart.run();
    }
  }

  private void showSide() {
    boolean input = before || !on.getState();
    // It keeps the width of its longer label.
    flip.setPreferredSize(flip.getPreferredSize());
    flip.setLabel(input ? TO_AFTER : TO_BEFORE);
    previewer.show(input ? Side.BEFORE : removed.getState() ? Side.REMOVED : Side.AFTER);
  }

  /** A text that changes whenever the preview has to start again. */
  String state() {
    return on.getState() ? previewer.state() : "";
  }

  void start(Map<String, String> values) {
    if (!on.getState()) {
      stop();
      return;
    }
    showSide();
    int number = ++previews;
    status.setText("working...");
    previewer.start(
        values,
        words -> later(number, () -> status.setText(words)),
        problem ->
            later(
                number,
                () -> {
                  status.setText("");
                  failure.accept(problem);
                }));
  }

  /** For the values that the dialog opens with. */
  void prepare(Map<String, String> values) {
    showSide();
    previewer.prepare(values);
  }

  void stop() {
    previews++;
    showSide();
    previewer.clear();
    status.setText("");
  }

  private void later(int number, Runnable update) {
    EventQueue.invokeLater(
        () -> {
          if (number == previews && on.getState()) {
            update.run();
          }
        });
  }
}
