package tvpwl.imagej.preview;

import ij.ImagePlus;
import ij.Prefs;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.AWTEvent;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Toolkit;
import java.awt.event.AWTEventListener;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Internal. Paints pieces onto an image's window, each time that ImageJ has painted it. So they are
 * on the screen alone, where no command, macro or saved file finds them. It lives on AWT's thread.
 */
public final class PreviewPainter {
  /** The removed noise is shown to this many σ on either side. */
  private static final double SIGMAS = 3;

  private static final int FONT_SIZE = 12;

  /** What is drawn of a piece. */
  public enum Content {
    NOTHING,
    RESULT,
    /** Before minus after, over the local σ, with 0 in the middle of the colours. */
    REMOVED,
    /** Values such as γ, which are not on the image's scale. */
    MAP
  }

  private final ImagePlus image;
  private final AWTEventListener listener = this::afterPaint;

  /** From the bottom up. */
  private final List<Piece> pieces = new ArrayList<>();

  private final Map<Piece, BufferedImage> pictures = new HashMap<>();
  private Content content = Content.NOTHING;
  private String label = "";
  private @Nullable DisplayColours rendered;

  public PreviewPainter(ImagePlus image) {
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

  /** The words go into a corner. With none, the painter lets go of the window. */
  public void draw(Content wanted, String words) {
    if (content == wanted && label.equals(words)) {
      return;
    }
    if (content != wanted) {
      pictures.clear();
    }
    content = wanted;
    label = words;
    Toolkit.getDefaultToolkit().removeAWTEventListener(listener);
    if (!words.isEmpty()) {
      Toolkit.getDefaultToolkit().addAWTEventListener(listener, AWTEvent.PAINT_EVENT_MASK);
    }
    repaint();
  }

  private void repaint() {
    ImageCanvas canvas = image.getCanvas();
    if (canvas != null) {
      canvas.repaint();
    }
  }

  /** The listener hears of an event before the canvas does. */
  private void afterPaint(AWTEvent event) {
    if (event.getSource().equals(image.getCanvas())) {
      EventQueue.invokeLater(this::paint);
    }
  }

  private void paint() {
    ImageCanvas canvas = image.getCanvas();
    Graphics screen = canvas == null || label.isEmpty() ? null : canvas.getGraphics();
    if (canvas == null || screen == null) {
      return;
    }
    try {
      if (content == Content.NOTHING || paintPieces(screen, canvas)) {
        paintLabel((Graphics2D) screen, canvas);
      }
    } finally {
      screen.dispose();
    }
  }

  /** Returns whether any piece was in view. */
  private boolean paintPieces(Graphics screen, ImageCanvas canvas) {
    Viewport now = Viewport.of(image);
    Rectangle source = canvas.getSrcRect();
    DisplayColours palette = null;
    for (Piece piece : pieces) {
      if (piece.view.hasPlanesOf(now) && piece.bounds.intersects(source)) {
        palette = palette != null ? palette : palette(pieces.get(pieces.size() - 1));
        if (!pictures.containsKey(piece)) {
          pictures.put(
              piece, palette.render(content == Content.REMOVED ? piece.removed : piece.after));
        }
        Graphics2D scaled = (Graphics2D) screen.create();
        // As the canvas scales the image, so that flipping moves nothing.
        scaled.scale(scale(canvas, source.width), scale(canvas, source.height));
        scaled.drawImage(
            pictures.get(piece), piece.bounds.x - source.x, piece.bounds.y - source.y, null);
        scaled.dispose();
      }
    }
    // The pieces have covered the ROIs, so the ROIs are drawn again.
    paintRois(screen, image.getHideOverlay() ? null : image.getOverlay());
    paintRois(screen, canvas.getShowAllList());
    Roi selection = image.getRoi();
    if (selection != null) {
      selection.draw(screen);
    }
    return palette != null;
  }

  private void paintRois(Graphics screen, @Nullable Overlay overlay) {
    for (Roi roi : overlay == null ? new Roi[0] : overlay.toArray()) {
      if (isOnThisPlane(roi)) {
        // A ROI takes the zoom from its image.
        ImagePlus own = roi.getImage();
        roi.setImage(image);
        roi.drawOverlay(screen);
        roi.setImage(own);
      }
    }
  }

  /** A position of 0 stands for all. */
  private boolean isOnThisPlane(Roi roi) {
    if (!roi.hasHyperStackPosition()) {
      return roi.getPosition() <= 0 || roi.getPosition() == image.getCurrentSlice();
    }
    return (roi.getCPosition() == 0 || roi.getCPosition() == image.getC())
        && (roi.getZPosition() == 0 || roi.getZPosition() == image.getZ())
        && (roi.getTPosition() == 0 || roi.getTPosition() == image.getT());
  }

  private void paintLabel(Graphics2D screen, ImageCanvas canvas) {
    screen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, (int) (FONT_SIZE * Prefs.getGuiScale())));
    screen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    FontMetrics text = screen.getFontMetrics();
    String padded = " " + label + " ";
    int bottom = canvas.getHeight();
    screen.setColor(Color.BLACK);
    screen.fillRect(0, bottom - text.getHeight(), text.stringWidth(padded), text.getHeight());
    screen.setColor(Color.WHITE);
    screen.drawString(padded, 0, bottom - text.getDescent());
  }

  private static double scale(ImageCanvas canvas, int length) {
    return Math.floor(length * canvas.getMagnification() + 0.5) / length;
  }

  /** The colours of the moment. The pictures in other colours are dropped. */
  private DisplayColours palette(Piece newest) {
    DisplayColours palette = new DisplayColours(image);
    for (int i = 0; i < newest.mapLimit.length; i++) {
      if (content == Content.REMOVED) {
        palette.setRange(i, -SIGMAS, SIGMAS);
      } else if (content == Content.MAP) {
        palette.setRange(i, 0, newest.mapLimit[i] > 0 ? newest.mapLimit[i] : 1);
      }
    }
    if (rendered == null || !palette.isLike(rendered)) {
      pictures.clear();
    }
    rendered = palette;
    return palette;
  }
}
