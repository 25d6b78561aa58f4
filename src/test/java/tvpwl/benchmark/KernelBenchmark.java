package tvpwl.benchmark;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Workers;
import tvpwl.solver.Fidelity;
import tvpwl.solver.Model;
import tvpwl.solver.Solver;
import tvpwl.testing.Picture;

/** Nanoseconds for a pixel and iteration on one thread, beside a copy of the same fields. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmark {
  private static final int PIXELS = 1 << 20;
  private static final int ITERATIONS = 128;

  @Param({"TV 2D", "TV 3D", "TGV 2D"})
  public String job;

  private Grid grid;
  private Recycler recycler;
  private Model model;
  private float[][] f;
  private float[][][] from;
  private float[][][] to;

  public static void main(String[] args) throws RunnerException {
    new Runner(new OptionsBuilder().include(KernelBenchmark.class.getName()).build()).run();
  }

  @Setup
  public void prepare() {
    grid = job.endsWith("2D") ? Grid.of(1024, 1024) : Grid.of(256, 64, 64);
    recycler = Recycler.own(grid);
    model = job.startsWith("TV") ? Model.tv() : Model.tgv(1.25);
    Picture noisy = Picture.scene(grid.width(), grid.size(Grid.Y), grid.size(Grid.Z)).noisy(25, 1);
    f = grid.newField();
    for (int row = 0; row < f.length; row++) {
      System.arraycopy(noisy.pixels(), row * grid.width(), f[row], 0, grid.width());
    }
    // An iteration reads f, u, ū and p, and for TGV² also w, w̄ and q.
    int fields = job.startsWith("TV") ? 3 + grid.dimensions() : 12;
    from = new float[fields][][];
    to = new float[fields][][];
    for (int i = 0; i < fields; i++) {
      from[i] = Fields.copy(f);
      to[i] = grid.newField();
    }
  }

  @Benchmark
  @OperationsPerInvocation(PIXELS * ITERATIONS)
  public float[][] iteration() {
    float[][] u =
        new Solver(25, 1, 1, Workers.SERIAL.withRecycler(recycler))
            .iterate(grid, f, model, Fidelity.penalised(17), ITERATIONS);
    recycler.give(u);
    return u;
  }

  @Benchmark
  @OperationsPerInvocation(PIXELS)
  public float[][][] copy() {
    for (int i = 0; i < from.length; i++) {
      for (int row = 0; row < f.length; row++) {
        System.arraycopy(from[i][row], 0, to[i][row], 0, grid.width());
      }
    }
    return to;
  }
}
