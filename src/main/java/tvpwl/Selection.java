package tvpwl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;

/** A choice of pixels, plane by plane. */
@FunctionalInterface
public interface Selection {
  /** Every pixel of every plane. */
  Selection ALL = of(Area.PLANE);

  /**
   * The areas whose union is chosen in a plane; none to pass the plane over. Positions count from
   * 0. It is called often, from any thread.
   */
  List<Area> areas(int channel, int slice, int frame);

  /** The same area in every plane. */
  static Selection of(Area area) {
    List<Area> areas = Collections.singletonList(area);
    return (channel, slice, frame) -> areas;
  }

  /**
   * The bounding rectangle, within a box, of each area that reaches into it. It is static, because
   * a script's selection may be a proxy, which would be handed the calls of a default method too.
   */
  @Internal
  static List<Box> bounds(Selection selection, int channel, Box box) {
    List<Box> boxes = new ArrayList<>();
    for (int index = 0; index < box.planes(); index++) {
      Box plane = box.plane(index);
      for (Area area : selection.areas(channel, plane.min(Grid.Z), plane.min(Grid.T))) {
        Box bounds = area.bounds(plane);
        if (!bounds.isEmpty()) {
          boxes.add(bounds);
        }
      }
    }
    return boxes;
  }
}
