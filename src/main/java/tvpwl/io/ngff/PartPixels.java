package tvpwl.io.ngff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Range;
import tvpwl.image.grid.Workers;
import tvpwl.io.PixelType;

/**
 * Internal. A box of one channel in memory, as a raster of the whole image that holds only that
 * box.
 */
public final class PartPixels implements Raster {
  public final Box box;
  public final int channel;
  private final Shape shape;
  private final PixelType type;
  private final float[][] field;

  /** The type is one that {@link PixelType#written} gives, and is not shifted. */
  PartPixels(Shape shape, PixelType type, int channel, Box box) {
    this.shape = shape;
    this.type = type;
    this.channel = channel;
    this.box = box;
    field = new float[box.size(Grid.Y) * box.planes()][box.size(Grid.X)];
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public boolean isWhole() {
    return type.isWhole();
  }

  Range range() {
    return Range.of(field, Workers.SERIAL);
  }

  private float[] row(int plane, int y) {
    int stack = plane / shape.channels();
    return field[box.row(y, stack % shape.slices(), stack / shape.slices())];
  }

  @Override
  public void read(int plane, int x, int y, float[][] rows) {
    for (int j = 0; j < rows.length; j++) {
      System.arraycopy(row(plane, y + j), x - box.min(Grid.X), rows[j], 0, rows[j].length);
    }
  }

  @Override
  public void write(int plane, int x, int y, float[][] rows) {
    int least = type == PixelType.INT16 ? Short.MIN_VALUE : 0;
    int most = least + (type == PixelType.UINT8 ? 0xff : 0xffff);
    int left = x - box.min(Grid.X);
    for (int j = 0; j < rows.length; j++) {
      float[] row = row(plane, y + j);
      System.arraycopy(rows[j], 0, row, left, rows[j].length);
      for (int i = left; isWhole() && i < left + rows[j].length; i++) {
        row[i] = Raster.quantise(row[i], least, most);
      }
    }
  }

  /**
   * Fills the box with the means of another raster's cells, whose size on each axis is the step.
   * Missing pixels do not count, and a tie rounds to the even number, so that the levels keep their
   * mean.
   */
  void shrink(Raster finer, int[] step) {
    Shape from = finer.shape();
    int left = box.min(Grid.X) * step[Grid.X];
    int top = box.min(Grid.Y) * step[Grid.Y];
    int height = Math.min(box.size(Grid.Y) * step[Grid.Y], from.height() - top);
    float[][] rows =
        new float[height][Math.min(box.size(Grid.X) * step[Grid.X], from.width() - left)];
    int[][] counts = new int[box.size(Grid.Y)][box.size(Grid.X)];
    for (int index = 0; index < box.planes(); index++) {
      float[][] sums =
          Arrays.copyOfRange(field, index * counts.length, (index + 1) * counts.length);
      int first = box.plane(index).min(Grid.Z) * step[Grid.Z];
      for (int z = first; z < Math.min(first + step[Grid.Z], from.slices()); z++) {
        finer.read(from.plane(channel, z, box.plane(index).min(Grid.T)), left, top, rows);
        for (int y = 0; y < height; y++) {
          add(rows[y], step[Grid.X], sums[y / step[Grid.Y]], counts[y / step[Grid.Y]]);
        }
      }
      for (int y = 0; y < sums.length; y++) {
        for (int x = 0; x < sums[y].length; x++) {
          float mean = sums[y][x] / counts[y][x];
          sums[y][x] = isWhole() ? (float) Math.rint(mean) : mean;
          counts[y][x] = 0;
        }
      }
    }
  }

  private static void add(float[] row, int step, float[] sums, int[] counts) {
    for (int offset = 0; offset < step; offset++) {
      for (int x = offset, cell = 0; x < row.length; x += step, cell++) {
        if (!Float.isNaN(row[x])) {
          sums[cell] += row[x];
          counts[cell]++;
        }
      }
    }
  }

  /** The chunk that covers a box, with these strides by axis. What lies outside the part is 0. */
  byte[] chunk(Box cell, int[] strides) {
    ByteBuffer out =
        ByteBuffer.allocate((int) cell.pixels() * type.bytes).order(ByteOrder.LITTLE_ENDIAN);
    Box shared = cell.intersection(box);
    int left = shared.min(Grid.X) - box.min(Grid.X);
    int stride = strides[Grid.X] * type.bytes;
    for (int z = shared.min(Grid.Z); z < shared.end(Grid.Z); z++) {
      for (int y = shared.min(Grid.Y); y < shared.end(Grid.Y); y++) {
        float[] row = field[box.row(y, z, cell.min(Grid.T))];
        int at =
            ((z - cell.min(Grid.Z)) * strides[Grid.Z] + (y - cell.min(Grid.Y)) * strides[Grid.Y])
                * type.bytes;
        for (int x = left; x < left + shared.size(Grid.X); x++, at += stride) {
          if (type.bytes == 2) {
            out.putShort(at, (short) (int) row[x]);
          } else if (type.bytes == 4) {
            out.putFloat(at, row[x]);
          } else {
            out.put(at, (byte) (int) row[x]);
          }
        }
      }
    }
    return out.array();
  }
}
