package tvpwl.solver;

import java.util.ArrayList;
import java.util.List;

/** The figures of each iteration of a solve, in the image's units, for a convergence plot. */
public final class History {
  private final List<Double> residuals = new ArrayList<>();
  private final List<Double> gaps = new ArrayList<>();

  private double level;

  /** Sets δ/√N, which the gaps are measured from. */
  public void setLevel(double value) {
    level = value;
  }

  /** The paper's residual. */
  public double[] residuals() {
    return residuals.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** δ − ‖u − f‖. */
  public double[] gaps() {
    return gaps.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The RMS is that of u − f over so many pixels. */
  void add(double residual, double rms, long pixels) {
    residuals.add(residual);
    gaps.add((level - rms) * Math.sqrt((double) pixels));
  }
}
