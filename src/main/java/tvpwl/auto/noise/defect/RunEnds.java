package tvpwl.auto.noise.defect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How the runs of one value end, along the rows and columns of a sample. Past the edge of a mask
 * its value is gone. A value that the detector gives by itself soon recurs, or changes by one
 * level.
 */
final class RunEnds {
  /** One row and one column in so many are walked. */
  static final int STRIDE = 3;

  int count;

  /** The ends at a step of one grey level. */
  private int byOneLevel;

  /** The ends after which the value is back within two pixels. */
  private int recurring;

  /** The ends at a step of over twice the change in the next two pixels. */
  private int abrupt;

  /** For each value that has runs as long as the side of a seed. */
  static Map<Float, RunEnds> of(List<float[][]> patches, double quantum) {
    Map<Float, RunEnds> all = new HashMap<>();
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

  boolean isData() {
    return (DefectHeuristics.ROUNDED_NOISE.isOn() && byOneLevel > count / 2)
        || (DefectHeuristics.DARK_BACKGROUND.isOn() && recurring > count / 2);
  }

  /** Whether the value comes and goes with the noise, as at the rim of a saturated area. */
  boolean isReachedByNoise() {
    return DefectHeuristics.CLIPPED_NOISE.isOn()
        && recurring > DefectHeuristics.CLIPPED_RECURRENCE.get() * count;
  }

  /** Whether the pixels beside the value mostly keep well away from it. */
  boolean isAbrupt() {
    return 2 * abrupt >= count;
  }

  private static void walk(float[] line, double quantum, Map<Float, RunEnds> all) {
    int start = 0;
    for (int i = 1; i <= line.length; i++) {
      if (i == line.length || line[i] != line[start]) {
        if (i - start >= ConstantAreas.SIDE) {
          // Adding 0 turns −0 into 0.
          RunEnds ends = all.computeIfAbsent(line[start] + 0f, value -> new RunEnds());
          ends.add(line, i, 1, quantum);
          ends.add(line, start - 1, -1, quantum);
        }
        start = i;
      }
    }
  }

  /** Counts the end of a run whose first pixel outside is at this index. */
  private void add(float[] line, int index, int direction, double quantum) {
    int last = index + 2 * direction;
    if (last >= 0 && last < line.length && !Float.isNaN(line[index])) {
      float value = line[index - direction];
      count++;
      double step = Math.abs((double) line[index] - value);
      abrupt += step > 2 * Math.abs((double) line[last] - line[index]) ? 1 : 0;
      byOneLevel += Math.rint(step / quantum) <= 1 ? 1 : 0;
      recurring += line[index + direction] == value || line[last] == value ? 1 : 0;
    }
  }
}
