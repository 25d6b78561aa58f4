package tvpwl.engine;

import java.util.ArrayList;
import java.util.List;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.image.Footprint;

/** The pixels that are picked in each plane, as a selection of the API gives them. */
public interface Picks {
  /** The footprints whose union is picked in a plane. It is called often, from any thread. */
  List<Footprint> in(int channel, int slice, int frame);

  /** The bounding rectangle, within a box, of each footprint that reaches into it. */
  default List<Box> bounds(int channel, Box box) {
    List<Box> boxes = new ArrayList<>();
    for (int t = box.min(Grid.T); t < box.end(Grid.T); t++) {
      for (int z = box.min(Grid.Z); z < box.end(Grid.Z); z++) {
        for (Footprint footprint : in(channel, z, t)) {
          Box bounds = footprint.bounds(box, z, t);
          if (!bounds.isEmpty()) {
            boxes.add(bounds);
          }
        }
      }
    }
    return boxes;
  }
}
