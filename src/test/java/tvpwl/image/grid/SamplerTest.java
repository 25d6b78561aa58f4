package tvpwl.image.grid;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class SamplerTest {
  private static int[] array(List<Integer> values) {
    return values.stream().mapToInt(Integer::intValue).toArray();
  }

  @Property
  void boxesLieInsideAndKeepToTheirSidesAndCount(
      @ForAll @Size(4) List<@IntRange(min = 1, max = 40) Integer> sizes,
      @ForAll @Size(4) List<@IntRange(min = 1, max = 12) Integer> sides,
      @ForAll @IntRange(min = 1, max = 48) int count,
      @ForAll @IntRange(max = 15) int round) {
    Grid grid = Grid.of(array(sizes));

    List<Box> boxes = Sampler.boxes(grid, array(sides), count, round);

    assertTrue(!boxes.isEmpty() && boxes.size() <= count, boxes.size() + " boxes");
    for (Box box : boxes) {
      assertTrue(!box.isEmpty() && grid.box().contains(box), box.toString());
      for (int axis = 0; axis < Grid.AXES; axis++) {
        assertTrue(box.size(axis) <= sides.get(axis), box.toString());
      }
    }
  }

  @Property
  void boxesDoNotOverlap(
      @ForAll @Size(4) List<@IntRange(min = 1, max = 40) Integer> sizes,
      @ForAll @Size(4) List<@IntRange(min = 1, max = 12) Integer> sides,
      @ForAll @IntRange(min = 1, max = 48) int count,
      @ForAll @IntRange(max = 15) int round) {
    List<Box> boxes = Sampler.boxes(Grid.of(array(sizes)), array(sides), count, round);

    for (int i = 0; i < boxes.size(); i++) {
      for (Box earlier : boxes.subList(0, i)) {
        assertTrue(earlier.intersection(boxes.get(i)).isEmpty(), earlier + " and " + boxes.get(i));
      }
    }
  }
}
