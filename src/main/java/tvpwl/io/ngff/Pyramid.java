package tvpwl.io.ngff;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tvpwl.image.Raster;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Subdivision;
import tvpwl.image.grid.Workers;
import tvpwl.io.PixelType;
import tvpwl.io.zarr.ArraySpec;
import tvpwl.io.zarr.ChunkCache;
import tvpwl.io.zarr.Node;
import tvpwl.io.zarr.ZarrArray;

/**
 * Internal. Writes the levels of one image. Each part writes its own files of the first few levels,
 * so no two writers share a file. The smaller levels are made once all parts are done.
 */
public final class Pyramid {
  /** The longest sides of a chunk on x, y and z, for a volume and for single planes. */
  private static final int[] CHUNK = {128, 128, 32, 1};

  private static final int[] FLAT_CHUNK = {512, 512, 1, 1};

  /** A part writes a level only while its share of that is at least this wide. */
  private static final int NARROWEST_SHARE = 64;

  /** The sides of the boxes in which the smaller levels are made. */
  private static final int[] TOP_BOX = {256, 256, 32};

  public final PartGrid parts;
  final List<Level> levels;
  final Dimensions dimensions;
  private final PixelType type;
  private final int channels;
  private final List<ZarrArray> arrays = new ArrayList<>();

  /** The number of levels that the parts write. */
  private final int shared;

  Pyramid(
      Node group,
      Dimensions dimensions,
      List<Level> levels,
      PixelType type,
      int channels,
      PartGrid parts) {
    this.dimensions = dimensions;
    this.levels = levels;
    this.type = type;
    this.channels = channels;
    this.parts = parts;
    int count = 1;
    while (count < levels.size() && dividesParts(levels.get(count))) {
      count++;
    }
    shared = count;
    for (int index = 0; index < levels.size(); index++) {
      arrays.add(new ZarrArray(group.child(String.valueOf(index)), spec(index, group.format)));
    }
  }

  private boolean isCut(int axis) {
    return parts.side[axis] < parts.whole.size(axis);
  }

  private boolean dividesParts(Level level) {
    return IntStream.rangeClosed(Grid.X, Grid.Z)
        .filter(this::isCut)
        .allMatch(
            axis ->
                parts.side[axis] % level.factor[axis] == 0
                    && (axis == Grid.Z
                        || parts.side[axis] / level.factor[axis] >= NARROWEST_SHARE));
  }

  private ArraySpec spec(int index, int format) {
    Level level = levels.get(index);
    int[] longest = parts.whole.size(Grid.Z) > 1 ? CHUNK : FLAT_CHUNK;
    int[] chunk = {1, 1, 1, 1, 1};
    int[] file = chunk.clone();
    for (int axis = Grid.X; axis <= Grid.Z; axis++) {
      int box =
          index >= shared
              ? TOP_BOX[axis]
              : isCut(axis) ? parts.side[axis] / level.factor[axis] : level.size[axis];
      if (box >= level.size[axis]) {
        chunk[axis] = Math.min(level.size[axis], longest[axis]);
        file[axis] = Subdivision.pieces(level.size[axis], chunk[axis]) * chunk[axis];
      } else {
        chunk[axis] = divisor(box, longest[axis]);
        file[axis] = box;
      }
    }
    return ArraySpec.of(
        format,
        type.name().toLowerCase(Locale.ROOT),
        dimensions.arrange(axis -> axis == Dimensions.C ? channels : level.size[axis]),
        dimensions.arrange(axis -> chunk[axis]),
        dimensions.arrange(axis -> file[axis]),
        format == 3);
  }

  /**
   * The largest divisor up to a limit, or the length itself if all such divisors are far smaller.
   */
  private static int divisor(int length, int limit) {
    for (int side = Math.min(length, limit); 4 * side > limit; side--) {
      if (length % side == 0) {
        return side;
      }
    }
    return length;
  }

