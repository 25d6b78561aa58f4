package tvpwl.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import ij.measure.ResultsTable;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Rectangle;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Lays images out at one zoom, in one row or in two, with the Results table next to them. */
final class SideBySide {
  /** About what a window's title, subtitle and sliders take. */
  private static final int TRIM = 90;

  private static final int LARGEST_ZOOM = 4;

  private SideBySide() {}

  /** Images without a window, as in batch mode, are left alone. */
  static void arrange(List<ImagePlus> images) {
    List<ImageWindow> windows =
        images.stream()
            .map(ImagePlus::getWindow)
            .filter(Objects::nonNull)
            .collect(Collectors.toList());
    if (windows.size() > 1) {
      ImagePlus first = images.get(0);
      EventQueue.invokeLater(() -> place(windows, first.getWidth(), first.getHeight()));
    }
  }

  private static void place(List<ImageWindow> windows, int width, int height) {
    Rectangle screen = new Rectangle(GUI.getMaxWindowBounds(windows.get(0)));
    Frame toolbar = IJ.getInstance();
    int below = toolbar == null ? 0 : toolbar.getY() + toolbar.getHeight() - screen.y;
    if (below > 0 && below < screen.height / 4) {
      screen.y += below;
      screen.height -= below;
    }
    int count = windows.size();
    int half = (count + 1) / 2;
    double inRow = zoom(screen, count, 1, width, height);
    double inTwo = zoom(screen, half, 2, width, height);
    int columns = inRow >= inTwo ? count : half;
    double zoom = Math.max(inRow, inTwo);
    int cellWidth = Math.min(screen.width / columns, (int) (zoom * width) + TRIM / 3);
    int cellHeight = (int) (zoom * height) + TRIM;
    for (int i = 0; i < count; i++) {
      ImageWindow window = windows.get(i);
      if (!window.isClosed()) {
        window.getCanvas().setSourceRect(new Rectangle(width, height));
        window.getCanvas().setSize((int) (zoom * width), (int) (zoom * height));
        window.getCanvas().setMagnification(zoom);
        window.pack();
        cellWidth = Math.max(cellWidth, window.getWidth());
        cellHeight = Math.max(cellHeight, window.getHeight());
        window.setLocation(screen.x + i % columns * cellWidth, screen.y + i / columns * cellHeight);
        window.getImagePlus().repaintWindow();
      }
    }
    Frame table = ResultsTable.getResultsWindow();
    if (table != null) {
      // Below a row, or beside two, as far as the screen allows.
      int x = columns == count ? 0 : Math.min(columns * cellWidth, screen.width - table.getWidth());
      int y = columns == count ? Math.min(cellHeight, screen.height - table.getHeight()) : 0;
      table.setLocation(screen.x + Math.max(0, x), screen.y + Math.max(0, y));
    }
  }

  /** A whole zoom where it can be, because a fractional one draws stripes into noise. */
  private static double zoom(Rectangle screen, int columns, int rows, int width, int height) {
    double across = ((double) screen.width / columns - TRIM / 3.0) / width;
    double down = ((double) screen.height / rows - TRIM) / height;
    double fitting = Math.max(1e-3, Math.min(across, down));
    return fitting >= 1 ? Math.min(LARGEST_ZOOM, Math.floor(fitting)) : fitting;
  }
}
