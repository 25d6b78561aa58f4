package tvpwl.imagej.results;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import ij.measure.ResultsTable;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Insets;
import java.awt.Rectangle;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import tvpwl.imagej.form.WindowPlacement;

/** Lays images out on one region, in one row or in two, with the Results table below them. */
public final class SideBySide {
  private static final int LARGEST_ZOOM = 4;
  private static final int TABLE_HEIGHT = 190;

  /** Even a small screen shows this many pixels of each image across and down. */
  private static final int LEAST_SIDE = 128;

  private SideBySide() {}

  /**
   * Images without a window, as in batch mode, are left alone.
   *
   * @param linkPlanes whether all go to the plane that one is turned to; a macro would not expect
   *     it
   */
  public static void arrange(List<ImagePlus> images, boolean linkPlanes) {
    List<ImageWindow> windows =
        images.stream()
            .map(ImagePlus::getWindow)
            .filter(Objects::nonNull)
            .collect(Collectors.toList());
    if (windows.size() > 1) {
      EventQueue.invokeLater(
          () -> {
            if (windows.stream().noneMatch(ImageWindow::isClosed)) {
              new LinkedViews(windows, place(windows), linkPlanes).start();
            }
          });
    }
  }

  /** Returns the largest size that a canvas may have. */
  private static Dimension place(List<ImageWindow> windows) {
    ImageWindow first = windows.get(0);
    ImagePlus image = first.getImagePlus();
    Rectangle screen = GUI.getMaxWindowBounds(first);
    Rectangle free = new Rectangle(screen);
    Frame toolbar = IJ.getInstance();
    int below = toolbar == null ? 0 : toolbar.getY() + toolbar.getHeight() - free.y;
    if (below > 0 && below < free.height / 4) {
      free.y += below;
      free.height -= below;
    }
    free.height -= TABLE_HEIGHT;
    Dimension border = border(windows);
    int half = (windows.size() + 1) / 2;
    Dimension inRow = maxSize(free, border, windows.size(), 1);
    Dimension inTwo = maxSize(free, border, half, 2);
    int columns = shown(inRow, image) >= shown(inTwo, image) ? windows.size() : half;
    Dimension maxSize = columns == half ? inTwo : inRow;
    // A whole zoom, because a fractional one draws stripes into noise, and one below 1 hides it.
    int fitting = Math.min(maxSize.width / image.getWidth(), maxSize.height / image.getHeight());
    ImageCanvas canvas = first.getCanvas();
    int zoom =
        Math.max(Math.max(1, (int) canvas.getMagnification()), Math.min(LARGEST_ZOOM, fitting));
    maxSize.width = (int) Math.min(maxSize.width, (long) zoom * image.getWidth());
    maxSize.height = (int) Math.min(maxSize.height, (long) zoom * image.getHeight());
    // The region is the one that was denoised, or else the one that the user was looking at.
    Rectangle centre =
        image.getRoi() != null ? image.getRoi().getBounds() : new Rectangle(canvas.getSrcRect());
    int bottom = free.y;
    for (int i = 0; i < windows.size(); i++) {
      ImageWindow window = windows.get(i);
      LinkedViews.showRegion(window, centre, zoom, maxSize);
      int y = free.y + i / columns * (maxSize.height + border.height);
      window.setLocation(
          free.x + i % columns * Math.max(window.getWidth(), maxSize.width + border.width), y);
      bottom = y + maxSize.height + border.height;
    }
    Frame table = ResultsTable.getResultsWindow();
    if (table != null) {
      table.setSize(
          table.getWidth(),
          Math.min(table.getHeight(), Math.max(TABLE_HEIGHT, screen.y + screen.height - bottom)));
      WindowPlacement.within(table, screen, free.x, bottom);
    }
    return maxSize;
  }

  /** What a window's frame, subtitle and sliders take. */
  private static Dimension border(List<ImageWindow> windows) {
    Dimension most = new Dimension();
    for (ImageWindow window : windows) {
      Insets frame = window.getInsets();
      int height = window.getPreferredSize().height - window.getCanvas().getPreferredSize().height;
      most.width = Math.max(most.width, frame.left + frame.right + 2 * ImageWindow.HGAP);
      most.height = Math.max(most.height, height);
    }
    return most;
  }

  private static Dimension maxSize(Rectangle screen, Dimension border, int columns, int rows) {
    return new Dimension(
        Math.max(LEAST_SIDE, screen.width / columns - border.width),
        Math.max(LEAST_SIDE, screen.height / rows - border.height));
  }

  /** The pixels of the image that fit at 100 %. */
  private static long shown(Dimension maxSize, ImagePlus image) {
    return (long) Math.min(maxSize.width, image.getWidth())
        * Math.min(maxSize.height, image.getHeight());
  }
}
