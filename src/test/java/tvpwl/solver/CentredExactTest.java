package tvpwl.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Workers;
import tvpwl.testing.Picture;
import tvpwl.testing.Rivals;

/**
 * The centred form for κ = 0.8 and α = 24, against minimisers from an interior-point solver. The
 * pilots are blurs of the input. Those that overshoot have 2.6 times its contrast, so that the
 * range binds.
 */
class CentredExactTest {
  private static final double SIGMA = 12;

  private static Picture read(String name) {
    return Picture.read(Path.of("src/test/resources/exact", name + ".tif"));
  }

  @ParameterizedTest
  @CsvSource({
    "plane, centred",
    "plane, centred-overshoot",
    "volume, centred",
    "volume, centred-overshoot"
  })
  void reachesTheExactMinimiser(String input, String kind) {
    Picture f = read(input);
    Picture pilot = read(input + "-" + kind + "-pilot");
    Picture exact = read(input + "-" + kind);

    assertEquals(0, solve(f, pilot, 1e-4).distance(exact), 0.001 * SIGMA);
    assertEquals(0, solve(f, pilot, 0.01).distance(exact), 0.015 * SIGMA);
  }

  private static Picture solve(Picture f, Picture pilot, double tolerance) {
    Grid grid =
        new Grid(new int[] {f.width(), f.height(), f.depth(), 1}, new double[] {1, 1, 2.5, 1});
    Model model = Model.centred(new Centre(grid, Rivals.field(pilot), 0.8f, Workers.SERIAL));
    Minimiser minimiser =
        new Solver(SIGMA, tolerance, 100_000, Workers.SERIAL)
            .solve(grid, Rivals.field(f), model, Fidelity.penalised(24), grid.box());
    assertTrue(minimiser.convergence.converged);
    return Picture.of(
        f.width(), f.height(), f.depth(), (x, y, z) -> minimiser.image[grid.row(y, z, 0)][x]);
  }
}
