package tvpwl.imagej.form;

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
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tvpwl.InvalidSettingException;
import tvpwl.command.Option;

/** A {@link Form} on screen. It checks each edit, and does not accept OK while a value is wrong. */
@SuppressWarnings("serial")
final class OptionDialog extends GenericDialog {
  private static final Color ERROR = new Color(0xc00000);

  private final Form form;
  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final Panel summary = new Panel(new GridLayout(0, 1));
  private final Panel advanced = new Panel(new GridBagLayout());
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
      Field field = Field.of(form, option, this::edited);
      field.set(values.getOrDefault(option.key(), option.defaultValue()));
      field.parts.forEach(part -> listenTo(part, option));
      fields.put(option.key(), field);
    }
    form.summary.apply(form.defaults()).forEach(line -> summary.add(new Label(line)));
    note.setEditable(false);
    note.setFocusable(false);
    note.setName("note");
    status.setName("status");
    Panel body = new Panel(new GridBagLayout());
    Panel main = new Panel(new GridBagLayout());
    place(main, fields(true), 0);
    List<Field> rest = fields(false);
    int half = rest.size() > 6 ? (rest.size() + 1) / 2 : rest.size();
    place(advanced, rest.subList(0, half), 0);
    place(advanced, rest.subList(half, rest.size()), 2);
    for (Component part : new Component[] {summary, main, switches(), advanced, note}) {
      GridBagConstraints cell = cell(0, body.getComponentCount(), 1);
      cell.insets = new Insets(0, 0, 8, 0);
      body.add(part, cell);
    }
    addPanel(body);
    addHelp(Help.html(form));
    // A remembered value must not act unseen.
    showAdvanced.setState(rest.stream().anyMatch(f -> !Form.isDefault(f.option, f.value())));
    advanced.setVisible(showAdvanced.getState());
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

  private List<Field> fields(boolean main) {
    return fields.values().stream()
        .filter(field -> field.option.isMain() == main)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private void place(Panel panel, List<Field> column, int x) {
    for (int y = 0; y < column.size(); y++) {
      Field field = column.get(y);
      if (!field.option.isFlag()) {
        Label label = new Label(field.option.label(), Label.RIGHT);
        listenTo(label, field.option);
        panel.add(label, cell(x, y, 0));
      }
      panel.add(field.component(), cell(x + 1, y, 1));
    }
  }

  private static GridBagConstraints cell(int x, int y, double stretch) {
    GridBagConstraints cell = new GridBagConstraints();
    cell.gridx = x;
    cell.gridy = y;
    cell.weightx = stretch;
    cell.fill = GridBagConstraints.HORIZONTAL;
    cell.insets = new Insets(1, 3, 1, 3);
    return cell;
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
    advanced.setVisible(open);
    if (isVisible()) {
      pack();
      Rectangle screen = GUI.getMaxWindowBounds(this);
      setLocation(
          Math.max(screen.x, Math.min(getX(), screen.x + screen.width - getWidth())),
          Math.max(screen.y, Math.min(getY(), screen.y + screen.height - getHeight())));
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
      Field field = fields.get(((InvalidSettingException) problem).option());
      if (field != null) {
        message = field.option.label() + " " + ((InvalidSettingException) problem).problem();
        if (reveal) {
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
