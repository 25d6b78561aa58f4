package tvpwl.imagej.form;

import ij.gui.GUI;
import ij.text.TextWindow;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Internal. Puts a window where it hides little. */
public final class WindowPlacement {
  private static final int GAP = 8;

  /** Of a title bar and the line below it, in pixels. */
  private static final int TITLE_HEIGHT = 48;

  /** Covering a pixel of a title or a table is as bad as covering so many others. */
  private static final int WEIGHT_OF_WORDS = 50;

  private WindowPlacement() {}

  /** On the side of another that has more room. */
  static void beside(Window window, Window other) {
    Rectangle taken = other.getBounds();
    Rectangle screen = GUI.getMaxWindowBounds(other);
    boolean right = screen.getCenterX() >= taken.getCenterX();
    int x = right ? taken.x + taken.width + GAP : taken.x - window.getWidth() - GAP;
    within(window, screen, x, taken.y);
  }

  /**
   * Puts each window in turn where it covers least of the others, their titles and tables above
   * all, and else close to {@code near}.
   */
  public static void inTheClear(List<Window> windows, Window near) {
    List<Window> others = new ArrayList<>(Arrays.asList(Window.getWindows()));
    others.removeIf(other -> windows.contains(other) || !other.isShowing());
    for (Window window : windows) {
      window.setLocation(clearest(window.getBounds(), others, near));
      others.add(window);
    }
  }

  private static Point clearest(Rectangle place, List<Window> others, Window near) {
    Rectangle screen = GUI.getMaxWindowBounds(near);
    int right = screen.x + Math.max(0, screen.width - place.width);
    int bottom = screen.y + Math.max(0, screen.height - place.height);
    Point best = screen.getLocation();
    double least = Double.POSITIVE_INFINITY;
    // From the far corner, so that a place at the screen's edge is among those tried.
    for (place.y = bottom; place.y >= screen.y; place.y -= GAP) {
      for (place.x = right; place.x >= screen.x; place.x -= GAP) {
        // This stays under one covered pixel, so the distance only decides between equals.
        double distance = Math.hypot(place.x - near.getX(), place.y - near.getY());
        double cost = distance / (distance + 1);
        for (Window other : others) {
          cost += covered(place, other);
        }
        if (cost < least) {
          least = cost;
          best = place.getLocation();
        }
      }
    }
    return best;
  }

  private static double covered(Rectangle place, Window other) {
    Rectangle all = other.getBounds();
    Rectangle words = new Rectangle(all);
    words.height = other instanceof TextWindow ? all.height : TITLE_HEIGHT;
    return area(place.intersection(all)) + WEIGHT_OF_WORDS * area(place.intersection(words));
  }

  private static double area(Rectangle part) {
    return part.isEmpty() ? 0 : part.getWidth() * part.getHeight();
  }

  /** As near to (x, y) as the screen allows. */
  public static void within(Window window, Rectangle screen, int x, int y) {
    window.setLocation(
        Math.max(screen.x, Math.min(x, screen.x + screen.width - window.getWidth())),
        Math.max(screen.y, Math.min(y, screen.y + screen.height - window.getHeight())));
  }
}
