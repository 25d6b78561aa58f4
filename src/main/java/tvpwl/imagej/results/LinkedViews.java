package tvpwl.imagej.results;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.swing.Timer;

/** Keeps windows on one region: when one is zoomed, panned or turned, the others follow. */
final class LinkedViews {
  /** ImageJ has no event for a zoom or a pan. */
  private static final int WATCH_MILLIS = 50;

  private final List<ImageWindow> windows;
  private final Dimension maxSize;
  private final boolean linkPlanes;
  private final Timer watch = new Timer(WATCH_MILLIS, event -> follow());
  private final Map<ImageWindow, String> regions = new HashMap<>();
  private final Map<ImageWindow, Integer> planes = new HashMap<>();

  /** The zoom of all windows. */
  private double zoom;

  LinkedViews(List<ImageWindow> windows, Dimension maxSize, boolean linkPlanes) {
    this.windows = new ArrayList<>(windows);
    this.maxSize = maxSize;
    this.linkPlanes = linkPlanes;
  }

  /** The link ends when one window is left. */
  void start() {
    zoom = windows.get(0).getCanvas().getMagnification();
    note();
    watch.start();
  }

  /** Shows as much around a rectangle's centre as fits into a canvas of this size. */
  static void showRegion(ImageWindow window, Rectangle around, double zoom, Dimension maxSize) {
    ImagePlus image = window.getImagePlus();
    ImageCanvas canvas = window.getCanvas();
    int width = (int) Math.max(1, Math.min(image.getWidth(), maxSize.width / zoom));
    int height = (int) Math.max(1, Math.min(image.getHeight(), maxSize.height / zoom));
    Dimension size = new Dimension((int) Math.round(width * zoom), (int) Math.round(height * zoom));
    boolean resized = !size.equals(canvas.getSize());
    canvas.setSize(size.width, size.height);
    canvas.setSourceRect(
        new Rectangle(
            around.x + around.width / 2 - width / 2,
            around.y + around.height / 2 - height / 2,
            width,
            height));
    canvas.setMagnification(zoom);
    if (resized) {
      window.pack();
    }
    image.repaintWindow();
  }

  private static String region(ImageWindow window) {
    return window.getCanvas().getSrcRect() + " " + window.getCanvas().getMagnification();
  }

  private void note() {
    for (ImageWindow window : windows) {
      regions.put(window, region(window));
      planes.put(window, window.getImagePlus().getCurrentSlice());
    }
  }

  private void follow() {
    windows.removeIf(window -> window.isClosed() || window.getImagePlus() == null);
    if (windows.size() < 2) {
      watch.stop();
      return;
    }
    for (ImageWindow leader : windows) {
      if (!region(leader).equals(regions.get(leader))) {
        followRegion(leader);
        break;
      }
      Integer plane = leader.getImagePlus().getCurrentSlice();
      if (linkPlanes && !plane.equals(planes.get(leader)) && !IJ.macroRunning()) {
        followPlane(leader.getImagePlus());
        break;
      }
    }
    note();
  }

  private void followRegion(ImageWindow leader) {
    ImageCanvas canvas = leader.getCanvas();
    // A window grows when it is zoomed, and would cover the others; one that is resized sets the
    // largest size.
    if (canvas.getMagnification() == zoom) {
      maxSize.setSize(
          Math.max(maxSize.width, canvas.getWidth()), Math.max(maxSize.height, canvas.getHeight()));
    }
    zoom = canvas.getMagnification();
    Rectangle around = new Rectangle(canvas.getSrcRect());
    windows.forEach(window -> showRegion(window, around, zoom, maxSize));
  }

  /** A command that is at work on an image keeps its plane. */
  private void followPlane(ImagePlus leader) {
    for (ImageWindow window : windows) {
      ImagePlus image = window.getImagePlus();
      if (!image.equals(leader) && !image.isLocked() && !leader.isLocked()) {
        int channel = image.getNChannels() == leader.getNChannels() ? leader.getC() : image.getC();
        image.setPosition(channel, leader.getZ(), leader.getT());
      }
    }
  }
}
