package tvpwl.auto.pilot;

import java.util.List;
import tvpwl.auto.heuristic.Fitted;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.pilot.fourier.Spectra;
import tvpwl.auto.pilot.fourier.Sums;
import tvpwl.auto.pilot.fourier.WindowLayout;
import tvpwl.auto.pilot.fourier.WindowNoise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Sampler;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

/**
 * How far a channel's neighbouring slices show the same things, from a bounded sample of pairs.
 *
 * <p>Take a Fourier coefficient in the sum of two slices and in their difference, with the powers s
 * and d. Its likeness (s − d)/(s + d) is 1 where both slices have it alike, and 0 on average for
 * noise or for unrelated things. Every coefficient that stands out from the noise counts the same,
 * so the many faint ones decide, and those are the ones that a third axis can help.
 */
public final class SliceLikeness {
  private static final int MOST_PAIRS = 8;
  private static final int LONGEST_SIDE = 256;

  /** Noise alone reaches this s + d in one coefficient of 2000. */
  private static final float STANDS_OUT = 10;

  /** Fewer coefficients than this say nothing, and pull the mean towards 0. */
  private static final int FEW_COEFFICIENTS = 10;

  private double strongSum;
  private long strongCount;
  private double faintSum;
  private long faintCount;

  private SliceLikeness() {}

  /** The channel has several planes along the axis, which is z, or t for frames in their place. */
  public static SliceLikeness of(Source channel, int axis, Noise noise, Workers workers) {
    SliceLikeness likeness = new SliceLikeness();
    Grid grid = channel.grid();
    if (noise.sigma() == 0 || grid.spacing(axis) > Pilot.FURTHEST_PLANES) {
      return likeness;
    }
    int[] sides = {LONGEST_SIDE, LONGEST_SIDE, 1, 1};
    sides[axis] = 2;
    List<Box> pairs = Sampler.boxes(grid, sides, MOST_PAIRS, 0);
    Workers single = workers.withThreads(1).withRecycler(Recycler.NONE);
    SliceLikeness[] ofPairs = new SliceLikeness[pairs.size()];
    workers.forEach(
        ofPairs.length,
        i -> {
          Box pair = pairs.get(i);
          // Two frames are laid out as two slices are, and share the first one's noise model.
          Box block = axis == Grid.Z ? pair : pair.with(Grid.Z, 0, 2).with(Grid.T, 0, 1);
          Noise model = axis == Grid.Z ? noise : noise.over(pair.plane(0));
          Patch raw = new Patch(block.relativeTo(block), channel.read(pair));
          ofPairs[i] = new SliceLikeness();
          ofPairs[i].add(new PilotData(raw, block, model, 1, single));
        });
    for (SliceLikeness one : ofPairs) {
      likeness.strongSum += one.strongSum;
      likeness.strongCount += one.strongCount;
      likeness.faintSum += one.faintSum;
      likeness.faintCount += one.faintCount;
    }
    return likeness;
  }

  /** Whether there is enough structure to tell that smoothing along z would harm. */
  public boolean isUnlike() {
    // Noise alone makes one coefficient in 2000 stand out; structure makes ten times as many.
    return strongCount > FEW_COEFFICIENTS + faintCount / 200 && !exceeds(PilotHeuristics.UNLIKE);
  }

  /** Whether smoothing along z will help. */
  public boolean isAlike() {
    return exceeds(PilotHeuristics.ALIKE);
  }

  public boolean isClearlyAlike() {
    return exceeds(PilotHeuristics.CLEARLY_ALIKE);
  }

  private boolean exceeds(Fitted least) {
    // Slices whose faint coefficients are alike share their noise, as interpolated ones do.
    return strongSum > least.get() * (strongCount + FEW_COEFFICIENTS)
        && faintSum <= PilotHeuristics.SHARED_NOISE.get() * faintCount;
  }

  private void add(PilotData data) {
    Box box = data.scaled.box;
    data.fillGaps(Workers.SERIAL);
    PilotPass pass = new PilotPass(Stage.MIDDLE, box, true, false, box);
    PlaneGroup group = new PlaneGroup(pass, pass.windows(box), 0, 0);
    float[][][] planes = new float[2][group.height()][group.width()];
    float[][] rows = new float[2][group.width()];
    for (int y = 0; y < group.height(); y++) {
      group.copyRow(rows[0], data.scaled, 0, y);
      group.copyRow(rows[1], data.scaled, 1, y);
      Sums.weighted(planes[0][y], rows, 0, pass.cosines[0], 2);
      Sums.weighted(planes[1][y], rows, 0, pass.cosines[1], 2);
    }
    WindowLayout layout = new WindowLayout(pass.stage.side, group.width());
    WindowNoise noise = new WindowNoise(layout, group.windows.count(Grid.Y));
    noise.place(group.windows, box, data.correlation, PilotHeuristics.MIRRORED_NOISE.isOn());
    new WindowVariances(layout).find(noise.variances, planes[0], group, data);
    Spectra sum = new Spectra(layout, 0);
    Spectra difference = new Spectra(layout, 0);
    for (int row = 0; row < noise.variances.length; row++) {
      noise.select(row, 1);
      sum.read(planes[0], row, noise, true);
      difference.read(planes[1], row, noise, true);
      for (int i = 0; i < layout.side; i++) {
        add(sum.power(row, i % 2, i / 2), difference.power(row, i % 2, i / 2));
      }
    }
  }

  private void add(float[] sums, float[] differences) {
    for (int i = 0; i < sums.length; i++) {
      float both = sums[i] + differences[i];
      if (both > STANDS_OUT) {
        strongSum += (sums[i] - differences[i]) / both;
        strongCount++;
      } else if (both > 0) {
        faintSum += (sums[i] - differences[i]) / both;
        faintCount++;
      }
    }
  }
}
