package tvpwl;

import java.util.Collections;
import java.util.List;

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
}
