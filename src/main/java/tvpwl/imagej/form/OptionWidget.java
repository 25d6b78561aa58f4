package tvpwl.imagej.form;

import ij.io.DirectoryChooser;
import ij.io.OpenDialog;
import ij.io.SaveDialog;
import ij.plugin.frame.Recorder;
import java.awt.BorderLayout;
import java.awt.Component;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import org.jspecify.annotations.Nullable;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;
import tvpwl.job.option.ValueType;
import tvpwl.job.option.Values;

/** The widgets of one option. */
class OptionWidget {
  private static final int COLUMNS = 6;

  final Option<?> option;

  /** The dialog's default. */
  final String initial;

  final JLabel label;

  /** What holds the value. */
  final JComponent input;

  /** The input, with any slider, button or line of text that goes with it. */
  final JPanel row = new Row();

  private Supplier<String> getter = () -> "";
  private Consumer<String> setter = value -> {};

  OptionWidget(Form form, Option<?> option, JComponent input) {
    this.option = option;
    this.input = input;
    initial = form.initial(option);
    // A tick box carries its own label.
    label = new JLabel(option.isFlag() ? "" : option.label, JLabel.RIGHT);
    label.setLabelFor(input);
    row.add(input, BorderLayout.CENTER);
  }

  static OptionWidget of(Form form, Option<?> option, Runnable edited) {
    if (option.isFlag()) {
      JCheckBox box = new JCheckBox(option.label);
      box.addItemListener(event -> edited.run());
      return new OptionWidget(form, option, box)
          .holding(() -> "" + box.isSelected(), value -> box.setSelected(value.equals("true")));
    }
    if (!option.choices().isEmpty()) {
      List<String> choices = option.choices();
      JComboBox<String> menu = new JComboBox<>();
      choices.forEach(value -> menu.addItem(ChoiceWords.of(option.key, value)));
      menu.addActionListener(event -> edited.run());
      int standard = choices.indexOf(form.initial(option));
      return new OptionWidget(form, option, menu)
          .holding(
              () -> choices.get(menu.getSelectedIndex()),
              value ->
                  menu.setSelectedIndex(
                      choices.contains(value) ? choices.indexOf(value) : standard));
    }
    List<String> suggestions = form.suggestions.get(option);
    JComboBox<String> menu = suggestions == null ? null : editable(suggestions);
    JTextField text =
        menu == null ? new JTextField() : (JTextField) menu.getEditor().getEditorComponent();
    text.setColumns(COLUMNS);
    onEdit(text, edited);
    OptionWidget field = new OptionWidget(form, option, menu == null ? text : menu);
    if (option == Options.STRENGTH) {
      field.row.add(text, BorderLayout.EAST);
      field.row.add(new StrengthSlider(text).slider, BorderLayout.CENTER);
    } else if (option.type.isPath()) {
      field.row.add(Look.button("Browse", field::browse), BorderLayout.EAST);
    }
    return field.holding(
        text::getText,
        menu == null
            ? text::setText
            : value -> {
              menu.setSelectedItem(value);
              text.setText(value);
            });
  }

  private OptionWidget holding(Supplier<String> get, Consumer<String> set) {
    getter = get;
    setter = set;
    return this;
  }

  /** The suggestions include titles, which may be long or look like HTML. */
  private static JComboBox<String> editable(List<String> suggestions) {
    DefaultListCellRenderer plain = new DefaultListCellRenderer();
    plain.putClientProperty("html.disable", true);
    JComboBox<String> menu = new JComboBox<>();
    menu.setRenderer(plain);
    menu.setPrototypeDisplayValue("over-tv");
    menu.setEditable(true);
    suggestions.forEach(menu::addItem);
    return menu;
  }

  static void onEdit(JTextField text, Runnable edited) {
    text.getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void insertUpdate(DocumentEvent event) {
                edited.run();
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                edited.run();
              }

              @Override
              public void changedUpdate(DocumentEvent event) {}
            });
  }

  String value() {
    return getter.get();
  }

  void set(String value) {
    setter.accept(value);
  }

  boolean isChanged() {
    return input.isEnabled() && !Values.trim(value()).equalsIgnoreCase(initial);
  }

  void enable(boolean enabled, String tooltip) {
    label.setEnabled(enabled);
    Look.explain(label, tooltip);
    for (Component part : row.getComponents()) {
      part.setEnabled(enabled);
      Look.explain((JComponent) part, tooltip);
    }
  }

  private void browse() {
    String path = pick();
    // ImageJ's choosers record their path as an option of the command.
    Recorder.resetCommandOptions();
    if (path != null) {
      set(path);
    }
  }

  private @Nullable String pick() {
    if (option.type == ValueType.FOLDER) {
      return new DirectoryChooser(option.label).getDirectory();
    }
    if (option.type == ValueType.FILE_TO_OPEN) {
      return new OpenDialog(option.label).getPath();
    }
    SaveDialog chooser = new SaveDialog(option.label, "result", ".tif");
    String name = chooser.getFileName();
    return name == null ? null : chooser.getDirectory() + name;
  }

  /** A row whose text lines up with the label's. */
  @SuppressWarnings("serial")
  private final class Row extends JPanel {
    Row() {
      super(new BorderLayout(Look.GAP, 0));
    }

    @Override
    public int getBaseline(int width, int height) {
      return input.getBaseline(width, input.getPreferredSize().height);
    }
  }
}
