package tvpwl.pilot;

import java.util.Arrays;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Recycler;
import tvpwl.grid.Source;
import tvpwl.grid.Subdivision;
import tvpwl.grid.Workers;
import tvpwl.noise.Noise;

/**
 * How far a channel's neighbouring slices show the same things, from a bounded sample of pairs.
 *
 * <p>Take a wave in the sum of two slices and in their difference, with the energies s and d. Its
 * likeness (s − d)/(s + d) is 1 where both slices have it alike, and 0 on average for noise or for
 * unrelated things. Every wave that stands out from the noise counts the same, so the many faint
 * ones decide, and those are the ones that a third axis can help.
 */
public final class SliceLikeness {
  private static final int MOST_PAIRS = 8;
  private static final int LONGEST_SIDE = 256;

  /** Noise alone reaches this s + d in one wave of 2000. */
  private static final float STANDS_OUT = 10;

  /** Fewer waves than this say nothing, and pull the mean towards 0. */
  private static final int FEW_WAVES = 10;

  /** Above this mean likeness, z gains more than it smears. */
  private static final double ALIKE = 0.4;

  private static final double CLEARLY_ALIKE = 0.55;
  private static final double UNLIKE = 0.2;

  /** Above this in the faint waves, the slices share their noise, as interpolated ones do. */
  private static final double SHARED_NOISE = 0.3;

  private double strongSum;
  private long strongWaves;
  private double faintSum;
  private long faintWaves;

  private SliceLikeness() {}

  /** The channel has several slices. */
  public static SliceLikeness of(Source channel, Noise noise, Workers workers) {
    SliceLikeness likeness = new SliceLikeness();
    Grid grid = channel.grid();
    if (noise.sigma() == 0 || grid.spacing(Grid.Z) > Pilot.FURTHEST_PLANES) {
      return likeness;
    }
    long places = (grid.size(Grid.Z) - 1L) * grid.size(Grid.T);
    places *= Subdivision.parts(grid.width(), LONGEST_SIDE);
    places *= Subdivision.parts(grid.size(Grid.Y), LONGEST_SIDE);
    int pairs = (int) Math.min(MOST_PAIRS, places);
    Workers single = workers.withThreads(1).withRecycler(Recycler.NONE);
    SliceLikeness[] parts = new SliceLikeness[pairs];
    workers.forEach(
        pairs,
        i -> {
          Box block = place(grid, i, pairs);
          Patch raw = new Patch(block.relativeTo(block), channel.read(block));
          parts[i] = new SliceLikeness();
          parts[i].add(new PilotData(raw, block, noise, 1, single));
        });
    for (SliceLikeness part : parts) {
      likeness.strongSum += part.strongSum;
      likeness.strongWaves += part.strongWaves;
      likeness.faintSum += part.faintSum;
      likeness.faintWaves += part.faintWaves;
    }
    return likeness;
  }

  /** Whether there is enough structure to tell that smoothing along z would harm. */
  public boolean isUnlike() {
    return strongWaves > FEW_WAVES + faintWaves / 200 && !exceeds(UNLIKE);
  }

  /** Whether smoothing along z will help. */
  public boolean isAlike() {
    return exceeds(ALIKE);
  }

  public boolean isClearlyAlike() {
    return exceeds(CLEARLY_ALIKE);
  }

  private boolean exceeds(double least) {
    return strongSum > least * (strongWaves + FEW_WAVES) && faintSum <= SHARED_NOISE * faintWaves;
  }

  /** Pairs lie evenly along z, and are strewn over the other axes. */
  private static Box place(Grid grid, int index, int pairs) {
    double[] shares = {
      Subdivision.golden(index),
      (0.5 + index * Math.sqrt(2)) % 1,
      (index + 0.5) / pairs,
      (0.5 + index * Math.sqrt(3)) % 1
    };
    int[] sides = {LONGEST_SIDE, LONGEST_SIDE, 2, 1};
    Box box = grid.box();
    for (int axis = 0; axis < Grid.AXES; axis++) {
      int size = Math.min(sides[axis], grid.size(axis));
      box = box.with(axis, (int) (shares[axis] * (grid.size(axis) - size + 1)), size);
    }
    return box;
  }

  private void add(PilotData data) {
    Box box = data.scaled.box;
    int height = box.size(Grid.Y);
    for (int z = 0; data.hasGaps && z < 2; z++) {
      Gaps.fillWithin(Arrays.copyOfRange(data.scaled.field, z * height, (z + 1) * height));
    }
    PilotPass pass = new PilotPass(Stage.MIDDLE, box, true, false, box);
    Slab slab = new Slab(pass, pass.windows(box), 0, 0);
    float[][][] planes = new float[2][slab.height()][slab.width()];
    float[][] rows = new float[2][slab.width()];
    for (int y = 0; y < slab.height(); y++) {
      slab.copyRow(rows[0], data.scaled, 0, y);
      slab.copyRow(rows[1], data.scaled, 1, y);
      Formula.weightedSum(planes[0][y], rows, 0, pass.cosines[0], 2);
      Formula.weightedSum(planes[1][y], rows, 0, pass.cosines[1], 2);
    }
    Lanes lanes = new Lanes(pass.stage.side, slab.width());
    WindowNoise noise = new WindowNoise(lanes, slab.windows.count(Grid.Y));
    noise.place(slab.windows, box, data.correlation);
    new WindowLevels(lanes).find(noise.levels, planes[0], slab, data);
    Waves sum = new Waves(lanes, 0);
    Waves difference = new Waves(lanes, 0);
    for (int row = 0; row < noise.levels.length; row++) {
      noise.select(row, true);
      sum.read(planes[0], row, noise, true);
      difference.read(planes[1], row, noise, true);
      for (int i = 0; i < lanes.side; i++) {
        add(sum.energy(row, i % 2, i / 2), difference.energy(row, i % 2, i / 2));
      }
    }
  }

  private void add(float[] sums, float[] differences) {
    for (int i = 0; i < sums.length; i++) {
      float both = sums[i] + differences[i];
      if (both > STANDS_OUT) {
        strongSum += (sums[i] - differences[i]) / both;
        strongWaves++;
      } else if (both > 0) {
        faintSum += (sums[i] - differences[i]) / both;
        faintWaves++;
      }
    }
  }
}
