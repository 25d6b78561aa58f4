package tvpwl.imagej.preview;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.swing.SwingUtilities;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Cells;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Subdivision;
import tvpwl.io.imageplus.BitDepth;

/** Internal. What an image's window shows: a rectangle of one plane, or of each channel's. */
public final class Viewport {
  /** The side of the piece that comes first, which is where the user looks. */
  private static final int CENTRE = 256;

  /** The longest side of a piece. Each is solved with a margin, so few large ones are cheapest. */
  private static final int LONGEST = 1024;

  /** The first of the planes, as a raster numbers them; the others follow it. */
  public final int first;

  public final int count;
  private final Rectangle region;

  /** An image without a window shows all of its plane. */
  public static Viewport of(ImagePlus image) {
    ImageCanvas canvas = image.getCanvas();
    Rectangle all = new Rectangle(image.getWidth(), image.getHeight());
    return new Viewport(image, canvas == null ? all : all.intersection(canvas.getSrcRect()));
  }

  public Viewport(ImagePlus image, Rectangle region) {
    this.region = new Rectangle(region);
    boolean merged = image.getDisplayMode() == IJ.COMPOSITE;
    int components = BitDepth.of(image) == 24 ? 3 : 1;
    int number =
        merged ? image.getStackIndex(1, image.getZ(), image.getT()) : image.getCurrentSlice();
    first = (number - 1) * components;
    count = (merged ? image.getNChannels() : 1) * components;
  }

  private Viewport(Viewport planes, Rectangle region) {
    this.region = region;
    first = planes.first;
    count = planes.count;
  }

  public boolean holds(int plane) {
    return plane >= first && plane < first + count;
  }

  public boolean hasPlanesOf(Viewport other) {
    return first == other.first && count == other.count;
  }

  /** Whether it is many times the centre, so that zooming in would save much time. */
  public boolean isLarge() {
    return (long) region.width * region.height > 4L * CENTRE * CENTRE;
  }

  /** The middle of this view. */
  public Viewport centre() {
    int width = Math.min(CENTRE, region.width);
    int height = Math.min(CENTRE, region.height);
    int x = region.x + (region.width - width) / 2;
    return new Viewport(
        this, new Rectangle(x, region.y + (region.height - height) / 2, width, height));
  }

  /** The rectangles that complete the view, its centre first. */
  public List<Rectangle> missing(List<Rectangle> done) {
    List<Rectangle> pieces = new ArrayList<>();
    // The centre is solved again with the rest, which costs less than four margins around it.
    if (done.isEmpty() && isLarge()) {
      pieces.add(centre().region);
    }
    List<Rectangle> rest = new ArrayList<>();
    cut(region, rest);
    for (Rectangle covered : done) {
      List<Rectangle> left = new ArrayList<>();
      rest.forEach(piece -> subtract(piece, covered, left));
      rest = left;
    }
    rest.sort((a, b) -> Double.compare(distance(a), distance(b)));
    pieces.addAll(rest);
    return pieces;
  }

  private double distance(Rectangle piece) {
    return Math.hypot(
        piece.getCenterX() - region.getCenterX(), piece.getCenterY() - region.getCenterY());
  }

  private static void cut(Rectangle whole, List<Rectangle> pieces) {
    // Both are odd, so that one piece lies in the middle.
    int columns = Subdivision.pieces(whole.width, LONGEST) | 1;
    int rows = Subdivision.pieces(whole.height, LONGEST) | 1;
    for (Box cell :
        Cells.evenly(
            Box.rectangle(whole.x, whole.y, whole.width, whole.height, 0, 0), columns, rows)) {
      pieces.add(
          new Rectangle(cell.min(Grid.X), cell.min(Grid.Y), cell.size(Grid.X), cell.size(Grid.Y)));
    }
  }

  private static void subtract(Rectangle piece, Rectangle covered, List<Rectangle> left) {
    if (piece.intersects(covered)) {
      Collections.addAll(left, SwingUtilities.computeDifference(piece, covered));
    } else {
      left.add(piece);
    }
  }

  @Override
  public String toString() {
    return "planes " + first + "+" + count + " in " + region;
  }
}
