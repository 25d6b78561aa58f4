package tvpwl.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tvpwl.Area;
import tvpwl.Outputs;
import tvpwl.Selection;
import tvpwl.image.ChannelSource;
import tvpwl.image.Raster;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Workers;

/** Writes one channel of the outputs: new values inside the selection, and none outside. */
final class Sink {
  private static final int STRIP_PIXELS = 1 << 16;

  private final Map<Outputs.Kind, Raster> outputs;
  private final int channel;
  private final ChannelSource input;
  private final Selection selection;
  private final Workers workers;

  Sink(
      Map<Outputs.Kind, Raster> outputs,
      int channel,
      ChannelSource input,
      Selection selection,
      Workers workers) {
    this.outputs = outputs;
    this.channel = channel;
    this.input = input;
    this.selection = selection;
    this.workers = workers;
  }

  boolean wants(Outputs.Kind output) {
    return outputs.containsKey(output);
  }

  /** Fills a box in which nothing is selected. */
  void passThrough(Box box) {
    for (int index = 0; index < box.planes(); index++) {
      for (Map.Entry<Outputs.Kind, Raster> output : outputs.entrySet()) {
        if (output.getValue().keeps(plane(output.getValue(), box.plane(index)))) {
          boolean copies = output.getKey() == Outputs.Kind.RESULT;
          for (Box strip : box.plane(index).strips(STRIP_PIXELS)) {
            workers.checkCancelled();
            store(output.getValue(), strip, copies ? input.readRaw(strip) : zeros(strip));
          }
        }
      }
    }
  }

  /**
   * Writes the core of a tile, if that output is wanted.
   *
   * @param raw the input, on the same box as the values
   * @param sigma the channel's noise
   */
  void write(
      Outputs.Kind output, Patch values, Box core, Patch raw, double sigma, Workers writers) {
    if (wants(output)) {
      List<Box> strips = core.strips(STRIP_PIXELS);
      writers.forEachRun(
          strips.size(), (from, to) -> write(output, values, strips.subList(from, to), raw, sigma));
    }
  }

  private void write(Outputs.Kind output, Patch values, List<Box> strips, Patch raw, double sigma) {
    Raster raster = Objects.requireNonNull(outputs.get(output));
    int left = strips.get(0).min(Grid.X) - values.box.min(Grid.X);
    int width = strips.get(0).size(Grid.X);
    Rounding rounding = raster.isWhole() ? new Rounding(values, channel, sigma) : null;
    float[][] rounded = new float[Math.max(1, STRIP_PIXELS / width)][];
    for (Box strip : strips) {
      workers.checkCancelled();
      int z = strip.min(Grid.Z);
      int t = strip.min(Grid.T);
      List<Area> areas = selection.areas(channel, z, t);
      boolean whole = covers(areas, strip);
      float[][] rows = new float[strip.size(Grid.Y)][];
      for (int j = 0; j < rows.length; j++) {
        int y = strip.min(Grid.Y) + j;
        float[] line = values.row(y, z, t);
        if (rounding != null) {
          line = Recycler.row(rounded, j, line.length);
          rounding.round(line, y, z, t);
        }
        if (!whole) {
          float[] merged =
              output == Outputs.Kind.RESULT ? raw.row(y, z, t).clone() : new float[line.length];
          for (Area area : areas) {
            area.copy(line, merged, values.box.min(Grid.X), y);
          }
          line = merged;
        }
        rows[j] = line.length == width ? line : Arrays.copyOfRange(line, left, left + width);
      }
      store(raster, strip, rows);
    }
  }

  private static boolean covers(List<Area> areas, Box strip) {
    for (Area area : areas) {
      if (area.covers(strip)) {
        return true;
      }
    }
    return false;
  }

  private static float[][] zeros(Box strip) {
    return Fields.uniform(Grid.of(strip.sizes()), 0);
  }

  private int plane(Raster raster, Box strip) {
    return raster.shape().plane(channel, strip.min(Grid.Z), strip.min(Grid.T));
  }

  private void store(Raster raster, Box strip, float[][] rows) {
    synchronized (raster) {
      raster.write(plane(raster, strip), strip.min(Grid.X), strip.min(Grid.Y), rows);
    }
  }
}
