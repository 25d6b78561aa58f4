package tvpwl.image.grid;

/** A field with the box that it covers. */
public final class Patch {
  public final Box box;
  public final float[][] field;

  public Patch(Box box, float[][] field) {
    this.box = box;
    this.field = field;
  }

  /** The row at an absolute position. */
  public float[] row(int y, int z, int t) {
    return field[box.row(y, z, t)];
  }

  /** A copy of the pixels in a box, or this patch itself where the box covers the patch. */
  public Patch crop(Box inner) {
    return inner.contains(box) ? this : new Patch(inner, Fields.crop(field, box, inner));
  }
}
