package tvpwl.imagej.rig;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.imagej.rig.Desktop.await;
import static tvpwl.imagej.rig.Desktop.onUiThread;

import ij.Executer;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.KeyboardFocusManager;
import java.awt.event.KeyEvent;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JSlider;
import javax.swing.JTabbedPane;
import javax.swing.text.JTextComponent;

/** A menu command's dialog, worked through its widgets. A widget goes by its key or its label. */
public record CommandDialog(String command, Dialog window) {
  /** Chooses the command from the menu. */
  public static CommandDialog of(String command) {
    new Executer(command, Desktop.front().orElse(null));
    return awaited(command);
  }

  public static CommandDialog awaited(String command) {
    String title = command.replace("...", "");
    await("the dialog " + title, () -> Desktop.dialog(title).isPresent());
    return onUiThread(() -> new CommandDialog(command, Desktop.dialog(title).orElseThrow()));
  }

  private static Stream<Component> tree(Component root) {
    Component[] children = root instanceof Container all ? all.getComponents() : new Component[0];
    return Stream.concat(Stream.of(root), Arrays.stream(children).flatMap(CommandDialog::tree));
  }

  /** For a menu that can be typed in, it is the menu. */
  public JComponent widget(String name) {
    return (JComponent)
        tree(window)
            .filter(
                part ->
                    name.equals(part.getName())
                        || (part instanceof AbstractButton button && name.equals(button.getText())))
            .findFirst()
            .orElseThrow(() -> new AssertionError("The dialog has no " + name));
  }

  private static JTextComponent field(JComponent widget) {
    return (JTextComponent)
        (widget instanceof JComboBox<?> menu ? menu.getEditor().getEditorComponent() : widget);
  }

  /** It waits for the dialog to have checked the edit. */
  private CommandDialog use(String name, Consumer<JComponent> action) {
    onUiThread(
        () -> {
          assertTrue(widget(name).isEnabled(), name + " is disabled");
          action.accept(widget(name));
          return this;
        });
    return onUiThread(() -> this);
  }

  public CommandDialog type(String key, String text) {
    return use(key, widget -> field(widget).setText(text));
  }

  /** Picks the first item whose words hold these. */
  public CommandDialog choose(String key, String words) {
    return use(
        key,
        widget -> {
          JComboBox<?> menu = (JComboBox<?>) widget;
          menu.setSelectedIndex(
              IntStream.range(0, menu.getItemCount())
                  .filter(i -> menu.getItemAt(i).toString().contains(words))
                  .findFirst()
                  .orElseThrow());
        });
  }

  public CommandDialog slide(String name, int position) {
    return use(name, widget -> ((JSlider) widget).setValue(position));
  }

  /** Clicks a button or a tick box. */
  public CommandDialog press(String name) {
    return use(name, widget -> ((AbstractButton) widget).doClick(0));
  }

  public CommandDialog turnTo(String tab) {
    JTabbedPane tabs = (JTabbedPane) widget("tabs");
    return use("tabs", widget -> tabs.setSelectedIndex(tabs.indexOfTab(tab)));
  }

  /** Presses a key in a field. Without a window manager, AWT's focus cannot be relied on. */
  public CommandDialog pressKey(String key, int code) {
    return use(
        key,
        widget -> {
          Component target = field(widget);
          KeyboardFocusManager.getCurrentKeyboardFocusManager()
              .redispatchEvent(
                  target,
                  new KeyEvent(target, KeyEvent.KEY_PRESSED, 0, 0, code, KeyEvent.CHAR_UNDEFINED));
        });
  }

  /** Presses a button that closes the dialog, and waits for the command to end. */
  public void finish(String label) {
    press(label).awaitEnd();
  }

  public void awaitEnd() {
    await(command + " to end", () -> !window.isShowing() && !Desktop.isRunning(command));
    Desktop.settle();
  }

  /** What a widget shows. */
  public String text(String name) {
    return onUiThread(
        () -> {
          JComponent part = widget(name);
          if (part instanceof JComboBox<?> menu && !menu.isEditable()) {
            return String.valueOf(menu.getSelectedItem());
          }
          if (part instanceof AbstractButton box) {
            return String.valueOf(box.isSelected());
          }
          return part instanceof JLabel label ? label.getText() : field(part).getText();
        });
  }

  public boolean shows(String name) {
    return onUiThread(() -> widget(name).isShowing());
  }

  public List<String> labels() {
    return onUiThread(
        () ->
            tree(window)
                .filter(JLabel.class::isInstance)
                .map(l -> ((JLabel) l).getText())
                .toList());
  }
}
