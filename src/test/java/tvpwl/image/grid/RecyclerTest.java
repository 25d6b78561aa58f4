package tvpwl.image.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import org.junit.jupiter.api.Test;

/** Spare fields. */
class RecyclerTest {
  private static final Grid GRID = Grid.of(3, 2);

  @Test
  void keepsNoMoreFieldsThanItMadeAndClearsThemOnRequest() {
    Recycler recycler = Recycler.own(GRID);
    recycler.take(GRID);
    float[][] used = {{1, 2, 3}, {4, 5, 6}};
    float[] first = used[0];

    recycler.give(Grid.of(2, 2).newField(), used, GRID.newField());

    float[][] again = recycler.take(GRID);
    assertSame(first, again[0]);
    assertNull(recycler.take(GRID)[0]);
    assertArrayEquals(new float[3], Recycler.zeroRow(again, 1, 3));
  }
}
