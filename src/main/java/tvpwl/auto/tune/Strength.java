package tvpwl.auto.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;
import tvpwl.solver.Model;

/** Chooses the weight of the penalised form that has the least estimated error on a sample. */
public final class Strength {
  /** The search starts here for white noise, and moves by factors of √2. */
  private static final double START = 0.85;

  private static final int MOST_STEPS_DOWN = 9;

  /**
   * Four times the start is the limit at first order. TV is past its best there unless the image is
   * empty, and with a γ that follows the image the result no longer changes.
   */
  private static final int MOST_STEPS_UP = 3;

  private static final int MOST_ITERATIONS = 56;

  private final Risk[] risks;
  private final Workers workers;
  private final double start;

  /** 2 for TGV², which settles half as fast and bears larger weights; otherwise 1. */
  private final int order;

  private Strength(Risk[] risks, double start, int order, Workers workers) {
    this.risks = risks;
    this.start = start;
    this.order = order;
    this.workers = workers;
  }

  /**
   * The factor c of α(x) = c·σ(x), where σ(x) is {@link Specks#weights} if the noise has a gain and
   * the noise's σ if not.
   *
   * @param block the channel's first block: it has length 1 on an axis that is not smoothed along
   * @param noise a model whose σ is positive
   * @param models the regulariser on any box of the channel that lies within one block
   */
  public static double choose(
      Source channel, Box block, Noise noise, Function<Box, Model> models, Workers workers) {
    double correlation = noise.correlation().betweenNeighbours();
    StrengthSample sample = new StrengthSample(channel, block, correlation, workers);
    List<Model> bound = new ArrayList<>();
    // Making a model may take all threads and much memory, so they are made in turn.
    sample.patches.forEach(patch -> bound.add(models.apply(patch.box)));
    Risk[] risks = new Risk[bound.size()];
    Workers single = workers.withThreads(1);
    workers.forEach(
        risks.length,
        i -> {
          Patch f = sample.patches.get(i);
          Box box = f.box;
          Grid grid = channel.grid().resized(box);
          Noise inBox = noise.over(box);
          float[][] probe = new Probe(inBox.correlation()).field(grid, i);
          risks[i] = new Risk(grid, sample.core(box), f, probe, bound.get(i), inBox, single);
        });
    int order = bound.get(0).isFirstOrder() ? 1 : 2;
    // Correlated noise is coarser, and takes more weight to flatten.
    double start = START * (1 + Math.max(0, correlation));
    return new Strength(risks, start, order, workers).search();
  }

  /**
   * Walks downhill, then takes the vertex of the parabola through the last three points. Where two
   * points tie, either parabola gives their middle, so the result does not jump.
   */
  private double search() {
    double here = risk(0);
    double ahead = risk(1);
    int direction = ahead < here ? 1 : -1;
    int step = 0;
    double behind = ahead;
    ahead = direction > 0 ? ahead : risk(-1);
    while (ahead < here && step > -MOST_STEPS_DOWN && step < order * MOST_STEPS_UP) {
      step += direction;
      behind = here;
      here = ahead;
      ahead = risk(step + direction);
    }
    return vertex(step, direction, behind, here, ahead);
  }

  /**
   * The minimum of the parabola through a step and its neighbours. It is drawn over 1/c, where the
   * error, steep for a small c and flat for a large one, is nearly symmetric. Where the error still
   * falls at the last point, that is the result.
   */
  private double vertex(int step, int direction, double behind, double here, double ahead) {
    double first = 1 / factor(step - direction);
    double second = 1 / factor(step);
    double third = 1 / factor(step + direction);
    double slopeIn = (here - behind) / (second - first);
    double slopeOut = (ahead - here) / (third - second);
    // The slope is linear, and known at the middle of each step.
    double vertex = (first + second + (third - first) * slopeIn / (slopeIn - slopeOut)) / 2;
    boolean within = (vertex - first) * (third - vertex) >= 0;
    return 1 / (within && (slopeOut - slopeIn) * (third - first) > 0 ? vertex : third);
  }

  private double factor(int step) {
    return start * StrictMath.pow(2, step / 2.0);
  }

  /** The estimated error in units of σ², with a pull to the start that only a tiny image feels. */
  private double risk(int step) {
    double factor = factor(step);
    // A larger weight spreads further, and needs more iterations.
    int iterations = order * (int) Math.min(8 + 12 * factor / START, MOST_ITERATIONS);
    double[] each = new double[risks.length];
    workers.forEach(each.length, i -> each[i] = risks[i].at(factor, iterations));
    return Arrays.stream(each).sum() + 0.5 * step * step;
  }
}
