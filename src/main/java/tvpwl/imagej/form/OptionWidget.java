package tvpwl.imagej.form;

import ij.io.DirectoryChooser;
import ij.io.OpenDialog;
import ij.io.SaveDialog;
import ij.plugin.frame.Recorder;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tvpwl.command.option.Option;
import tvpwl.command.option.Options;
import tvpwl.command.option.ValueType;
import tvpwl.command.option.Values;

/** The widgets of one option. Each is named by the option's key. */
abstract class OptionWidget {
  final Option<?> option;

  /** The dialog's default. */
  final String initial;

  final Label label;

  /** What takes the keyboard; the first one holds the value. */
  final List<Component> parts = new ArrayList<>();

  private OptionWidget(Form form, Option<?> option) {
    this.option = option;
    initial = form.initial(option);
    label = new Label(option.label, Label.RIGHT);
  }

  static OptionWidget of(Form form, Option<?> option, Runnable edited) {
    OptionWidget field =
        option.isFlag()
            ? new Flag(form, option, edited)
            : option.choices().isEmpty()
                ? new Text(form, option, edited)
                : new Menu(form, option, edited);
    field.parts.get(0).setName(option.key);
    return field;
  }

  abstract String value();

  abstract void set(String value);

  boolean isChanged() {
    return !Values.trim(value()).equalsIgnoreCase(initial);
  }

  /** Greys the label of an option without effect. It can still be edited, and shows its hint. */
  void showEffect(boolean hasEffect) {
    // A tick box carries its own label.
    Component labelled = option.isFlag() ? component() : label;
    labelled.setForeground(hasEffect ? null : Color.GRAY);
  }

  Component component() {
    return parts.get(0);
  }

  private static final class Flag extends OptionWidget {
    private final Checkbox box;

    Flag(Form form, Option<?> option, Runnable edited) {
      super(form, option);
      box = new Checkbox(option.label);
      box.addItemListener(event -> edited.run());
      parts.add(box);
    }

    @Override
    String value() {
      return String.valueOf(box.getState());
    }

    @Override
    void set(String value) {
      box.setState(Boolean.parseBoolean(value));
    }
  }

  private static final class Menu extends OptionWidget {
    private final Choice choice = new Choice();

    Menu(Form form, Option<?> option, Runnable edited) {
      super(form, option);
      option.choices().forEach(choice::add);
      choice.addItemListener(event -> edited.run());
      parts.add(choice);
    }

    @Override
    String value() {
      return choice.getSelectedItem();
    }

    @Override
    void set(String value) {
      choice.select(option.choices().contains(value) ? value : initial);
    }
  }

  /** Free text, perhaps with a menu of suggestions, a slider or a button that picks a file. */
  private static final class Text extends OptionWidget {
    private static final int LONGEST_LABEL = 24;

    private final TextField text = new TextField(8);
    private final Panel row = new Panel(new BorderLayout(4, 0));
    private final Choice menu = new Choice();
    private final List<String> offered = new ArrayList<>();

    Text(Form form, Option<?> option, Runnable edited) {
      super(form, option);
      parts.add(text);
      row.add(text, BorderLayout.CENTER);
      text.addTextListener(
          event -> {
            if (!offered.isEmpty() && !text.isFocusOwner() && !value().isEmpty()) {
              followText();
            }
            edited.run();
          });
      Map<String, String> suggestions = form.suggestions.get(option);
      if (suggestions != null) {
        addMenu(suggestions);
      }
      if (option == Options.STRENGTH) {
        row.remove(text);
        text.setColumns(4);
        row.add(new StrengthSlider(text).bar, BorderLayout.CENTER);
        row.add(text, BorderLayout.EAST);
      }
      if (option.type.isPath()) {
        Button button = new Button("Browse");
        button.addActionListener(event -> browse());
        parts.add(button);
        row.add(button, BorderLayout.EAST);
      }
    }

    private void addMenu(Map<String, String> suggestions) {
      suggestions.forEach(
          (name, value) -> {
            menu.add(shorten(name));
            offered.add(value);
          });
      menu.add("other:");
      menu.setName(option.key + " menu");
      menu.addItemListener(
          event -> {
            boolean typed = menu.getSelectedIndex() == offered.size();
            text.setText(typed ? "" : offered.get(menu.getSelectedIndex()));
            text.setVisible(typed);
            row.validate();
            text.requestFocusInWindow();
          });
      parts.add(menu);
      row.add(menu, BorderLayout.WEST);
    }

    /** Titles of one experiment tend to differ at their ends. */
    private static String shorten(String name) {
      int half = LONGEST_LABEL / 2;
      return name.length() <= LONGEST_LABEL
          ? name
          : name.substring(0, half - 1) + "…" + name.substring(name.length() - half);
    }

    private void followText() {
      if (!offered.isEmpty()) {
        int index = offered.indexOf(value());
        menu.select(index < 0 ? offered.size() : index);
        text.setVisible(index < 0);
        row.validate();
      }
    }

    private void browse() {
      String path = pick();
      // ImageJ's choosers record their path as an option of the command.
      Recorder.resetCommandOptions();
      if (path != null) {
        text.setText(path);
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

    @Override
    Component component() {
      return row;
    }

    @Override
    String value() {
      return text.getText();
    }

    @Override
    void set(String value) {
      text.setText(value);
      followText();
    }
  }
}
