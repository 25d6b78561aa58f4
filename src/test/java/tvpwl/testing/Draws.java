package tvpwl.testing;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import tvpwl.Method;
import tvpwl.Result;
import tvpwl.Settings;

/** Scenes whose noise is drawn ten times, to see how much one click depends on luck. */
public enum Draws {
  TOMOGRAM,
  CORRELATED,
  COUNTS,
  CELLS,
  FILAMENTS,
  SPOTS;

  /** The σ that was found and the gain in decibels, over the draws. */
  public record Spread(DoubleSummaryStatistics sigmas, DoubleSummaryStatistics gains) {
    /** The largest σ over the smallest, less 1. */
    public double ofSigma() {
      return sigmas.getMax() / sigmas.getMin() - 1;
    }

    public double ofGain() {
      return gains.getMax() - gains.getMin();
    }
  }

  public Spread spread(int side) {
    Specimen specimen =
        this == SPOTS ? Specimen.SPOTS : this == FILAMENTS ? Specimen.FILAMENTS : Specimen.CELLS;
    Picture scene = specimen.draw(side, side, 1);
    Spread spread = new Spread(new DoubleSummaryStatistics(), new DoubleSummaryStatistics());
    for (long seed = 0; seed < 10; seed++) {
      Shot shot = draw(scene, seed);
      Result result = shot.run(Settings.builder(Method.TVPWL));
      spread.sigmas.accept(result.report().tuning().get(0).noise().sigma());
      spread.gains.accept(shot.gain(Picture.of(result.image()), Shot.Region.ALL));
    }
    return spread;
  }

  public Shot draw(Picture scene, long seed) {
    Picture bright = scene.map(value -> 100 * value);
    return switch (this) {
      case TOMOGRAM -> tomogram(bright, seed);
      case CORRELATED -> new Shot(Detector.withBlurredNoise(bright, 15, 0.8, 0.8, seed), bright);
      case COUNTS -> Shot.of(scene, 1, new Detector(1, 0, 0), seed);
      default -> Shot.of(scene, 10, Shot.CAMERA, seed);
    };
  }

  /** With the noise of filtered back projection, and 0 outside the circle that it covers. */
  private static Shot tomogram(Picture truth, long seed) {
    int side = truth.width();
    Random random = new Random(seed);
    double[] sums = new double[side * side];
    for (int view = 0; view < 180; view++) {
      double[] white = random.doubles(2L * side + 40, -1, 1).toArray();
      double[] filtered = new double[2 * side];
      for (int i = 0; i < filtered.length; i++) {
        for (int lag = -19; lag <= 19; lag++) {
          double ramp = lag == 0 ? 0.25 : lag % 2 == 0 ? 0 : -1 / Math.pow(Math.PI * lag, 2);
          filtered[i] += ramp * white[i + 20 + lag];
        }
      }
      double cosine = Math.cos(Math.toRadians(view));
      double sine = Math.sin(Math.toRadians(view));
      for (int i = 0; i < sums.length; i++) {
        double at = side + cosine * (i % side - side / 2) + sine * (i / side - side / 2);
        int below = (int) at;
        double fraction = at - below;
        sums[i] += (1 - fraction) * filtered[below] + fraction * filtered[below + 1];
      }
    }
    return new Shot(truth, truth)
        .with((x, y, z) -> truth.at(x, y, 0) + 8 * sums[x + side * y])
        .filled((x, y, z) -> Math.hypot(x - side / 2, y - side / 2) > side / 2, 0);
  }
}
