package tvpwl.pilot;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.noise.Noise;

/**
 * A fast estimate of the clean image, whose slope is the automatic γ.
 *
 * <p>It filters the Fourier coefficients of sliding windows twice. The first pass has small windows
 * and keeps what stands out from the noise. The second has larger ones on every axis, and keeps the
 * coefficients that are strong in the first one's result. Windows of different sizes make different
 * errors, so the second pass does not confirm those of the first.
 */
public final class Pilot {
  private static final int FIRST_SIDE = 8;
  private static final int SECOND_SIDE = 20;

  /** Planes that lie further apart than this many pixels are taken to show different things. */
  private static final double FURTHEST_PLANES = 32;

  private final PilotPass first;
  private final PilotPass second;

  /** Where the estimate is wanted, from the block's corner. */
  private final Box wanted;

  /** Where the second pass needs the first one's result. */
  private final Box guided;

  private Pilot(Box block, Box box, boolean usesZ, boolean usesT) {
    Box whole = block.relativeTo(block);
    boolean alongZ = usesZ && block.size(Grid.Z) > 1;
    boolean alongT = usesT && block.size(Grid.T) > 1;
    int planes = alongZ && alongT ? 2 : 3;
    first = new PilotPass(whole, FIRST_SIDE, alongZ ? planes : 1, alongT ? planes : 1);
    second = new PilotPass(whole, SECOND_SIDE, alongZ ? 2 * planes : 1, alongT ? 2 * planes : 1);
    wanted = box.intersection(block).relativeTo(block);
    guided = second.support(wanted);
  }

  /** The most bytes that {@link #estimate} holds at once for a box, its result included. */
  public static long bytes(Box block, Box box, int threads) {
    // The spacing may take either axis out of use, and slabs are longer along one axis than two.
    long alongOne =
        Math.max(
            new Pilot(block, box, true, false).bytes(threads),
            new Pilot(block, box, false, true).bytes(threads));
    return Math.max(alongOne, new Pilot(block, box, true, true).bytes(threads));
  }

  private long bytes(int threads) {
    long firstPass = first.scratch(guided, threads, false);
    long secondPass = Fields.bytes(wanted) + second.scratch(wanted, threads, true);
    return Fields.bytes(first.context(guided))
        + Fields.bytes(guided)
        + Math.max(firstPass, secondPass);
  }

  /**
   * A new field with the estimate on a box of one block of the channel, and NaN at missing pixels.
   * It reads the context that it needs, and none outside the block. A pixel's value depends neither
   * on the box nor on the threads.
   *
   * @param noise a model whose σ is positive
   * @param strength scales the noise's standard deviation: larger is smoother
   */
  public static float[][] estimate(
      Source channel, Box block, Box box, Noise noise, double strength, Workers workers) {
    Grid grid = channel.grid();
    Pilot pilot =
        new Pilot(
            block,
            box,
            grid.spacing(Grid.Z) <= FURTHEST_PLANES,
            grid.spacing(Grid.T) <= FURTHEST_PLANES);
    Box context = pilot.first.context(pilot.guided);
    Patch data = new Patch(context, channel.read(context.within(block)));
    return pilot.estimate(data, new PilotScale(noise, strength), workers);
  }

  private float[][] estimate(Patch data, PilotScale scale, Workers workers) {
    Patch rough = noise(first, guided, data, null, scale, workers);
    float[][] result = noise(second, wanted, data, rough, scale, workers).field;
    // The passes find the noise, not the image: an offset then costs them no digits.
    Grid grid = Grid.of(wanted.sizes());
    int shift = wanted.min(Grid.X) - data.box.min(Grid.X);
    workers.forEachRow(
        result.length,
        row -> {
          float[] f =
              data.row(
                  wanted.min(Grid.Y) + grid.position(row, Grid.Y),
                  wanted.min(Grid.Z) + grid.position(row, Grid.Z),
                  wanted.min(Grid.T) + grid.position(row, Grid.T));
          float[] u = result[row];
          for (int x = 0; x < u.length; x++) {
            u[x] = Float.isFinite(f[x + shift]) ? f[x + shift] - scale.unit * u[x] : Float.NaN;
          }
        });
    return result;
  }

  private static Patch noise(
      PilotPass pass,
      Box box,
      Patch data,
      @Nullable Patch earlier,
      PilotScale scale,
      Workers workers) {
    Patch sums = new Patch(box, Grid.of(box.sizes()).newField());
    List<Box> tiles = pass.tiles(box, workers.threads());
    workers.forEach(
        tiles.size(),
        i -> new PilotTile(pass, tiles.get(i), scale, earlier).run(data, sums, workers));
    return sums;
  }
}
