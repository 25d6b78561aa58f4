package tvpwl.imagej.form;

import ij.gui.GUI;
import java.awt.Rectangle;
import java.awt.Window;

/** Internal. Puts a window where it hides little. */
public final class WindowPlacement {
  private static final int GAP = 8;

  private WindowPlacement() {}

  /** On the side of another that has more room. */
  static void beside(Window window, Window other) {
    Rectangle taken = other.getBounds();
    Rectangle screen = GUI.getMaxWindowBounds(other);
    boolean right = screen.getCenterX() >= taken.getCenterX();
    int x = right ? taken.x + taken.width + GAP : taken.x - window.getWidth() - GAP;
    within(window, screen, x, taken.y);
  }

  /** As near to (x, y) as the screen allows. */
  public static void within(Window window, Rectangle screen, int x, int y) {
    window.setLocation(
        Math.max(screen.x, Math.min(x, screen.x + screen.width - window.getWidth())),
        Math.max(screen.y, Math.min(y, screen.y + screen.height - window.getHeight())));
  }
}
