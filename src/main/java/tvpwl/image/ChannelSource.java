package tvpwl.image;

import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

/** One channel of a raster, as fields. */
public final class ChannelSource implements Source {
  private final Raster raster;
  private final Shape shape;
  private final int channel;
  private final Grid grid;
  private final Workers workers;

  /**
   * The raster's planes pair up with those of the shape, or it has a single plane that serves for
   * all. The spacing is on x, y, z and t. Reads watch the workers' cancellation.
   */
  public ChannelSource(Raster raster, Shape shape, int channel, double[] spacing, Workers workers) {
    this.raster = raster;
    this.shape = shape;
    this.channel = channel;
    this.workers = workers;
    grid = new Grid(shape.box().sizes(), spacing);
  }

  /** All planes of a raster, whatever their channel and frame, as the slices of one source. */
  public static ChannelSource ofPlanes(Raster raster, Workers workers) {
    Shape shape = raster.shape();
    Shape stack = new Shape(shape.width(), shape.height(), 1, shape.planes(), 1);
    return new ChannelSource(raster, stack, 0, new double[] {1, 1, 1, 1}, workers);
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public float[][] read(Box box) {
    float[][] field = readRaw(box);
    for (float[] row : field) {
      if (Rows.mayLackPixels(row)) {
        for (int x = 0; x < row.length; x++) {
          row[x] = Float.isInfinite(row[x]) ? Float.NaN : row[x];
        }
      }
    }
    return field;
  }

  /** The pixels of a box exactly as they are stored. */
  public float[][] readRaw(Box box) {
    return readRaw(box, workers.withThreads(1).withRecycler(Recycler.NONE));
  }

  /** The same on these threads, in a field from their recycler. */
  public float[][] readRaw(Box box, Workers readers) {
    int height = box.size(Grid.Y);
    float[][] field = readers.recycler().take(grid.resized(box));
    readers.forEach(
        box.planes(),
        index -> {
          float[][] rows = new float[height][];
          for (int y = 0; y < height; y++) {
            rows[y] = Recycler.row(field, index * height + y, box.size(Grid.X));
          }
          Box place = box.plane(index);
          int plane =
              raster.shape().planes() == 1
                  ? 0
                  : shape.plane(channel, place.min(Grid.Z), place.min(Grid.T));
          synchronized (raster) {
            raster.read(plane, box.min(Grid.X), box.min(Grid.Y), rows);
          }
        });
    return field;
  }
}
