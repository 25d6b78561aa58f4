package tvpwl.imagej.form;

import ij.Prefs;
import java.awt.Component;
import java.awt.Container;
import java.awt.Font;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JTextArea;
import javax.swing.UIManager;

/** Swing parts in the host's theme and at ImageJ's GUI scale. */
final class Look {
  /** Between the parts of a window, in pixels. */
  static final int GAP = 6;

  private static final int TOOLTIP_WIDTH = 260;

  private Look() {}

  private static Font font() {
    Font font = UIManager.getFont("Label.font");
    return font.deriveFont(Font.PLAIN, (float) (font.getSize2D() * Prefs.getGuiScale()));
  }

  static void scale(Component part) {
    part.setFont(font());
    if (part instanceof Container) {
      for (Component child : ((Container) part).getComponents()) {
        scale(child);
      }
    }
  }

  static JButton button(String label, Runnable action) {
    JButton button = new JButton(label);
    button.addActionListener(event -> action.run());
    return button;
  }

  /** A label that wraps its lines, and has room for so many. */
  static JTextArea paragraph(int lines) {
    JTextArea text = new JTextArea(lines, 1);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setEditable(false);
    text.setFocusable(false);
    text.setOpaque(false);
    text.setForeground(UIManager.getColor("Label.foreground"));
    return text;
  }

  /** Sets a tooltip that wraps. */
  static void explain(JComponent part, String words) {
    long width = Math.round(TOOLTIP_WIDTH * Prefs.getGuiScale());
    String style = "width:" + width + "px;font-size:" + font().getSize() + "pt";
    part.setToolTipText("<html><p style='" + style + "'>" + escape(words));
  }

  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
