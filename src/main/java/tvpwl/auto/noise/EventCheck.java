package tvpwl.auto.noise;

import java.util.ArrayList;
import java.util.List;
import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;

/**
 * Checks along time that what a run removed holds no events. A {@link StepTest} finds the clear
 * sudden changes in the data, and the result must have kept them.
 */
public final class EventCheck {
  private static final int BIN = 2;

  /** The size of the changes that are looked for: a Gaussian's width, in pixels. */
  private static final double WIDTH = 2.4;

  /** A step of so many standard deviations is clear. */
  private static final double CLEAR = 4.5;

  /** The share of the bins in which Gaussian noise alone makes a clear step. */
  private static final double CHANCE = 1 / 150_000.0;

  /** A clear step is lost if the result has less than this share of it. */
  private static final double KEPT = 0.6;

  /** Events were removed if this share of the clear steps was lost. */
  private static final double MANY = 0.25;

  /** The lost steps must also exceed three times those of chance by so many. */
  private static final int LEAST_LOST = 8;

  /** The last frames that were added, in bins: the baseline of the next step. */
  private final List<float[][]> data = new ArrayList<>();

  private final List<float[][]> results = new ArrayList<>();
  private final MotionCheck motion = new MotionCheck();
  private long bins;
  private long clear;
  private long lost;

  /** The data and the result on a box in one frame, in bins. Frames can be made side by side. */
  public static final class Frame {
    private final Box box;
    private final Binning binning;
    private final float[][] data;
    private final float[][] result;

    public Frame(Patch data, Patch result, Box box) {
      this.box = box;
      binning = new Binning(Grid.of(box.sizes()), BIN);
      this.data = binning.means(data.crop(box).field);
      this.result = binning.means(result.crop(box).field);
    }
  }

  /** Lets go of a tile's last frames. The counts stay, and another tile may follow. */
  public void endTile() {
    data.clear();
    results.clear();
    motion.endTile();
  }

  /** Adds the next frame of a tile. The noise's σ is positive. */
  public void add(Frame frame, Noise noise) {
    if (!data.isEmpty()) {
      float[][] before = StepTest.mean(data);
      StepTest test =
          new StepTest(frame.binning, frame.data, before, noise, frame.box, 1 + 1.0 / data.size());
      count(
          test.score(test.step(frame.data, before), WIDTH),
          test.score(test.step(frame.result, StepTest.mean(results)), WIDTH));
      double binVariance = Math.max(1, noise.correlation().sumWithin(2 * BIN)) / (BIN * BIN);
      motion.add(
          frame.binning,
          frame.data,
          frame.result,
          test.deviations,
          Math.sqrt(1 + 1.0 / data.size()),
          binVariance);
    }
    data.add(frame.data);
    results.add(frame.result);
    if (data.size() > StepTest.BASELINE) {
      data.remove(0);
      results.remove(0);
    }
  }

  private void count(float[][] inData, float[][] inResult) {
    for (int row = 0; row < inData.length; row++) {
      bins += inData[row].length;
      for (int x = 0; x < inData[row].length; x++) {
        if (Math.abs(inData[row][x]) > CLEAR) {
          clear++;
          lost += inResult[row][x] / inData[row][x] < KEPT ? 1 : 0;
        }
      }
    }
  }

  public boolean removedEvents() {
    return lost > MANY * clear && lost > LEAST_LOST + 3 * CHANCE * bins;
  }

  public boolean smoothedMotion() {
    return motion.smoothedMotion();
  }
}
