package tvpwl.imagej.form;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Color;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Rectangle;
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
import org.jspecify.annotations.Nullable;
import tvpwl.InvalidSettingException;
import tvpwl.command.option.Option;

/** A {@link Form} on screen. It checks each edit, and does not accept OK while a value is wrong. */
@SuppressWarnings("serial")
final class OptionDialog extends GenericDialog {
  private static final Color ERROR = new Color(0xc00000);
  private static final int GAP = 8;

  private final Form form;
  private final Map<String, OptionWidget> fields = new LinkedHashMap<>();
  private final Panel summary = new Panel(new GridLayout(0, 1));
  private final AdvancedPages advanced;
  private final Checkbox showAdvanced = new Checkbox("Advanced");
  private final Checkbox preview = new Checkbox("Preview");
  private final Label status = new Label();

  /** What is wrong, or else what the option under the pointer means. */
  private final TextArea note = new TextArea("", 3, 50, TextArea.SCROLLBARS_NONE);

  /** The values that were last checked. AWT also reports text that the program sets as an edit. */
  private Map<String, String> checked = Collections.emptyMap();

  private boolean showsProblem;

  /** Counts the previews, so that a late word from an earlier one is dropped. */
  private int previews;

  OptionDialog(Form form, Map<String, String> values) {
    super(form.title());
    this.form = form;
    for (Option option : form.options) {
      OptionWidget field = OptionWidget.of(form, option, this::edited);
      field.set(values.getOrDefault(option.key(), option.defaultValue()));
      field.parts.forEach(part -> listenTo(part, option));
      listenTo(field.label, option);
      fields.put(option.key(), field);
    }
    form.summary.apply(form.defaults()).forEach(line -> summary.add(new Label(line)));
    note.setEditable(false);
    note.setFocusable(false);
    note.setName("note");
    status.setName("status");
    advanced = new AdvancedPages(fields(false), this);
    Panel body = new Panel(new GridBagLayout());
    GridBagConstraints row = new GridBagConstraints();
    row.gridx = 0;
    row.fill = GridBagConstraints.HORIZONTAL;
    row.insets = new Insets(0, 0, GAP, 0);
    Stream.of(summary, WidgetRows.column(fields(true)), switches(), advanced.panel, note)
        .forEach(part -> body.add(part, row));
    addPanel(body);
    addHelp(HelpPage.html(form));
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
  Map<String, String> ask(@Nullable InvalidSettingException refusal) {
    edited();
    if (refusal != null) {
      showProblem(refusal, true);
    }
    try {
      showDialog();
    } finally {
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
        .filter(field -> field.option.isMain() == main)
        .collect(Collectors.toList());
  }

  private Panel switches() {
    Panel row = new Panel(new BorderLayout(6, 0));
    if (form.previewer != null) {
      preview.addItemListener(event -> restart());
      preview.addKeyListener(this);
      row.add(preview, BorderLayout.WEST);
    }
    row.add(status, BorderLayout.CENTER);
    Button defaults = new Button("Defaults");
    defaults.addKeyListener(this);
    defaults.addActionListener(
        event -> {
          fields.values().forEach(field -> field.set(field.option.defaultValue()));
          edited();
        });
    showAdvanced.addKeyListener(this);
    showAdvanced.addItemListener(event -> unfold(showAdvanced.getState()));
    Panel right = new Panel(new FlowLayout(FlowLayout.RIGHT, 4, 0));
    right.add(showAdvanced);
    right.add(defaults);
    row.add(right, BorderLayout.EAST);
    return row;
  }

  private void unfold(boolean open) {
    showAdvanced.setState(open);
    advanced.panel.setVisible(open);
    if (isVisible()) {
      pack();
      moveWithin(GUI.getMaxWindowBounds(this), getX(), getY());
    }
  }

  private void moveWithin(Rectangle screen, int x, int y) {
    setLocation(
        Math.max(screen.x, Math.min(x, screen.x + screen.width - getWidth())),
        Math.max(screen.y, Math.min(y, screen.y + screen.height - getHeight())));
  }

  /** Starts in the first field, and beside the image, so that it does not hide the preview. */
  @Override
  protected void setup() {
    fields.values().stream()
        .filter(field -> field.option.isMain())
        .findFirst()
        .ifPresent(field -> field.parts.get(0).requestFocusInWindow());
    ImagePlus image = WindowManager.getCurrentImage();
    if (form.previewer != null && image != null && image.getWindow() != null) {
      Rectangle shown = image.getWindow().getBounds();
      Rectangle screen = GUI.getMaxWindowBounds(image.getWindow());
      boolean right = screen.getCenterX() >= shown.getCenterX();
      moveWithin(screen, right ? shown.x + shown.width + GAP : shown.x - getWidth() - GAP, shown.y);
    }
  }

  private void listenTo(Component part, Option option) {
    part.addKeyListener(this);
    part.addFocusListener(this);
    part.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusGained(FocusEvent event) {
            showHint(option.description());
          }
        });
    part.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseEntered(MouseEvent event) {
            showHint(option.description());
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
    int number = ++previews;
    // An edit may still be in the queue when the dialog has closed.
    if (form.previewer == null || !isVisible()) {
      return;
    }
    if (!valid || !preview.getState()) {
      form.previewer.clear();
      status.setText("");
      return;
    }
    status.setText("working...");
    form.previewer.start(
        checked,
        words -> later(number, () -> status.setText(words)),
        failure ->
            later(
                number,
                () -> {
                  status.setText("");
                  showProblem(failure, false);
                }));
  }

  private void later(int number, Runnable update) {
    EventQueue.invokeLater(
        () -> {
          if (number == previews) {
            update.run();
          }
        });
  }

  private boolean check(boolean reveal) {
    checked = values();
    advanced.markChanges();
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
            .map(field -> field.option.description())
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
    String message = Failures.message(problem);
    if (problem instanceof InvalidSettingException) {
      OptionWidget field = fields.get(((InvalidSettingException) problem).option());
      if (field != null) {
        message = field.option.label() + " " + ((InvalidSettingException) problem).problem();
        if (reveal) {
          advanced.reveal(field);
          unfold(showAdvanced.getState() || !field.option.isMain());
          field.parts.get(0).requestFocusInWindow();
        }
      }
    }
    showsProblem = true;
    note.setForeground(ERROR);
    note.setText(message);
  }

  @Override
  public void actionPerformed(ActionEvent event) {
    if (!event.getSource().equals(getButtons()[0]) || check(true)) {
      super.actionPerformed(event);
    }
  }

  @Override
  public void keyPressed(KeyEvent event) {
    if (event.getKeyCode() != KeyEvent.VK_ENTER || check(true)) {
      super.keyPressed(event);
    }
  }
}
