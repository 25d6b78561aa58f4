package tvpwl.imagej.preview;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Internal. Draws tiles over an image, as the lowest part of its overlay: that is the only way to
 * draw into an ImageJ window that leaves the pixels alone. Only {@link #detach} may be called off
 * AWT's thread.
 */
public final class PreviewOverlay {
  /** What is drawn of a tile. */
  public enum Content {
    RESULT,
    /** Before minus after, with 0 in the middle of the colours. */
    REMOVED,
    /** Values such as γ, which are not on the image's scale. */
    MAP
  }

  private final ImagePlus image;
  private final Roi hook = new Hook();

  /** From the bottom up. */
  private final List<Tile> tiles = new ArrayList<>();

  private final Map<Tile, BufferedImage> pictures = new HashMap<>();
  private Content content = Content.RESULT;
  private @Nullable DisplayColours rendered;

  /** The overlay that holds the hook, and how the image was before. */
  private @Nullable Overlay host;

  private boolean hadOverlay;
  private boolean wasHidden;

  public PreviewOverlay(ImagePlus image) {
    this.image = image;
  }

  /** Puts a tile on top, and drops those that it hides. */
  public void add(Tile tile) {
    List<Tile> all = new ArrayList<>(tiles);
    all.removeIf(old -> tile.bounds.contains(old.bounds));
    all.add(tile);
    replace(all);
  }

  public void replace(List<Tile> all) {
    if (!tiles.equals(all)) {
      tiles.clear();
      tiles.addAll(all);
      pictures.keySet().retainAll(all);
      repaint();
    }
  }

  public void draw(Content wanted) {
    if (content != wanted) {
      content = wanted;
      pictures.clear();
      repaint();
    }
  }

  /** Does nothing if the layer is still in the image's overlay. */
  public synchronized void attach() {
    if (host != null && host.equals(image.getOverlay()) && host.contains(hook)) {
      return;
    }
    detach();
    Overlay overlay = image.getOverlay();
    hadOverlay = overlay != null;
    wasHidden = image.getHideOverlay();
    host = overlay != null ? overlay : new Overlay();
    Roi[] others = host.toArray();
    host.clear();
    host.add(hook);
    for (Roi other : others) {
      host.add(other);
    }
    image.setOverlay(host);
    repaint();
  }

  /** Leaves the image's overlay as it would be without the preview. */
  public synchronized void detach() {
    if (host == null) {
      return;
    }
    host.remove(hook);
    if (host.equals(image.getOverlay())) {
      if (!hadOverlay && host.size() == 0) {
        image.setOverlay(null);
      }
      image.setHideOverlay(wasHidden);
    }
    host = null;
    repaint();
  }

  private void repaint() {
    ImageCanvas canvas = image.getCanvas();
    if (canvas != null) {
      canvas.repaint();
    }
  }

  private void paint(Graphics graphics, ImageCanvas canvas) {
    Viewport now = Viewport.of(image);
    Rectangle source = canvas.getSrcRect();
    Graphics2D scaled = (Graphics2D) graphics.create();
    // As the canvas scales the image, so that flipping moves nothing.
    scaled.scale(scale(canvas, source.width), scale(canvas, source.height));
    DisplayColours palette = null;
    for (Tile tile : tiles) {
      if (tile.view.hasPlanesOf(now) && tile.bounds.intersects(source)) {
        palette = palette != null ? palette : palette(tiles.get(tiles.size() - 1));
        if (!pictures.containsKey(tile)) {
          pictures.put(
              tile, palette.render(content == Content.REMOVED ? removed(tile) : tile.after));
        }
        scaled.drawImage(
            pictures.get(tile), tile.bounds.x - source.x, tile.bounds.y - source.y, null);
      }
    }
    scaled.dispose();
  }

  private static double scale(ImageCanvas canvas, int length) {
    return Math.floor(length * canvas.getMagnification() + 0.5) / length;
  }

  /** The colours of the moment. The pictures in other colours are dropped. */
  private DisplayColours palette(Tile newest) {
    DisplayColours palette = new DisplayColours(image);
    for (int i = 0; i < newest.displayLimit.length && content != Content.RESULT; i++) {
      double reach = newest.displayLimit[i] > 0 ? newest.displayLimit[i] : 1;
      palette.setRange(i, content == Content.MAP ? 0 : -reach, reach);
    }
    if (rendered == null || !palette.isLike(rendered)) {
      pictures.clear();
    }
    rendered = palette;
    return palette;
  }

  private static float[][][] removed(Tile tile) {
    float[][][] removed = new float[tile.view.count][tile.bounds.height][tile.bounds.width];
    for (int i = 0; i < removed.length; i++) {
      for (int y = 0; y < tile.bounds.height; y++) {
        for (int x = 0; x < tile.bounds.width; x++) {
          removed[i][y][x] = tile.before[i][y][x] - tile.after[i][y][x];
        }
      }
    }
    return removed;
  }

  /** A ROI of no size, off the image. A copy of it draws nothing. */
  @SuppressWarnings("serial")
  private final class Hook extends Roi {
    Hook() {
      super(-1, -1, 0, 0);
      // ImageJ labels no cursor.
      setIsCursor(true);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // ImageJ holds a copy of a ROI to be equal.
    public void drawOverlay(Graphics graphics) {
      ImageCanvas canvas = image.getCanvas();
      if (this == hook && canvas != null && EventQueue.isDispatchThread()) {
        paint(graphics, canvas);
      }
    }
  }
}
