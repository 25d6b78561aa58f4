package tvpwl.ops;

import java.util.OptionalInt;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import tvpwl.Monitor;
import tvpwl.engine.Progress;
import tvpwl.image.grid.Range;
import tvpwl.image.grid.Workers;
import tvpwl.solver.Fidelity;
import tvpwl.solver.Minimiser;
import tvpwl.solver.Model;
import tvpwl.solver.OperatorTerm;
import tvpwl.solver.Solver;
import tvpwl.wording.Limits;

/**
 * Solves min ½‖Au − f‖² + α·J(u) by the primal-dual hybrid gradient method, with the loop that the
 * denoisers use. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * RandomAccessibleInterval<FloatType> u =
 *     new PdhgSolver(Regulariser.tvpwl(gamma)).withTolerance(1e-3).minimise(blur, f, alpha).image();
 * }</pre>
 *
 * <p>u has one to four dimensions, and is smoothed along all of them. The arguments are never
 * changed. A solve takes the threads that its caller chose with ImgLib2's {@code Parallelization},
 * or else all cores. An interrupt or the monitor ends it with a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class PdhgSolver {
  /** The tolerance refers to at least this share of the image's contrast, however small α is. */
  private static final double LEAST_UNIT = 1e-3;

  private final Regulariser regulariser;
  private final double tolerance;
  private final int maxIterations;
  private final double[] voxelSize;
  private final Monitor monitor;

  public PdhgSolver(Regulariser regulariser) {
    this(regulariser, 0.01, 20_000, new double[0], Monitor.SILENT);
  }

  private PdhgSolver(
      Regulariser regulariser,
      double tolerance,
      int maxIterations,
      double[] voxelSize,
      Monitor monitor) {
    this.regulariser = regulariser;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
    this.voxelSize = voxelSize;
    this.monitor = monitor;
  }

  /**
   * The RMS distance from the minimiser to aim for, as a fraction of α/‖A‖², which is usually near
   * the noise's σ. The default is 0.01. The distance is estimated, and not a strict bound.
   */
  public PdhgSolver withTolerance(double fraction) {
    return new PdhgSolver(
        regulariser,
        Limits.between("tolerance", fraction, 1e-9, 1),
        maxIterations,
        voxelSize,
        monitor);
  }

  /** A solve that gets this far ends, and has not converged. The default is 20,000. */
  public PdhgSolver withMaxIterations(int count) {
    return new PdhgSolver(
        regulariser, tolerance, (int) Limits.positive("max_iterations", count), voxelSize, monitor);
  }

  /** The voxel's side on each dimension of u, in any one unit, as {@link Operators} takes it. */
  public PdhgSolver withVoxelSize(double... sides) {
    return new PdhgSolver(
        regulariser, tolerance, maxIterations, Space.checkedVoxelSize(sides), monitor);
  }

  /** Reports progress to a monitor, which may also cancel the solve. */
  public PdhgSolver withMonitor(Monitor watcher) {
    return new PdhgSolver(regulariser, tolerance, maxIterations, voxelSize, watcher);
  }

  /** Denoises: A is the identity. */
  public Solution minimise(RandomAccessibleInterval<? extends RealType<?>> f, double alpha) {
    Limits.notNegative("alpha", alpha);
    Space space = new Space(f, 0, voxelSize);
    float[][] data = space.readScalar(CheckedOperator.finiteCopy(f, "f"));
    Minimiser found =
        solve(
            space,
            regulariser.model.apply(space),
            data,
            alpha,
            Fidelity.penalised(alpha),
            workers());
    return solution(
        Space.movedTo(f, space.scalar(found.image)), found.convergence.distance, alpha, found);
  }

  /**
   * Solves with an operator. Aᵀf gives u its size.
   *
   * @throws IllegalArgumentException before the solve, if Au has another size than f, if the
   *     adjoint is not A's, or if a value is not finite
   */
  public Solution minimise(
      LinearOperator operator, RandomAccessibleInterval<? extends RealType<?>> f, double alpha) {
    Limits.notNegative("alpha", alpha);
    Workers workers = workers();
    CheckedOperator checked = new CheckedOperator(operator, f, voxelSize, workers);
    Model model = regulariser.model.apply(checked.space);
    // Dividing the whole objective by ‖A‖² gives an operator of norm 1, and keeps the minimiser.
    double weight = alpha / checked.normSquared;
    float[][] start = checked.start();
    OperatorTerm term = new OperatorTerm(checked::normal, checked.gradient(start));
    Minimiser found =
        solve(checked.space, model, start, weight, Fidelity.penalised(weight, term), workers);
    return solution(checked.image(found.image), checked.distance(found.image), alpha, found);
  }

  private Workers workers() {
    return Workers.ofCaller(OptionalInt.empty(), monitor::isCancelled);
  }

  private Minimiser solve(
      Space space,
      Model model,
      float[][] start,
      double weight,
      Fidelity fidelity,
      Workers workers) {
    double contrast = Range.of(start, workers).span();
    // The unit of the tolerance is the weight, held to a range that floats can resolve.
    double unit = contrast > 0 ? Math.max(LEAST_UNIT * contrast, Math.min(weight, contrast)) : 1;
    Progress progress = Progress.of(monitor);
    Minimiser found =
        new Solver(unit, tolerance, maxIterations, workers)
            .watchedBy(progress, null)
            .solve(space.grid, start, model, fidelity, space.grid.box());
    progress.accept(1);
    return found;
  }

  private static Solution solution(
      RandomAccessibleInterval<FloatType> u, double distance, double alpha, Minimiser found) {
    return new Solution(
        u, found.convergence, distance * distance / 2 + alpha * found.convergence.regulariserValue);
  }
}
