package tvpwl.io.ngff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.image.grid.Grid;
import tvpwl.io.PixelType;
import tvpwl.io.zarr.ChunkCache;
import tvpwl.io.zarr.ZarrArray;

/** Internal. An array's pixels, read through a cache of its chunks. */
public final class ChunkRaster implements Raster {
  private final Shape shape;
  private final PixelType type;
  private final ZarrArray array;
  private final Dimensions dimensions;
  private final ChunkCache cache;

  // By axis.
  private final int[] chunk;
  private final int[] strides;

  ChunkRaster(
      Shape shape, PixelType type, ZarrArray array, Dimensions dimensions, ChunkCache cache) {
    this.shape = shape;
    this.type = type;
    this.array = array;
    this.dimensions = dimensions;
    this.cache = cache;
    chunk = dimensions.sizes(array.spec.chunk);
    strides = dimensions.strides(array.spec.chunk);
  }

  /** How far a chunk reaches along an axis of {@link Grid}. */
  public int chunkSize(int axis) {
    return chunk[axis];
  }

  /** The bytes that have to be decoded to read one whole plane. */
  public double bytesForAPlane() {
    return array.spec.chunkBytes() / chunk[Grid.X] / chunk[Grid.Y] * shape.width() * shape.height();
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public boolean isWhole() {
    return type.isWhole();
  }

  @Override
  public void read(int plane, int x, int y, float[][] rows) {
    int stack = plane / shape.channels();
    int[] at = {x, y, stack % shape.slices(), stack / shape.slices(), plane % shape.channels()};
    for (at[Grid.Y] = y; at[Grid.Y] < y + rows.length; at[Grid.Y] = end(at, Grid.Y)) {
      int height = Math.min(end(at, Grid.Y), y + rows.length) - at[Grid.Y];
      for (at[Grid.X] = x; at[Grid.X] < x + rows[0].length; at[Grid.X] = end(at, Grid.X)) {
        float[] piece = new float[Math.min(end(at, Grid.X), x + rows[0].length) - at[Grid.X]];
        byte[] bytes = cache.get(array, dimensions.arrange(axis -> at[axis] / chunk[axis]));
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int first = 0;
        for (int axis = 0; axis < at.length; axis++) {
          first += at[axis] % chunk[axis] * strides[axis];
        }
        Arrays.fill(piece, (float) array.spec.fill);
        for (int j = 0; j < height; j++) {
          if (bytes.length > 0) {
            type.decode(buffer, (first + j * strides[Grid.Y]) * type.bytes, strides[Grid.X], piece);
          }
          System.arraycopy(piece, 0, rows[at[Grid.Y] - y + j], at[Grid.X] - x, piece.length);
        }
      }
    }
  }

  /** Where the chunk that holds a position ends on an axis. */
  private int end(int[] at, int axis) {
    return (at[axis] / chunk[axis] + 1) * chunk[axis];
  }
}
