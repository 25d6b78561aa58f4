package tvpwl;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import tvpwl.Outputs.Kind;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.image.ChannelSource;
import tvpwl.image.Raster;
import tvpwl.image.Tiling;

/** Writes one channel of the outputs: new values inside the selection, and none outside. */
final class Sink {
  private static final int STRIP_PIXELS = 1 << 17;

  private final Map<Kind, Raster> outputs;
  private final ChannelSource source;
  private final int channel;
  private final Run run;

  Sink(Run run, Map<Kind, Raster> outputs, ChannelSource source, int channel) {
    this.run = run;
    this.outputs = outputs;
    this.source = source;
    this.channel = channel;
  }

  boolean wants(Kind kind) {
    return outputs.containsKey(kind);
  }

  /** Fills a box in which nothing is selected. */
  void passThrough(Box box) {
    for (Box strip : Tiling.strips(box, STRIP_PIXELS)) {
      run.workers.checkCancelled();
      outputs.forEach(
          (kind, raster) -> {
            if (raster.keeps(plane(strip))) {
              store(raster, strip, kind == Kind.RESULT ? source.readRaw(strip) : zeros(strip));
            }
          });
    }
  }

  /**
   * Writes the core of a tile, if that output is wanted.
   *
   * @param raw the input on the tile
   * @param values gives each row of the output on the tile
   */
  void write(Kind kind, Box tile, Box core, float[][] raw, IntFunction<float[]> values) {
    Raster raster = outputs.get(kind);
    if (raster == null) {
      return;
    }
    int left = core.min(Grid.X) - tile.min(Grid.X);
    for (Box strip : Tiling.strips(core, STRIP_PIXELS)) {
      run.workers.checkCancelled();
      int z = strip.min(Grid.Z);
      int t = strip.min(Grid.T);
      List<Area> areas = run.input.selection().areas(channel, z, t);
      boolean whole = areas.stream().anyMatch(area -> area.covers(strip));
      float[][] rows = new float[strip.size(Grid.Y)][];
      for (int j = 0; j < rows.length; j++) {
        int y = strip.min(Grid.Y) + j;
        int row = tile.row(y, z, t);
        float[] line = values.apply(row);
        if (!whole) {
          float[] merged = kind == Kind.RESULT ? raw[row].clone() : new float[line.length];
          for (Area area : areas) {
            area.copy(line, merged, tile.min(Grid.X), y);
          }
          line = merged;
        }
        int width = core.size(Grid.X);
        rows[j] = line.length == width ? line : Arrays.copyOfRange(line, left, left + width);
      }
      store(raster, strip, rows);
    }
  }

  private static float[][] zeros(Box strip) {
    return new float[strip.size(Grid.Y)][strip.size(Grid.X)];
  }

  private int plane(Box strip) {
    return run.layout.shape().plane(channel, strip.min(Grid.Z), strip.min(Grid.T));
  }

  private void store(Raster raster, Box strip, float[][] rows) {
    synchronized (raster) {
      raster.write(plane(strip), strip.min(Grid.X), strip.min(Grid.Y), rows);
    }
  }
}
