package tvpwl.noise;

import java.util.Arrays;
import tvpwl.grid.Rows;

/**
 * Finds hot and dead pixels: those that no noise explains, and that no lens can have made.
 *
 * <p>A lens spreads a point along both axes. So a pixel counts only if, on one axis at least, its
 * neighbours stand clearly lower than they would beside the sharpest real spot.
 */
final class Outliers {
  /** A pixel's fate depends on none that is further away. */
  static final int REACH = 8;

  /** Bernstein's bound for a chance of e⁻¹⁸ is 6 standard deviations and 12 photons. */
  private static final double DEVIATIONS = 6;

  private static final double PHOTONS = 12;

  /** Few small spots give no gain, so this many deviations must cover their photons. */
  private static final double LEAST_DEVIATIONS = 11;

  /** A Gaussian spot of σ = 0.7 pixels lifts its neighbours by this share of its height. */
  private static final double SPOT_LIFT = 0.27;

  /** The standard deviations by which a lift must stay under that. */
  private static final double MARGIN = 2.6;

  /** No spot, however coarsely it is sampled, lifts its neighbours by less than this share. */
  private static final double LEAST_LIFT = 0.1;

  /** A pixel is examined if it stands out from those above and below by this many deviations. */
  private static final float SUSPECT = 8;

  /** A pixel is raised if it follows by this share of the height. */
  private static final double RAISED = 0.3;

  private static final int CROWD_REACH = 3;

  private final Sheet sheet;
  private final Noise noise;
  private final double[] ring = new double[8];
  private final Places found = new Places();

  /** Pixels that fail only by their neighbours, which may be outliers themselves. */
  private final Places lifted = new Places();

  private Outliers(Sheet sheet, Noise noise) {
    this.sheet = sheet;
    this.noise = noise;
  }

  /** Marks the outliers as missing, and lists them. */
  static Places drop(Sheet sheet, Noise noise) {
    Outliers outliers = new Outliers(sheet, noise);
    if (noise.sigma() > 0 && sheet.width > 2 && sheet.height > 2) {
      outliers.scan();
      outliers.dropFrom(0);
      int first = outliers.found.size();
      for (int i = 0; i < outliers.lifted.size(); i++) {
        outliers.examine(outliers.lifted.x(i), outliers.lifted.y(i), false);
      }
      outliers.dropFrom(first);
    }
    return outliers.found;
  }

  private void dropFrom(int first) {
    for (int i = first; i < found.size(); i++) {
      sheet.drop(found.x(i), found.y(i));
    }
  }

  /** Examines the few pixels that stand out from those above and below. */
  private void scan() {
    float[] limit = new float[sheet.width];
    float[] excess = new float[sheet.width];
    int above = 0;
    for (int y = 0; y < sheet.height; y++) {
      float[] row = sheet.rows[y];
      // excess = ((2f − up − down)/σ)² − SUSPECT²·variance/σ²
      Rows.combine(limit, sheet.rows[y > 0 ? y - 1 : 1], sheet.rows[below(y)], 1);
      Rows.affine(limit, limit, 0.5f, 0);
      Rows.difference(excess, row, limit, (float) (2 / noise.sigma()));
      Rows.product(excess, excess, excess);
      noise.relativeVariances(limit, limit);
      Rows.add(excess, limit, -SUSPECT * SUSPECT);
      // The middle of three outliers in a column does not stand out so.
      for (; above < found.size(); above++) {
        excess[found.x(above)] = 1;
      }
      for (int x = nextSuspect(excess, 0); x < row.length; x = nextSuspect(excess, x + 1)) {
        if (!Float.isNaN(row[x])) {
          examine(x, y, true);
        }
      }
    }
  }

  private int below(int y) {
    return y + 1 < sheet.height ? y + 1 : y - 1;
  }

  private static int nextSuspect(float[] excess, int from) {
    int x = from;
    while (x < excess.length && excess[x] < 0) {
      x++;
    }
    return x;
  }

