package tvpwl.testing;

import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Source;

/** A source that copies from a field in memory. */
public final class FieldSource implements Source {
  private final Grid grid;
  private final float[][] field;

  public FieldSource(Grid grid, float[][] field) {
    this.grid = grid;
    this.field = field;
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public float[][] read(Box box) {
    return Fields.crop(field, grid.box(), box);
  }
}