  /** Room for one channel of a part, to be filled and then written. */
  public PartPixels pixels(Box part, int channel) {
    return new PartPixels(levels.get(0).shape(channels), type, channel, part);
  }

  /** Writes a part's files, at each level that the parts share. */
  public void write(PartPixels part, Workers workers) {
    PartPixels pixels = part;
    store(0, pixels, workers);
    for (int index = 1; index < shared; index++) {
      Box box = levels.get(index).covering(part.box);
      if (box.isEmpty()) {
        return;
      }
      pixels = shrunk(index, pixels, part.channel, box);
      store(index, pixels, workers);
    }
  }

  private PartPixels shrunk(int index, Raster finer, int channel, Box box) {
    PartPixels pixels = new PartPixels(levels.get(index).shape(channels), type, channel, box);
    pixels.shrink(finer, levels.get(index).step);
    return pixels;
  }

  private void store(int index, PartPixels pixels, Workers workers) {
    ZarrArray array = arrays.get(index);
    int[] chunk = Arrays.copyOf(dimensions.sizes(array.spec.chunk), Grid.AXES);
    int[] strides = dimensions.strides(array.spec.chunk);
    List<int[]> files = filesOver(array, pixels.box, pixels.channel, 1);
    Workers within = files.size() > 1 ? workers.withThreads(1) : workers;
    workers.forEach(
        files.size(),
        i -> array.write(files.get(i), at -> pixels.chunk(cell(at, chunk), strides), within));
  }

  /** The positions of the files that hold a box. A part's stored checksum depends on the order. */
  private List<int[]> filesOver(ZarrArray array, Box box, int firstChannel, int channelCount) {
    Box range = box.coarsened(dimensions.sizes(array.spec.file));
    int[] counts = Arrays.copyOf(range.sizes(), Dimensions.C + 1);
    counts[Dimensions.C] = box.isEmpty() ? 0 : channelCount;
    List<int[]> files = new ArrayList<>();
    for (long number = 0; number < ZarrArray.count(counts); number++) {
      int[] at = ZarrArray.position(number, counts);
      files.add(
          dimensions.arrange(
              axis -> at[axis] + (axis == Dimensions.C ? firstChannel : range.min(axis))));
    }
    return files;
  }

  private Box cell(int[] position, int[] chunk) {
    int[] corner = new int[Grid.AXES];
    Arrays.setAll(
        corner, axis -> dimensions.of(axis) < 0 ? 0 : position[dimensions.of(axis)] * chunk[axis]);
    return new Box(corner, chunk);
  }

  /** The files that a part writes, in all channels. */
  public List<Path> files(Box part) {
    List<Path> files = new ArrayList<>();
    for (int index = 0; index < shared; index++) {
      for (int[] file :
          filesOver(arrays.get(index), levels.get(index).covering(part), 0, channels)) {
        files.add(arrays.get(index).path(file));
      }
    }
    return files;
  }

  /** The number of files with pixels, in all levels. */
  public long fileCount() {
    return arrays.stream().mapToLong(array -> ZarrArray.count(array.files())).sum();
  }

  /** Once all parts are written: makes the other levels, and declares all arrays. */
  void finish(Workers workers) {
    for (int index = shared; index < levels.size(); index++) {
      Raster finer = raster(index - 1);
      PartGrid boxes = new PartGrid(levels.get(index).shape(channels), TOP_BOX);
      for (long number = 0; number < boxes.count() * channels; number++) {
        store(
            index,
            shrunk(index, finer, (int) (number % channels), boxes.part(number / channels)),
            workers);
      }
    }
    arrays.forEach(array -> array.writeMetadata(dimensions.names(), new JsonObject()));
  }

  /** A level that is written. */
  Raster raster(int index) {
    return new ChunkRaster(
        levels.get(index).shape(channels), type, arrays.get(index), dimensions, new ChunkCache());
  }
}
