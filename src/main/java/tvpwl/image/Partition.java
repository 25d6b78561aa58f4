package tvpwl.image;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;

/** Cuts a block into boxes that hold selected pixels and boxes that hold none, with no overlap. */
public final class Partition {
  private final int[] gap;
  private final List<Box> selected = new ArrayList<>();
  private final List<Box> rest = new ArrayList<>();

  /**
   * @param wanted boxes inside the block, which may overlap
   * @param gap for each axis, how far apart two boxes must be to be solved apart
   */
  public Partition(Box block, List<Box> wanted, int[] gap) {
    this.gap = gap.clone();
    split(block, new ArrayList<>(wanted));
  }

  public List<Box> selected() {
    return selected;
  }

  public List<Box> rest() {
    return rest;
  }

  private void split(Box cell, List<Box> boxes) {
    if (boxes.isEmpty()) {
      rest.add(cell);
      return;
    }
    for (int axis = 0; boxes.size() > 1 && axis < Grid.AXES; axis++) {
      if (splitAtGaps(cell, boxes, axis)) {
        return;
      }
    }
    Box hull = boxes.get(0);
    for (Box box : boxes) {
      hull = hull.hull(box);
    }
    selected.add(hull);
    Box left = cell;
    for (int axis = Grid.AXES - 1; axis >= 0; axis--) {
      addRest(left.with(axis, left.min(axis), hull.min(axis) - left.min(axis)));
      addRest(left.with(axis, hull.end(axis), left.end(axis) - hull.end(axis)));
      left = left.with(axis, hull.min(axis), hull.size(axis));
    }
  }

  private void addRest(Box box) {
    if (!box.isEmpty()) {
      rest.add(box);
    }
  }

  /** False, having done nothing, where there is no gap on that axis. */
  private boolean splitAtGaps(Box cell, List<Box> boxes, int axis) {
    boxes.sort(Comparator.comparingInt(box -> box.min(axis)));
    int first = 0;
    int start = cell.min(axis);
    int reach = boxes.get(0).end(axis);
    for (int i = 1; i < boxes.size(); i++) {
      if (boxes.get(i).min(axis) - reach > gap[axis]) {
        split(cell.with(axis, start, reach - start), new ArrayList<>(boxes.subList(first, i)));
        first = i;
        start = reach;
      }
      reach = Math.max(reach, boxes.get(i).end(axis));
    }
    if (first > 0) {
      Box last = cell.with(axis, start, cell.end(axis) - start);
      split(last, new ArrayList<>(boxes.subList(first, boxes.size())));
    }
    return first > 0;
  }
}
