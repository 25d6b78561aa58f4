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
 * Internal. Draws pieces over an image, as the lowest part of its overlay: that is the only way to
 * draw into an ImageJ window that leaves the pixels alone. Only {@link #detach} may be called off
 * AWT's thread.
 */
public final class Layer {
  /** What is drawn of a piece. */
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
  private final List<Piece> pieces = new ArrayList<>();

  private final Map<Piece, BufferedImage> pictures = new HashMap<>();
  private Content content = Content.RESULT;
  private @Nullable Palette rendered;

  /** The overlay that holds the hook, and how the image was before. */
  private @Nullable Overlay host;

  private boolean hadOverlay;
  private boolean wasHidden;

  public Layer(ImagePlus image) {
    this.image = image;
  }

  /** Puts a piece on top, and drops those that it hides. */
  public void add(Piece piece) {
    List<Piece> all = new ArrayList<>(pieces);
    all.removeIf(old -> piece.bounds.contains(old.bounds));
    all.add(piece);
    replace(all);
  }

  public void replace(List<Piece> all) {
    if (!pieces.equals(all)) {
      pieces.clear();
      pieces.addAll(all);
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
    View now = View.of(image);
    Rectangle source = canvas.getSrcRect();
    Graphics2D scaled = (Graphics2D) graphics.create();
    // As the canvas scales the image, so that flipping moves nothing.
    scaled.scale(scale(canvas, source.width), scale(canvas, source.height));
    Palette palette = null;
    for (Piece piece : pieces) {
      if (piece.view.hasPlanesOf(now) && piece.bounds.intersects(source)) {
        palette = palette != null ? palette : palette(pieces.get(pieces.size() - 1));
        if (!pictures.containsKey(piece)) {
          pictures.put(
              piece, palette.render(content == Content.REMOVED ? removed(piece) : piece.after));
        }
        scaled.drawImage(
            pictures.get(piece), piece.bounds.x - source.x, piece.bounds.y - source.y, null);
      }
    }
    scaled.dispose();
  }

  private static double scale(ImageCanvas canvas, int length) {
    return Math.floor(length * canvas.getMagnification() + 0.5) / length;
  }

  /** The colours of the moment. The pictures in other colours are dropped. */
  private Palette palette(Piece newest) {
    Palette palette = new Palette(image);
    for (int i = 0; i < newest.spread.length && content != Content.RESULT; i++) {
      double reach = newest.spread[i] > 0 ? newest.spread[i] : 1;
      palette.setRange(i, content == Content.MAP ? 0 : -reach, reach);
    }
    if (rendered == null || !palette.isLike(rendered)) {
      pictures.clear();
    }
    rendered = palette;
    return palette;
  }

  private static float[][][] removed(Piece piece) {
    float[][][] removed = new float[piece.view.count][piece.bounds.height][piece.bounds.width];
    for (int i = 0; i < removed.length; i++) {
      for (int y = 0; y < piece.bounds.height; y++) {
        for (int x = 0; x < piece.bounds.width; x++) {
          removed[i][y][x] = piece.before[i][y][x] - piece.after[i][y][x];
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
