package tvpwl.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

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

  /**
   * Cuts some planes into boxes of channels, slices and frames. One channel of a set is a box; a
   * run that was aborted, or that goes on in the next file, leaves several.
   */
  public List<int[][]> boxes(Set<Long> planes) {
    List<int[][]> boxes = join(planes, 1, 0, 2);
    // Where one channel skips frames, that has cut the others' movies into odd and even frames.
    boolean skips =
        boxes.stream().map(box -> box[2]).anyMatch(t -> t[t.length - 1] - t[0] >= t.length);
    return skips ? join(planes, 1, 2, 0) : boxes;
  }

  /** Along each axis in turn, joins the boxes that agree on the other two. */
  private List<int[][]> join(Set<Long> planes, int... axes) {
    List<List<List<Integer>>> boxes = new ArrayList<>();
    for (long plane : planes) {
      boxes.add(
          Arrays.stream(position(plane))
              .mapToObj(Collections::singletonList)
              .collect(Collectors.toList()));
    }
    for (int axis : axes) {
      Map<List<List<Integer>>, Set<Integer>> joined = new LinkedHashMap<>();
      for (List<List<Integer>> box : boxes) {
        List<Integer> along = box.set(axis, Collections.emptyList());
        joined.computeIfAbsent(box, others -> new TreeSet<>()).addAll(along);
      }
      boxes.clear();
      for (Map.Entry<List<List<Integer>>, Set<Integer>> entry : joined.entrySet()) {
        List<List<Integer>> box = new ArrayList<>(entry.getKey());
        box.set(axis, new ArrayList<>(entry.getValue()));
        boxes.add(box);
      }
    }
    return boxes.stream()
        .map(
            box ->
                box.stream()
                    .map(axis -> axis.stream().mapToInt(i -> i).toArray())
                    .toArray(int[][]::new))
        .collect(Collectors.toList());
  }

  /** The places in this order of a box's planes, listed in ImageJ's. */
  public long[] indices(int[][] box) {
    DimensionOrder held = new DimensionOrder(IMAGEJ, box[0].length, box[1].length, box[2].length);
    long[] indices = new long[(int) held.planes()];
    for (int i = 0; i < indices.length; i++) {
      int[] at = held.position(i);
      indices[i] = index(box[0][at[0]], box[1][at[1]], box[2][at[2]]);
    }
    return indices;
  }
}
