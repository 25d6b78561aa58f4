package tvpwl.noise.defect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How the runs of one value end in a sample. That tells a fill, which was painted over the data,
 * from the ground of a dark image, which is data.
 */
final class Borders {
  private static final int SHORTEST_RUN = 4;

  /** Every third row and column is walked. */
  private static final int STRIDE = 3;

  /** The pixels in runs. */
  long pixels;

  private int ends;

  /** Ends at a step of one level. */
  private int faint;

  /** Ends after which the value is back within two pixels. */
  private int returning;

  /** Ends at a step of over twice the next one. */
  private int abrupt;

  private Borders() {}

  /** The borders of each value that has runs. */
  static Map<Float, Borders> of(List<float[][]> patches, double quantum) {
    Map<Float, Borders> all = new HashMap<>();
    for (float[][] patch : patches) {
      for (int y = 0; y < patch.length; y += STRIDE) {
        walk(patch[y], quantum, all);
      }
      float[] column = new float[patch.length];
      for (int x = 0; x < patch[0].length; x += STRIDE) {
        for (int y = 0; y < column.length; y++) {
          column[y] = patch[y][x];
        }
        walk(column, quantum, all);
      }
    }
    return all;
  }

  /** The number of pixels that {@link #of} walks. */
  static long walked(List<float[][]> patches) {
    long pixels = 0;
    for (float[][] patch : patches) {
      pixels += 2L * patch.length * patch[0].length / STRIDE;
    }
    return pixels;
  }

  /**
   * Whether the detector itself gives this value so often: its noise is under a level, or the value
   * is the ground between photons or under a dark signal. Saturation is not data, however ragged.
   */
  boolean isData(boolean isLeast, boolean isGreatest) {
    return faint > 0.5 * ends
        || returning > (isGreatest ? 0.6 : 0.3) * ends
        || (isLeast && abrupt < 0.25 * ends);
  }

  /** Whether the value comes and goes with the noise, as at the rim of a saturated area. */
  boolean isRagged() {
    return returning > 0.1 * ends;
  }

  /** Whether the data beside the value keep well away from it. */
  boolean isApart() {
    return abrupt >= 0.5 * ends;
  }

  private static void walk(float[] line, double quantum, Map<Float, Borders> all) {
    int start = 0;
    for (int i = 1; i <= line.length; i++) {
      if (i == line.length || line[i] != line[start]) {
        if (i - start >= SHORTEST_RUN) {
          // Adding 0 turns −0 into 0.
          Float value = line[start] + 0f;
          Borders borders = all.get(value);
          if (borders == null) {
            borders = new Borders();
            all.put(value, borders);
          }
          borders.pixels += i - start;
          borders.end(line, i, 1, quantum);
          borders.end(line, start - 1, -1, quantum);
        }
        start = i;
      }
    }
  }

  /** Counts the end of a run whose first pixel outside is at this index. */
  private void end(float[] line, int index, int step, double quantum) {
    int last = index + 2 * step;
    if (last < 0 || last >= line.length || Float.isNaN(line[index])) {
      return;
    }
    float value = line[index - step];
    double jump = Math.abs((double) line[index] - value);
    int next = index + step;
    while (line[next] == line[index] && next > 0 && next < line.length - 1) {
      next += step;
    }
    ends++;
    faint += jump < 1.5 * quantum ? 1 : 0;
    returning += line[index + step] == value || line[last] == value ? 1 : 0;
    abrupt += jump > 2 * Math.abs((double) line[next] - line[index]) ? 1 : 0;
  }
}
