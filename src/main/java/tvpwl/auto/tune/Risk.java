package tvpwl.auto.tune;

import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;
import tvpwl.solver.Fidelity;
import tvpwl.solver.Model;
import tvpwl.solver.Solver;

/**
 * Stein's unbiased estimate of the squared error on one box, by the Monte-Carlo method.
 *
 * <p>Up to a constant, the error of u(f) is ‖u − f‖² + 2·⟨b, u(f + εb) − u(f)⟩/ε, where b is a
 * probe with the noise's covariance.
 */
final class Risk {
  /** ε. A smaller one would be truer to the derivative, and more exposed to rounding. */
  private static final float NUDGE = 0.05f;

  private final Grid grid;
  private final Box core;
  private final Model model;
  private final Noise noise;
  private final float[][] f;
  private final float[][] nudged;
  private final float[][] probe;
  private final float[][] sigma;
  private final float[][] nudgedSigma;
  private final Recycler recycler;
  private final Solver solver;

  /** The error is summed over the core. The probe has variance 1, and is taken over. */
  Risk(
      Grid grid, Box core, Patch data, float[][] probe, Model model, Noise noise, Workers workers) {
    this.grid = grid;
    this.core = core;
    f = data.field;
    this.probe = probe;
    this.model = model;
    this.noise = noise;
    recycler = Recycler.own(grid);
    solver = new Solver(noise.sigma(), 1, 1, workers.withRecycler(recycler));
    nudged = grid.newField();
    float[] scale = new float[grid.width()];
    for (int row = 0; row < f.length; row++) {
      // For photon counts the identity holds with the variance at the pixel's own value.
      Noise inPlane = noise.inRow(data.box, row);
      inPlane.relativeVariances(scale, f[row]);
      inPlane.scaleByPlace(scale, data.box, 1, row);
      Rows.sqrt(scale, scale);
      Rows.affine(scale, scale, (float) (inPlane.sigma() / noise.sigma()), 0);
      Rows.product(probe[row], probe[row], scale);
      Rows.combine(nudged[row], f[row], probe[row], (float) (NUDGE * noise.sigma()));
    }
    boolean local = noise.followsSignal();
    sigma =
        local ? Specks.weights(data, noise, model, workers) : Fields.uniform(grid, noise.sigma());
    nudgedSigma =
        local ? Specks.weights(new Patch(data.box, nudged), noise, model, workers) : sigma;
  }

  /** The estimate for α(x) = factor·σ(x), in units of σ². */
  double at(double factor, int iterations) {
    float[][] u = solver.iterate(grid, f, model, Fidelity.penalised(factor, sigma), iterations);
    float[][] moved =
        solver.iterate(grid, nudged, model, Fidelity.penalised(factor, nudgedSigma), iterations);
    float perSigma = (float) (1 / noise.sigma());
    double sum = 0;
    for (int row = 0; row < f.length; row++) {
      if (grid.isRowIn(row, core)) {
        float[] terms = moved[row];
        Rows.difference(terms, terms, u[row], 2 * perSigma / NUDGE);
        Rows.product(terms, terms, probe[row]);
        Rows.difference(u[row], u[row], f[row], perSigma);
        Rows.addProduct(terms, u[row], u[row]);
        sum += sumOfPresent(terms);
      }
    }
    recycler.give(u, moved);
    return sum;
  }

  private double sumOfPresent(float[] terms) {
    double sum = Rows.sum(terms, core.min(Grid.X), core.end(Grid.X));
    if (!Double.isFinite(sum)) {
      sum = 0;
      for (int x = core.min(Grid.X); x < core.end(Grid.X); x++) {
        sum += Float.isFinite(terms[x]) ? terms[x] : 0;
      }
    }
    return sum;
  }
}
