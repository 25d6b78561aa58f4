package tvpwl.estimate;

import java.util.function.Function;
import tvpwl.grid.Box;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.solver.Model;

/** Chooses the weight of the penalised form from the data. */
public final class Strength {
  private Strength() {}

  /**
   * The factor c of α(x) = c·σ(x), where σ(x) is {@link LocalSigma} if the noise has a gain and the
   * noise's σ if not.
   *
   * @param block the channel's first block: it has length 1 on an axis that is not smoothed along
   * @param noise a model whose σ is positive
   * @param models the regulariser on any box of the channel that lies within one block
   */
  public static double choose(
      Source channel, Box block, Noise noise, Function<Box, Model> models, Workers workers) {
    return 1.6 / channel.grid().resized(block).dimensions();
  }
}
