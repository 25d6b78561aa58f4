package tvpwl.io.ngff;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import tvpwl.image.Raster;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Workers;
import tvpwl.io.AtomicFile;
import tvpwl.io.AtomicFolder;
import tvpwl.io.FileRaster;
import tvpwl.io.Header;
import tvpwl.io.ImageWriter;
import tvpwl.io.PendingOutput;
import tvpwl.io.PixelType;
import tvpwl.io.zarr.Node;

/**
 * Internal. Writes a store in one process. A run gives its pixels in any order, so the pixels first
 * go uncompressed into one hidden file beside the target, and are cut into chunks at the end.
 */
public final class NgffWriter extends ImageWriter {
  private final AtomicFolder folder;
  private final OutputStore store;
  private final List<Raster> rasters = new ArrayList<>();
  private final boolean intensities;
  private final Workers workers;

  /** {@link OutputStore} explains the arguments. */
  public NgffWriter(
      Path target,
      List<Header> headers,
      Path input,
      String version,
      boolean intensities,
      Workers workers) {
    super(AtomicFile.scratchOf(target));
    this.intensities = intensities;
    this.workers = workers;
    try {
      List<PartGrid> parts = new ArrayList<>();
      long bytes = 0;
      for (Header header : headers) {
        parts.add(new PartGrid(header.shape, PartGrid.defaultSides(header.shape, false)));
        rasters.add(new Uncompressed(header, bytes));
        bytes +=
            (long) header.shape.width()
                * header.shape.height()
                * header.shape.planes()
                * header.type.written().bytes;
      }
      Path draft = AtomicFile.draftOf(target);
      store =
          new OutputStore(
              Node.toWrite(draft, OutputStore.format(version, input)), headers, input, parts);
      file.reserve(bytes);
      folder = new AtomicFolder(target);
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  @Override
  public Raster raster(int series) {
    return rasters.get(series);
  }

  @Override
  public void finish(List<String> infoLines) {
    for (int series = 0; series < rasters.size(); series++) {
      Pyramid pyramid = store.pyramid(series);
      int channels = raster(series).shape().channels();
      for (long number = 0; number < pyramid.parts.count() * channels; number++) {
        PartPixels pixels =
            pyramid.pixels(pyramid.parts.part(number / channels), (int) (number % channels));
        load(raster(series), pixels);
        pyramid.write(pixels, workers);
        store.values(series).add(pixels);
      }
    }
    notWritten.addAll(store.finish(infoLines, intensities, workers, () -> {}));
  }

  private void load(Raster from, PartPixels pixels) {
    workers.forEach(
        pixels.box.planes(),
        index -> {
          Box box = pixels.box.plane(index);
          float[][] rows = new float[box.size(Grid.Y)][box.size(Grid.X)];
          int plane = from.shape().plane(pixels.channel, box.min(Grid.Z), box.min(Grid.T));
          from.read(plane, box.min(Grid.X), box.min(Grid.Y), rows);
          pixels.write(plane, box.min(Grid.X), box.min(Grid.Y), rows);
        });
  }

  @Override
  public PendingOutput output() {
    return folder;
  }

  @Override
  public void close() {
    folder.close();
    super.close();
  }

  /** One series in the hidden file, row after row. */
  private final class Uncompressed extends FileRaster {
    private final PixelType type;
    private final long start;

    Uncompressed(Header header, long start) {
      super(header);
      type = header.type.written();
      this.start = start;
    }

    @Override
    public boolean isWhole() {
      return type.isWhole();
    }

    private long offset(int plane, int x, int y) {
      return start + (((long) plane * shape().height() + y) * shape().width() + x) * type.bytes;
    }

    @Override
    public void read(int plane, int x, int y, float[][] rows) {
      for (int j = 0; j < rows.length; j++) {
        ByteBuffer bytes = ByteBuffer.allocate(rows[j].length * type.bytes);
        type.decode(file.bytes().read(offset(plane, x, y + j), bytes), 0, 1, rows[j]);
      }
    }

    @Override
    public void write(int plane, int x, int y, float[][] rows) {
      for (int j = 0; j < rows.length; j++) {
        byte[] bytes = new byte[rows[j].length * type.bytes];
        type.encode(rows[j], ByteBuffer.wrap(bytes), 0, 1);
        file.bytes().write(offset(plane, x, y + j), ByteBuffer.wrap(bytes));
      }
    }
  }
}
