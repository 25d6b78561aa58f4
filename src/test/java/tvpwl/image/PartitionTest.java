package tvpwl.image;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;

/** Partitions, tiles and strips each cover their box exactly once. */
class PartitionTest {
  private static final Box BLOCK = Grid.of(70, 50, 9, 3).box();
  private static final int[] HALO = {4, 4, 2, 1};

  private static Box anyBox(Random random) {
    Box box = BLOCK;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      box = box.with(axis, random.nextInt(BLOCK.size(axis)), 1 + random.nextInt(25));
    }
    return box.intersection(BLOCK);
  }

  private static void assertCoversOnce(Box whole, List<Box> parts) {
    assertEquals(whole.pixels(), parts.stream().mapToLong(Box::pixels).sum());
    for (int i = 0; i < parts.size(); i++) {
      assertTrue(whole.contains(parts.get(i)) && !parts.get(i).isEmpty());
      for (int j = 0; j < i; j++) {
        assertTrue(parts.get(i).intersection(parts.get(j)).isEmpty());
      }
    }
  }

  @Property(seed = "20", tries = 200)
  void aPartitionHoldsEachWantedBox(@ForAll long seed) {
    Random random = new Random(seed);
    List<Box> wanted = new ArrayList<>();
    for (int i = random.nextInt(6); i > 0; i--) {
      wanted.add(anyBox(random));
    }

    Partition partition = new Partition(BLOCK, wanted, HALO);

    List<Box> all = new ArrayList<>(partition.selected());
    all.addAll(partition.rest());
    assertCoversOnce(BLOCK, all);
    wanted.forEach(box -> assertTrue(partition.selected().stream().anyMatch(s -> s.contains(box))));
  }

  @Test
  void farBoxesAreSolvedApart() {
    List<Box> corners = List.of(Box.rectangle(0, 0, 5, 5, 0, 0), Box.rectangle(60, 40, 5, 5, 0, 0));

    List<Box> selected = new Partition(BLOCK, corners, HALO).selected();

    assertEquals(50, selected.stream().mapToLong(Box::pixels).sum());
  }

  @Property(seed = "21", tries = 200)
  void noTileIsLargerThanPlanned(@ForAll long seed) {
    Random random = new Random(seed);
    Box region = random.nextBoolean() ? BLOCK : anyBox(random);
    long budget = 4000 + random.nextInt(40_000);

    Tiling tiling = new Tiling(BLOCK, region, HALO, Box::pixels, budget);

    assertCoversOnce(region, tiling.cores());
    assertTrue(tiling.bytes() <= budget);
    tiling.cores().forEach(core -> assertTrue(tiling.padded(core).pixels() <= tiling.bytes()));
  }

  @Property(seed = "22", tries = 50)
  void stripsCoverTheirBox(@ForAll long seed) {
    Box box = anyBox(new Random(seed));
    List<Box> strips = new ArrayList<>();

    box.strips(100).forEach(strips::add);

    assertCoversOnce(box, strips);
  }
}
