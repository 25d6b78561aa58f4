package tvpwl.imagej.form;

import ij.gui.GUI;
import ij.gui.NonBlockingGenericDialog;
import ij.gui.Roi;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Color;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextArea;
import java.awt.event.ActionEvent;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import tvpwl.InvalidSettingException;
import tvpwl.command.option.Option;

/**
 * A {@link Form} on screen, which leaves the rest of ImageJ in reach. It checks each edit and each
 * change of the image, and does not accept OK while a value is wrong.
 */
@SuppressWarnings("serial")
final class OptionDialog extends NonBlockingGenericDialog {
  private static final Color ERROR = new Color(0xc00000);
  private static final int GAP = 8;
  private static final int WATCH_MILLIS = 40;

  private final Form form;
  private final Map<String, OptionWidget> fields = new LinkedHashMap<>();
  private final Panel summary = new Panel(new GridLayout(0, 1));
  private final AdvancedPages advanced;
  private final Checkbox showAdvanced = new Checkbox("Advanced");
  private final @Nullable PreviewControls preview;
  private final OptionLabels words;
  private final Timer watch = new Timer(WATCH_MILLIS, event -> followImage());

  /** What is wrong, or else what the option under the pointer means. */
  private final TextArea note = new TextArea("", 3, 50, TextArea.SCROLLBARS_NONE);

  /** The values that were last checked. AWT also reports text that the program sets as an edit. */
  private Map<String, String> checked = Collections.emptyMap();

  private boolean showsProblem;

  /** The state of the image, and of its window, that the values were last checked for. */
  private String imageState = "";

  private String viewState = "";

  OptionDialog(Form form, Map<String, String> values) {
    super(form.title());
    this.form = form;
    words = new OptionLabels(form);
    preview =
        form.previewer == null
            ? null
            : new PreviewControls(
                form.previewer, this::restart, problem -> showProblem(problem, false), this);
    for (Option<?> option : form.options) {
      OptionWidget field = OptionWidget.of(form, option, this::edited);
      field.set(values.getOrDefault(option.key, field.initial));
      field.parts.forEach(part -> listenTo(part, option));
      listenTo(field.label, option);
      fields.put(option.key, field);
    }
    note.setEditable(false);
    note.setFocusable(false);
    note.setName("note");
    for (int line = 0; line < form.summaryLines; line++) {
      summary.add(new Label());
    }
    advanced = new AdvancedPages(fields(false), this);
    Panel body = new Panel(new GridBagLayout());
    GridBagConstraints row = new GridBagConstraints();
    row.gridx = 0;
    row.fill = GridBagConstraints.HORIZONTAL;
    row.insets = new Insets(0, 0, GAP, 0);
    body.add(summary, row);
    body.add(WidgetRows.column(fields(true)), row);
    if (preview != null) {
      body.add(preview.panel, row);
    }
    Stream.of(switches(), advanced.panel, note).forEach(part -> body.add(part, row));
    addPanel(body);
    addHelp("");
    // A remembered value must not act unseen.
    Optional<OptionWidget> changed =
        fields(false).stream().filter(OptionWidget::isChanged).findFirst();
    changed.ifPresent(advanced::reveal);
    unfold(changed.isPresent() || fields(true).isEmpty());
  }

  /**
   * Shows the dialog until the user has given valid values.
   *
   * @param refusal why the last values were refused, if they were
   * @throws CancellationException on Cancel
   */
  Map<String, String> ask(@Nullable Throwable refusal) {
    check(false);
    if (refusal != null) {
      showProblem(refusal, true);
    }
    try {
      showDialog();
    } finally {
      watch.stop();
      if (form.previewer != null) {
        form.previewer.finish();
      }
    }
    if (!wasOKed()) {
      throw new CancellationException();
    }
    return checked;
  }

  private List<OptionWidget> fields(boolean main) {
    return fields.values().stream()
        .filter(field -> form.isInFront(field.option) == main)
        .collect(Collectors.toList());
  }

  private Panel switches() {
    Panel row = new Panel(new BorderLayout());
    Button defaults = new Button("Defaults");
    defaults.addKeyListener(this);
    defaults.addActionListener(
        event -> {
          fields.values().forEach(field -> field.set(field.initial));
          edited();
        });
    showAdvanced.addKeyListener(this);
    showAdvanced.addItemListener(event -> unfold(showAdvanced.getState()));
    row.add(showAdvanced, BorderLayout.WEST);
    row.add(defaults, BorderLayout.EAST);
    return row;
  }

