package tvpwl.engine;

import java.util.ArrayList;
import java.util.List;
import tvpwl.solver.Solver;

/** Each iteration of the first block, where the settings ask for it. */
public final class History {
  /** The paper's residual. */
  public final List<Double> residuals = new ArrayList<>();

  /** δ − ‖u − f‖. */
  public final List<Double> gaps = new ArrayList<>();

  /** Records the iterations of a solve whose δ is this level times √N. */
  Solver.Listener listener(double level) {
    return (residual, rms, pixels) -> {
      residuals.add(residual);
      gaps.add((level - rms) * Math.sqrt((double) pixels));
    };
  }
}
