package tvpwl.image.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class CellsTest {
  private static final Box BOX = new Box(new int[] {10, 20, 3, 4}, new int[] {7, 5, 2, 1});

  @Test
  void theLastCellOfGivenSidesIsShorter() {
    assertEquals(
        "[[5, 4, 2, 1] at [10, 20, 3, 4], [2, 4, 2, 1] at [15, 20, 3, 4], "
            + "[5, 1, 2, 1] at [10, 24, 3, 4], [2, 1, 2, 1] at [15, 24, 3, 4]]",
        Cells.ofSides(BOX, 5, 4).toString());
  }

  @Test
  void evenCellsDifferByOneAtMost() {
    assertEquals(
        "[[2, 5, 2, 1] at [10, 20, 3, 4], [2, 5, 2, 1] at [12, 20, 3, 4], "
            + "[3, 5, 2, 1] at [14, 20, 3, 4]]",
        Cells.evenly(BOX, 3).toString());
  }

  @Test
  void anEmptyBoxHasNoCells() {
    assertEquals(0, Cells.ofSides(BOX.with(Grid.Y, 20, 0), 5, 4).count());
    assertEquals(0, Cells.ofSides(BOX.with(Grid.Z, 3, 0), 5, 4).count());
  }

  @Test
  void countsAndSizesMayExceedAnInt() {
    Box huge = Grid.of(1 << 20, 1 << 20, 1 << 10).box();
    Cells pixels = Cells.ofSides(huge, 1, 1, 1);
    assertEquals(1L << 50, pixels.count());
    assertEquals(
        "[1, 1, 1, 1] at [1048575, 1048575, 1023, 0]", pixels.cell((1L << 50) - 1).toString());
    assertEquals(1L << 50, Cells.ofSides(huge).cell(0).pixels());
  }

  @Test
  void aCoarsenedBoxHoldsEveryCellThatIsTouched() {
    assertEquals("[3, 1, 2, 1] at [2, 4, 1, 4]", BOX.coarsened(new int[] {4, 5, 2, 1}).toString());
  }
}
