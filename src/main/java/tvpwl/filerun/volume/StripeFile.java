package tvpwl.filerun.volume;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import tvpwl.auto.noise.defect.ChannelMasker;
import tvpwl.auto.noise.defect.Masking;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Source;
import tvpwl.io.AtomicFile;
import tvpwl.io.BinaryFile;

/** One channel's stripes: for each plane, a float for each column and then one for each row. */
final class StripeFile implements ChannelMasker.Offsets {
  private final Path path;
  private final Shape shape;

  StripeFile(Path path, Shape shape) {
    this.path = path;
    this.shape = shape;
  }

  private long position(int axis, int z, int t) {
    long plane = (long) t * shape.slices() + z;
    return Float.BYTES
        * (plane * (shape.width() + shape.height()) + (axis == Grid.X ? 0 : shape.width()));
  }

  /**
   * Measures the stripes that are to be taken off, in every plane. If none are, no file is written.
   */
  void write(ChannelMasker masker, Source stored, Masking masking) {
    if (!masking.takesOffStripes(Grid.X) && !masking.takesOffStripes(Grid.Y)) {
      return;
    }
    Box all = stored.grid().box();
    try (AtomicFile file = new AtomicFile(path)) {
      for (int axis = Grid.X; axis <= Grid.Y; axis++) {
        for (int index = 0; index < all.planes() && masking.takesOffStripes(axis); index++) {
          Box plane = all.plane(index);
          ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * all.size(axis));
          bytes.asFloatBuffer().put(masker.offsets(stored, plane, axis));
          file.bytes().write(position(axis, plane.min(Grid.Z), plane.min(Grid.T)), bytes);
        }
      }
      file.commit();
    }
  }

  @Override
  public float[] of(int axis, int z, int t) {
    float[] offsets = new float[axis == Grid.X ? shape.width() : shape.height()];
    try (BinaryFile file = BinaryFile.open(path)) {
      ByteBuffer bytes =
          file.read(position(axis, z, t), ByteBuffer.allocate(Float.BYTES * offsets.length));
      ByteBuffer.wrap(bytes.array()).asFloatBuffer().get(offsets);
    }
    return offsets;
  }
}
