package tvpwl.io;

/** Internal. The order in which a file runs through channels, slices and frames. */
public final class DimensionOrder {
  public static final String IMAGEJ = "CZT";

  /** The numbers of channels, slices and frames. */
  public final int[] sizes;

  /** The letters of {@link #IMAGEJ}, the fastest first. */
  private final String order;

  public DimensionOrder(String order, int... sizes) {
    this.order = order;
    this.sizes = sizes;
  }

  public static boolean isOrder(String order) {
    return order.matches("CZT|CTZ|ZCT|ZTC|TCZ|TZC");
  }

  /** As a double, because a damaged header's product may overflow a long. */
  public double planes() {
    return (double) sizes[0] * sizes[1] * sizes[2];
  }

  /** The place in the file's order of a channel, slice and frame. */
  public long index(int... position) {
    long index = 0;
    for (int i = 2; i >= 0; i--) {
      int axis = IMAGEJ.indexOf(order.charAt(i));
      index = index * sizes[axis] + position[axis];
    }
    return index;
  }

  /** The inverse of {@link #index}. */
  public int[] position(long index) {
    int[] position = new int[3];
    long rest = index;
    for (int i = 0; i < 3; i++) {
      int axis = IMAGEJ.indexOf(order.charAt(i));
      position[axis] = (int) (rest % sizes[axis]);
      rest /= sizes[axis];
    }
    return position;
  }

  /** Pages that are listed in this order, listed in ImageJ's. */
  public int[] toImageJ(int[] pages) {
    DimensionOrder imageJ = new DimensionOrder(IMAGEJ, sizes);
    int[] sorted = new int[pages.length];
    for (int i = 0; i < pages.length; i++) {
      sorted[(int) imageJ.index(position(i))] = pages[i];
    }
    return sorted;
  }
}