  private void unfold(boolean open) {
    showAdvanced.setState(open);
    advanced.panel.setVisible(open);
    if (isVisible()) {
      pack();
      WindowPlacement.within(this, GUI.getMaxWindowBounds(this), getX(), getY());
    }
  }

  /** Starts in the first field, and beside the image, so that it does not hide the preview. */
  @Override
  protected void setup() {
    fields.values().stream()
        .filter(field -> form.isInFront(field.option))
        .findFirst()
        .ifPresent(field -> field.parts.get(0).requestFocusInWindow());
    if (preview != null && form.image != null && form.image.getWindow() != null) {
      WindowPlacement.beside(this, form.image.getWindow());
    }
    watch.start();
    if (preview != null && !showsProblem) {
      EventQueue.invokeLater(
          () -> {
            if (!isImageClosed()) {
              preview.prepare(checked);
            }
          });
    }
  }

  /** ImageJ has no events for most of what the user may change beside the dialog. */
  private void followImage() {
    if (!isVisible()) {
      return;
    }
    if (isImageClosed()) {
      windowClosing(null);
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

  private void listenTo(Component part, Option<?> option) {
    part.addKeyListener(this);
    part.addFocusListener(this);
    part.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusGained(FocusEvent event) {
            showHint(words.of(option.description()));
          }
        });
    part.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseEntered(MouseEvent event) {
            showHint(words.of(option.description()));
          }
        });
  }

  private Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    fields.forEach((key, field) -> values.put(key, field.value()));
    return values;
  }

  private void edited() {
    if (!values().equals(checked)) {
      restart();
    }
  }

  private void restart() {
    boolean valid = check(false);
    // An edit may still be in the queue when the dialog has closed.
    if (preview == null || !isVisible() || isImageClosed()) {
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
    checked = values();
    imageState = form.imageState.get();
    advanced.markChanges();
    fields.values().forEach(field -> field.showEffect(field.option.hasEffect(checked)));
    try {
      form.check.accept(checked);
      List<String> lines = form.summary.apply(checked);
      for (int i = 0; i < lines.size(); i++) {
        ((Label) summary.getComponent(i)).setText(lines.get(i));
      }
    } catch (IllegalArgumentException e) {
      showProblem(e, reveal);
      return false;
    }
    showsProblem = false;
    showHint(
        fields.values().stream()
            .filter(field -> field.parts.stream().anyMatch(Component::isFocusOwner))
            .map(field -> words.of(field.option.description()))
            .findAny()
            .orElse(form.description));
    return true;
  }

  private void showHint(String hint) {
    if (!showsProblem) {
      note.setForeground(getForeground());
      note.setText(hint);
    }
  }

  /** Names the option as the dialog does; {@code reveal} also takes the user to its field. */
  private void showProblem(Throwable problem, boolean reveal) {
    if (problem instanceof InvalidSettingException) {
      OptionWidget field = fields.get(((InvalidSettingException) problem).option());
      if (field != null && reveal) {
        advanced.reveal(field);
        unfold(showAdvanced.getState() || !form.isInFront(field.option));
        field.parts.get(0).requestFocusInWindow();
      }
    }
    showsProblem = true;
    note.setForeground(ERROR);
    note.setText(words.of(problem));
  }

  @Override
  public synchronized void actionPerformed(ActionEvent event) {
    if (event.getSource().equals(getButtons()[3])) {
      HelpPage.show(form, check(false) ? form.methods.apply(checked) : "", this);
    } else if (!event.getSource().equals(getButtons()[0]) || check(true)) {
      super.actionPerformed(event);
    }
  }

  @Override
  public synchronized void keyPressed(KeyEvent event) {
    if (event.getKeyCode() != KeyEvent.VK_ENTER || check(true)) {
      super.keyPressed(event);
    }
  }

  /** However it is closed, the command goes on. */
  @Override
  public void dispose() {
    watch.stop();
    super.dispose();
    synchronized (this) {
      notifyAll();
    }
  }
}
