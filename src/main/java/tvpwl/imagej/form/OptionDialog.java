package tvpwl.imagej.form;

import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.Roi;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import tvpwl.InvalidSettingException;

/**
 * A {@link Form} on screen, which leaves the rest of ImageJ in reach. It checks each edit and each
 * change of the image, and does not accept OK while a value is wrong. It lives on AWT's thread.
 */
@SuppressWarnings("serial")
final class OptionDialog extends JDialog {
  private static final Color ERROR_ON_LIGHT = new Color(0xc00000);
  private static final Color ERROR_ON_DARK = new Color(0xff8a80);
  private static final int WATCH_MILLIS = 40;

  /** How the dialog was closed. */
  enum Choice {
    OK,
    TO_BATCH,
    CANCEL
  }

  /** Completes once the dialog has closed, in whatever way. */
  final CompletableFuture<Choice> answer = new CompletableFuture<>();

  /** The values that were last checked. */
  volatile Map<String, String> checked = Collections.emptyMap();

  private final Form form;
  private final OptionLabels words;
  private final OptionTabs options;
  private final @Nullable PreviewControls preview;
  private final JPanel summary = new JPanel(new GridLayout(0, 1));
  private final Timer watch = new Timer(WATCH_MILLIS, event -> followImage());

  /** What is wrong, or else which settings on other tabs are not the defaults. */
  private final JTextArea note = Look.paragraph(2);

  /** The state of the image, and of its window, that the values were last checked for. */
  private String imageState = "";

  private String viewState = "";
  private Choice choice = Choice.CANCEL;

  OptionDialog(Form form, Map<String, String> values) {
    this.form = form;
    setTitle(form.title() + (form.image == null ? "" : ": " + form.image.getTitle()));
    words = new OptionLabels(form);
    options = new OptionTabs(form, values, this::edited);
    preview =
        form.previewer == null
            ? null
            : new PreviewControls(
                form.previewer, this::restart, problem -> showProblem(problem, false));
    note.setName("note");
    for (int line = 0; line < Math.max(1, form.summaryLines); line++) {
      summary.add(new JLabel(form.summaryLines == 0 ? form.description : " "));
    }
    JPanel bottom = new JPanel(new BorderLayout(0, Look.GAP));
    if (preview != null) {
      bottom.add(preview.panel, BorderLayout.NORTH);
    }
    bottom.add(note, BorderLayout.CENTER);
    bottom.add(buttons(), BorderLayout.SOUTH);
    JPanel body = new JPanel(new BorderLayout(0, Look.GAP));
    body.setBorder(BorderFactory.createEmptyBorder(Look.GAP, Look.GAP, Look.GAP, Look.GAP));
    body.add(summary, BorderLayout.NORTH);
    body.add(options.tabs, BorderLayout.CENTER);
    body.add(bottom, BorderLayout.SOUTH);
    setContentPane(body);
    setDefaultCloseOperation(DISPOSE_ON_CLOSE);
    KeyStroke escape = KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0);
    rootPane.registerKeyboardAction(event -> dispose(), escape, JComponent.WHEN_IN_FOCUSED_WINDOW);
  }

  private JPanel buttons() {
    JPanel left = new JPanel(new FlowLayout(FlowLayout.LEFT, Look.GAP / 2, 0));
    left.add(Look.button("Help", this::showHelp));
    left.add(Look.button("Defaults", options::reset));
    if (form.toBatch != null) {
      JButton batch = Look.button("To a folder...", () -> accept(Choice.TO_BATCH));
      Look.explain(batch, "Opens Batch Denoise with these settings.");
      left.add(batch);
    }
    JPanel right = new JPanel(new FlowLayout(FlowLayout.RIGHT, Look.GAP / 2, 0));
    JButton ok = Look.button("OK", () -> accept(Choice.OK));
    rootPane.setDefaultButton(ok);
    right.add(Look.button("Cancel", this::dispose));
    right.add(ok);
    JPanel row = new JPanel(new BorderLayout());
    row.add(left, BorderLayout.WEST);
    row.add(right, BorderLayout.EAST);
    return row;
  }

  /**
   * Shows it beside the image, so that it does not hide the preview.
   *
   * @param refusal why the last values were refused, if they were
   */
  void open(@Nullable Throwable refusal) {
    if (check(false) && refusal == null && form.previewer != null) {
      form.previewer.prepare(checked);
    }
    Look.scale(rootPane);
    pack();
    // Where the screen is too small, the tabs scroll and the buttons stay in view.
    Rectangle screen = GUI.getMaxWindowBounds(form.image == null ? null : form.image.getWindow());
    setSize(Math.min(getWidth(), screen.width), Math.min(getHeight(), screen.height));
    if (form.image != null && form.image.getWindow() != null) {
      WindowPlacement.beside(this, form.image.getWindow());
    } else {
      GUI.centerOnImageJScreen(this);
    }
    if (refusal != null) {
      showProblem(refusal, true);
    }
    WindowManager.addWindow(this);
    watch.start();
    setVisible(true);
  }

  private void accept(Choice how) {
    if (check(true)) {
      choice = how;
      dispose();
    }
  }

  @Override
  public void dispose() {
    watch.stop();
    WindowManager.removeWindow(this);
    super.dispose();
    answer.complete(choice);
  }

  private void showHelp() {
    HelpPage.show(form, check(false) ? form.methods.apply(checked) : "", this);
  }

  /** ImageJ has no events for most of what the user may change beside the dialog. */
  private void followImage() {
    if (isImageClosed()) {
      dispose();
    } else if (!isDrawing()
        && (!imageState.equals(form.imageState.get())
            || (preview != null && !viewState.equals(preview.state())))) {
      restart();
    }
  }

  /** A selection that is still being drawn or dragged has no area yet. */
  private boolean isDrawing() {
    Roi roi = form.image == null ? null : form.image.getRoi();
    return roi != null && roi.getState() != Roi.NORMAL;
  }

  private boolean isImageClosed() {
    return form.image != null && form.image.getWindow() == null;
  }

  private void edited() {
    if (!options.values().equals(checked)) {
      restart();
    }
  }

  private void restart() {
    boolean valid = check(false);
    // An edit may still be in the queue when the dialog has closed.
    if (preview == null || answer.isDone() || isImageClosed()) {
      return;
    }
    viewState = preview.state();
    if (valid) {
      preview.start(checked);
    } else {
      preview.stop();
    }
  }

  private boolean check(boolean reveal) {
    if (isImageClosed()) {
      return false;
    }
    checked = options.values();
    imageState = form.imageState.get();
    try {
      form.check.accept(checked);
      List<String> lines = form.summary.apply(checked);
      for (int i = 0; i < lines.size(); i++) {
        ((JLabel) summary.getComponent(i)).setText(lines.get(i));
      }
    } catch (IllegalArgumentException e) {
      showProblem(e, reveal);
      return false;
    }
    // A remembered value must not act unseen.
    String changed = options.changedOnOtherTabs();
    note.setForeground(summary.getForeground());
    String about = form.summaryLines == 0 ? "" : form.description;
    note.setText(changed.isEmpty() ? about : "Also set: " + changed + ".");
    return true;
  }

  /** Names the option as the dialog does; {@code reveal} also takes the user to its field. */
  private void showProblem(Throwable problem, boolean reveal) {
    if (reveal && problem instanceof InvalidSettingException) {
      options.reveal(((InvalidSettingException) problem).option());
    }
    note.setForeground(summary.getBackground().getGreen() < 128 ? ERROR_ON_DARK : ERROR_ON_LIGHT);
    note.setText(words.of(problem));
  }
}
