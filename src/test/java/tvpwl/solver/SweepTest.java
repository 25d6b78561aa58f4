package tvpwl.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicIntegerArray;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Workers;

/** The wavefront's order of rows. */
class SweepTest {
  @Property(seed = "5", tries = 150)
  void aStageRunsOnceOnARowAndAfterTheStageBeforeOnItsNeighbours(
      @ForAll @IntRange(min = 1, max = 90) int height,
      @ForAll @IntRange(min = 1, max = 40) int slices,
      @ForAll @IntRange(min = 1, max = 3) int frames,
      @ForAll @IntRange(min = 1, max = 40) int stages,
      @ForAll @IntRange(min = 1, max = 7) int threads,
      @ForAll boolean paired) {
    Grid grid = Grid.of(2000, height, slices, frames);
    AtomicIntegerArray done = new AtomicIntegerArray(grid.rows());

    new Sweep(grid, 6, new Workers(threads, () -> false), () -> null)
        .run(
            stages,
            paired,
            (stage, row, scratch) -> {
              for (int axis = Grid.Y; axis < Grid.AXES; axis++) {
                int position = grid.position(row, axis);
                int stride = grid.rowStride(axis);
                assertTrue(position == 0 || done.get(row - stride) >= stage);
                boolean looksAhead = !paired || stage % 2 == 0;
                assertTrue(
                    !looksAhead
                        || position == grid.size(axis) - 1
                        || done.get(row + stride) >= stage);
              }
              assertEquals(stage, done.getAndIncrement(row));
            });

    for (int row = 0; row < grid.rows(); row++) {
      assertEquals(stages, done.get(row));
    }
  }
}
