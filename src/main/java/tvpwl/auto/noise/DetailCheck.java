package tvpwl.auto.noise;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Cells;
import tvpwl.image.grid.GaussianBlur;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

/**
 * Estimates, with no truth t, the share of the specimen's fine detail that is in a result u: ⟨Bu,
 * Bt⟩/⟨Bt, Bt⟩, where the band B is a Gaussian blur of 1 pixel minus one of 2, within planes.
 *
 * <p>For the input f = t + n, ⟨Bt, Bt⟩ is ⟨Bf, Bf⟩ less the noise's power N in the band, and ⟨Bu,
 * Bt⟩ is ⟨Bu, Bf⟩ less the noise that stayed, ⟨Bu, Bn⟩. In each cell, that noise is taken as the
 * lesser of two bounds. Noise passes no better than the input as a whole, which gives N·⟨Bu,
 * Bf⟩/⟨Bf, Bf⟩. And a filter that smooths at least as much as Wiener's has ⟨Bu, Bt⟩ ≥ ⟨Bu, Bu⟩.
 *
 * <p>A volume's mark stores the sums by the names of these fields.
 */
public final class DetailCheck {
  private static final int CELL = 8;
  private static final int STRIP = 4 * CELL;

  /** The wider blur's radius, in pixels. */
  private static final int REACH = 6;

  /** The pixels at an image's border are left out, as the blurs average less noise there. */
  private static final int BORDER = 4;

  /** The usual share by which the noise model misses N, beyond chance. */
  private static final double MODEL_ERROR = 0.01;

  /**
   * With less detail than this share of N, an error of 2 % in N would move the figure by over 0.1.
   */
  private static final double LEAST_DETAIL = 1.0 / 6;

  /** White noise's power in the band varies by N·√(CHANCE/pixels), by chance. */
  private static final double CHANCE = 24;

  // Sums over the cells, in units of the channel's variance.
  private double kept;
  private double detail;
  private double noise;
  private long pixels;

  /**
   * Adds one in {@code stride} of a box's strips. The model is the image's own, with a positive σ.
   */
  public void add(Patch data, Patch result, Box box, Noise model, int stride, Workers workers) {
    Box inner = box.intersection(data.box.grown(new int[] {-BORDER, -BORDER, 0, 0}));
    List<Box> strips =
        inner.isEmpty() ? Collections.emptyList() : inner.strips(STRIP * inner.size(Grid.X));
    DetailCheck[] found = new DetailCheck[strips.size()];
    workers.forEach(
        found.length,
        i -> {
          Box strip = strips.get(i);
          found[i] = new DetailCheck();
          if ((strip.min(Grid.Y) / STRIP + strip.min(Grid.Z) + strip.min(Grid.T)) % stride == 0) {
            found[i].addStrip(data, result, strip, model);
          }
        });
    Arrays.stream(found).forEach(this::add);
  }

  private void addStrip(Patch data, Patch result, Box strip, Noise model) {
    Box wide = strip.grown(new int[] {REACH, REACH, 0, 0}).intersection(data.box);
    float[][] f = data.crop(wide).field;
    float[][] bandF = band(f, wide, model.sigma());
    float[][] bandU = band(result.crop(wide).field, wide, model.sigma());
    Correlation correlation = model.correlation();
    double inBand =
        correlation.afterBlurs(1, 1)
            - 2 * correlation.afterBlurs(1, 2)
            + correlation.afterBlurs(2, 2);
    Noise inPlane = model.over(strip);
    for (Box cell : Cells.ofSides(strip, new int[] {CELL, CELL, 1, 1})) {
      double ff = 0;
      double uf = 0;
      double uu = 0;
      double sum = 0;
      int count = 0;
      Box own = cell.relativeTo(wide);
      for (int y = own.min(Grid.Y); y < own.end(Grid.Y); y++) {
        for (int x = own.min(Grid.X); x < own.end(Grid.X); x++) {
          double a = bandF[y][x];
          double b = bandU[y][x];
          if (Double.isFinite(a + b + f[y][x])) {
            ff += a * a;
            uf += a * b;
            uu += b * b;
            sum += f[y][x];
            count++;
          }
        }
      }
      if (ff > 0) {
        double power =
            count * inBand * inPlane.variance(sum / count, cell) / model.sigma() / model.sigma();
        kept += uf - Math.max(0, Math.min(power * Math.min(1, uf / ff), uf - uu));
        detail += ff - power;
        noise += power;
        pixels += count;
      }
    }
  }

  private static float[][] band(float[][] field, Box box, double sigma) {
    Grid grid = Grid.of(box.sizes());
    float[][] fine = GaussianBlur.apply(grid, field, 1, REACH / 2, Workers.SERIAL);
    float[][] coarse = GaussianBlur.apply(grid, field, 2, REACH, Workers.SERIAL);
    for (int y = 0; y < fine.length; y++) {
      Rows.difference(fine[y], fine[y], coarse[y], (float) (1 / sigma));
    }
    return fine;
  }

  public void add(DetailCheck other) {
    kept += other.kept;
    detail += other.detail;
    noise += other.noise;
    pixels += other.pixels;
  }

  /**
   * From 0 to 1, in hundredths; NaN where the detail is too faint beside the noise, or the sample
   * too small.
   */
  public double share() {
    // The detail must be ten times its standard error.
    boolean tells = detail > noise * Math.max(LEAST_DETAIL, 10 * Math.sqrt(CHANCE / pixels));
    return tells ? Math.rint(100 * Math.max(0, Math.min(1, kept / detail))) / 100 : Double.NaN;
  }

  /**
   * The least and the greatest share that the error in N allows, also where {@link #share} is NaN.
   * The range is 0 to 1 where the detail may be that error alone, as in a blank image.
   */
  public double[] range() {
    double error = noise * (MODEL_ERROR + 2 * Math.sqrt(CHANCE / pixels));
    return detail > 1.5 * error
        ? new double[] {Math.min(1, kept / (detail + error)), Math.max(0, kept / (detail - error))}
        : new double[] {0, 1};
  }
}