  private void examine(int x, int y, boolean firstRound) {
    double value = sheet.rows[y][x];
    int corners = gather(x, y, 1, 1, 0);
    int count = corners > 1 ? corners : gather(x, y, 1, 0, corners);
    if (count < 2) {
      return;
    }
    // The ground is the median of the corners that errs away from the pixel.
    Arrays.sort(ring, 0, count);
    int sign = value > ring[(count - 1) / 2] ? 1 : -1;
    double ground = ring[sign > 0 ? (count - 1) / 2 : count / 2];
    double height = sign * (value - ground);
    double photon = Math.max(0, sign * noise.gain());
    double deviation = Math.sqrt(noise.variance(ground));
    if (height
        < Math.max(LEAST_DEVIATIONS * deviation, DEVIATIONS * deviation + PHOTONS * photon)) {
      return;
    }
    double across = lift(sheet.at(x - 1, y), sheet.at(x + 1, y), ground, sign);
    double down = lift(sheet.at(x, y - 1), sheet.at(x, y + 1), ground, sign);
    double spread = Math.sqrt(noise.variance(ground + sign * SPOT_LIFT * height));
    double limit =
        Math.min(SPOT_LIFT * height - MARGIN * spread, LEAST_LIFT * height + deviation / 2);
    if (isCrowded(x, y, height) || sign * (ground - farGround(x, y, sign)) > height / 4) {
      return;
    }
    // Between other outliers on both axes, only the corners speak.
    boolean alone = !firstRound && Double.isNaN(across) && Double.isNaN(down);
    if ((across < limit || down < limit || alone) && !isOnLine(x, y, ground, sign * height)) {
      found.add(x, y);
    } else if (firstRound && !(Double.isNaN(across) && Double.isNaN(down))) {
      lifted.add(x, y);
    }
  }

  /** The ground two pixels further out, above which the pixel may be just the top of a spot. */
  private double farGround(int x, int y, int sign) {
    int count = gather(x, y, 2, 2, gather(x, y, 3, 0, 0));
    Arrays.sort(ring, 0, count);
    return count == 0 ? Double.NaN : ring[sign > 0 ? count / 2 : (count - 1) / 2];
  }

  /** Appends to the ring the finite pixels at an offset, turned by each right angle. */
  private int gather(int x, int y, int across, int down, int from) {
    int count = from;
    int dx = across;
    int dy = down;
    for (int turn = 0; turn < 4; turn++) {
      float value = sheet.at(x + dx, y + dy);
      if (!Float.isNaN(value)) {
        ring[count++] = value;
      }
      int turned = -dy;
      dy = dx;
      dx = turned;
    }
    return count;
  }

  /** How far two opposite neighbours follow the pixel; NaN where both are missing. */
  private static double lift(float one, float other, double ground, int sign) {
    double mean = Float.isNaN(one) ? other : Float.isNaN(other) ? one : 0.5 * one + 0.5 * other;
    return sign * (mean - ground);
  }

  /**
   * Whether a raised neighbour leads on to a raised pixel further out, as a line or an edge does.
   */
  private boolean isOnLine(int x, int y, double ground, double height) {
    for (int near = 0; near < 9; near++) {
      int dx = near % 3 - 1;
      int dy = near / 3 - 1;
      if (near != 4 && (sheet.at(x + dx, y + dy) - ground) / height > RAISED) {
        for (int far = 0; far < 9; far++) {
          int farX = dx + far % 3 - 1;
          int farY = dy + far / 3 - 1;
          boolean further = Math.max(Math.abs(farX), Math.abs(farY)) == 2;
          if (further && (sheet.at(x + farX, y + farY) - ground) / height > RAISED) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Whether steps of a like size are common nearby, as in texture or among single photons. */
  private boolean isCrowded(int x, int y, double height) {
    int steps = 0;
    int large = 0;
    for (int j = y - CROWD_REACH; j <= y + CROWD_REACH; j++) {
      for (int i = x - CROWD_REACH; i < x + CROWD_REACH; i++) {
        double step = Math.abs((double) sheet.at(i + 1, j) - sheet.at(i, j));
        if (!Double.isNaN(step) && (j != y || i < x - 1 || i > x)) {
          steps++;
          large += step > height / 5 ? 1 : 0;
        }
      }
    }
    return large > 0.3 * steps;
  }
}
