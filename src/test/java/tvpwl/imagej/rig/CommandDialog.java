package tvpwl.imagej.rig;

import static tvpwl.imagej.rig.Desktop.await;
import static tvpwl.imagej.rig.Desktop.onUiThread;

import ij.Executer;
import java.awt.AWTEvent;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.Label;
import java.awt.Scrollbar;
import java.awt.TextComponent;
import java.awt.event.ActionEvent;
import java.awt.event.AdjustmentEvent;
import java.awt.event.ItemEvent;
import java.awt.event.KeyEvent;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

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
    return root instanceof Container parent
        ? Arrays.stream(parent.getComponents()).flatMap(CommandDialog::tree)
        : Stream.of(root);
  }

  private <T extends Component> T find(Class<T> type, String name) {
    Predicate<Component> labelled =
        part ->
            name.equals(part.getName())
                || (part instanceof Button button && button.getLabel().trim().equals(name))
                || (part instanceof Checkbox box && box.getLabel().equals(name));
    return tree(window)
        .filter(labelled)
        .map(type::cast)
        .findAny()
        .orElseThrow(() -> new AssertionError("The dialog has no " + name));
  }

  public CommandDialog type(String key, String text) {
    TextComponent field = find(TextComponent.class, key);
    return onUiThread(
        () -> {
          field.setText(text);
          return this;
        });
  }

  public CommandDialog choose(String key, String item) {
    Choice menu = find(Choice.class, key);
    onUiThread(
        () -> {
          menu.select(item);
          return menu;
        });
    return send(new ItemEvent(menu, ItemEvent.ITEM_STATE_CHANGED, item, ItemEvent.SELECTED));
  }

  public CommandDialog slide(String name, int position) {
    Scrollbar bar = find(Scrollbar.class, name);
    onUiThread(
        () -> {
          bar.setValue(position);
          return bar;
        });
    return send(
        new AdjustmentEvent(
            bar, AdjustmentEvent.ADJUSTMENT_VALUE_CHANGED, AdjustmentEvent.TRACK, position));
  }

  public CommandDialog toggle(String name) {
    Checkbox box = find(Checkbox.class, name);
    onUiThread(
        () -> {
          box.setState(!box.getState());
          return box;
        });
    return send(new ItemEvent(box, ItemEvent.ITEM_STATE_CHANGED, name, ItemEvent.SELECTED));
  }

  public CommandDialog press(String label) {
    Button button = find(Button.class, label);
    return send(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label));
  }

  /** Presses a key in a field. Without a window manager, AWT's focus cannot be relied on. */
  public CommandDialog pressKey(String key, int code) {
    Component field = find(Component.class, key);
    KeyEvent event = new KeyEvent(field, KeyEvent.KEY_PRESSED, 0, 0, code, KeyEvent.CHAR_UNDEFINED);
    return onUiThread(
        () -> {
          Arrays.stream(field.getKeyListeners()).forEach(listener -> listener.keyPressed(event));
          return this;
        });
  }

  private CommandDialog send(AWTEvent event) {
    window.getToolkit().getSystemEventQueue().postEvent(event);
    return onUiThread(() -> this);
  }

  /** Presses a button that closes the dialog, and waits for the command to end. */
  public void finish(String label) {
    press(label).awaitEnd();
  }

  public void awaitEnd() {
    await(command + " to end", () -> !window.isShowing() && !Desktop.isRunning(command));
    Desktop.settle();
  }

  /** What a text field, the note or the status says. */
  public String text(String name) {
    Component part = find(Component.class, name);
    return onUiThread(
        () ->
            part instanceof Label label
                ? label.getText()
                : part instanceof Choice menu
                    ? menu.getSelectedItem()
                    : part instanceof Checkbox box
                        ? "" + box.getState()
                        : ((TextComponent) part).getText());
  }

  public boolean shows(String name) {
    return find(Component.class, name).isShowing();
  }

  public List<String> labels() {
    return onUiThread(
        () ->
            tree(window).filter(Label.class::isInstance).map(l -> ((Label) l).getText()).toList());
  }

  /** The labels and tick boxes that are greyed. */
  public List<String> greyed() {
    return onUiThread(
        () ->
            tree(window)
                .filter(part -> Color.GRAY.equals(part.getForeground()))
                .map(
                    part ->
                        part instanceof Checkbox box ? box.getLabel() : ((Label) part).getText())
                .toList());
  }
}
