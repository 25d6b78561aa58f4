package tvpwl.noise.defect;

import java.util.Arrays;
import tvpwl.grid.Rows;
import tvpwl.noise.Noise;

/**
 * Finds hot and dead pixels: those that no noise explains, and that no lens can have made.
 *
 * <p>A lens spreads a point along both axes. So a pixel counts only if, on one axis at least, its
 * neighbours stand clearly lower than they would beside the sharpest real spot.
 */
public final class Outliers {
  /** A pixel's fate depends on none that is further away. */
  static final int REACH = 14;

  /** Each round takes a layer off a cluster, and looks three pixels further. */
  private static final int ROUNDS = 4;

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
  private static final double LEAST_LIFT = 0.07;

  /** A pixel is examined if it stands out from those above and below by this many deviations. */
  private static final float SUSPECT = 8;

  /** A pixel is raised if it follows by this share of the height. */
  private static final double RAISED = 0.3;

  private static final int LINE_REACH = 3;
  private static final int CROWD_REACH = 3;

  private final MaskedPlane sheet;
  private final Noise noise;
  private final double[] ring = new double[8];
  private final PixelList accused = new PixelList();
  private final PixelList found = new PixelList();

  /** Pixels that fail only by their neighbours, which may be outliers themselves. */
  private final PixelList lifted = new PixelList();

  private Outliers(MaskedPlane sheet, Noise noise) {
    this.sheet = sheet;
    this.noise = noise;
  }

  /** Marks the outliers as missing, and lists them. */
  public static PixelList drop(MaskedPlane sheet, Noise noise) {
    Outliers outliers = new Outliers(sheet, noise);
    if (noise.sigma() > 0 && sheet.width > 2 && sheet.height > 2) {
      outliers.scan();
      int known = 0;
      for (int round = 1; outliers.dropAccused() > known && round < ROUNDS; round++) {
        for (; known < outliers.found.size(); known++) {
          // Beside a stronger outlier in its column, one may not have stood out.
          outliers.lifted.add(outliers.found.x(known), outliers.found.y(known) - 1);
          outliers.lifted.add(outliers.found.x(known), outliers.found.y(known) + 1);
        }
        for (int i = 0; i < outliers.lifted.size(); i++) {
          outliers.examine(outliers.lifted.x(i), outliers.lifted.y(i), false);
        }
      }
    }
    return outliers.found;
  }

  /** A round judges all its pixels before it drops any, so that their order does not matter. */
  private int dropAccused() {
    for (int i = 0; i < accused.size(); i++) {
      if (!Float.isNaN(sheet.at(accused.x(i), accused.y(i)))) {
        sheet.drop(accused.x(i), accused.y(i));
        found.add(accused.x(i), accused.y(i));
      }
    }
    return found.size();
  }

  /** Examines the few pixels that stand out from those above and below. */
  private void scan() {
    float[] limit = new float[sheet.width];
    float[] excess = new float[sheet.width];

    for (int y = 0; y < sheet.height; y++) {
      float[] row = sheet.rows[y];
      // excess = ((2f − up − down)/σ)² − SUSPECT²·variance/σ²
      Rows.combine(limit, sheet.rows[y > 0 ? y - 1 : 1], sheet.rows[below(y)], 1);
      Rows.affine(limit, limit, 0.5f, 0);
      Rows.difference(excess, row, limit, (float) (2 / noise.sigma()));
      Rows.product(excess, excess, excess);
      noise.relativeVariances(limit, limit);
      Rows.add(excess, limit, -SUSPECT * SUSPECT);
      for (int x = nextSuspect(excess, 0); x < row.length; x = nextSuspect(excess, x + 1)) {
        examine(x, y, true);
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
    double value = sheet.at(x, y);
    int corners = gather(x, y, 1, 1, 0);
    int count = corners > 1 ? corners : gather(x, y, 1, 0, corners);
    if (Double.isNaN(value) || count < 2) {
      return;
    }
    double ground = ground(count, value);
    double height = Math.abs(value - ground);
    double photon = Math.max(0, Math.signum(value - ground) * noise.gain());
    double deviation = Math.sqrt(noise.variance(ground));
    double least =
        Math.max(LEAST_DEVIATIONS * deviation, DEVIATIONS * deviation + PHOTONS * photon);
    if (height < least || isCrowded(x, y, height)) {
      return;
    }
    if (standsAlone(x, y, ground, firstRound)
        && !leadsOn(x, y, 0, 0, ground, value - ground)
        && !isTopOfSpot(x, y, value - ground)
        && !isOnFlank(x, y, ground, value - ground)) {
      accused.add(x, y);
    } else if (firstRound) {
      lifted.add(x, y);
    }
  }

  /** The median of the ring, unless half of it follows the pixel: then its other half's. */
  private double ground(int count, double value) {
    Arrays.sort(ring, 0, count);
    double median = (ring[(count - 1) / 2] + ring[count / 2]) / 2;
    double away = ring[value > median ? (count - 1) / 2 : count / 2];
    return (median - away) / (value - away) < RAISED / 2 ? median : away;
  }

  /** Whether, on one axis at least, the neighbours follow less than a real spot's would. */
  private boolean standsAlone(int x, int y, double ground, boolean firstRound) {
    double height = sheet.at(x, y) - ground;
    double across = mean(sheet.at(x - 1, y), sheet.at(x + 1, y));
    double down = mean(sheet.at(x, y - 1), sheet.at(x, y + 1));
    if (Double.isNaN(across) && Double.isNaN(down)) {
      // Between other outliers on both axes, only the corners speak.
      return !firstRound && found.size() > 0;
    }
    double spread = Math.sqrt(noise.variance(ground + SPOT_LIFT * height) / (height * height));
    double chance = Math.sqrt(noise.variance(ground) / (height * height));
    double limit = Math.min(SPOT_LIFT - MARGIN * spread, LEAST_LIFT + chance);
    return (across - ground) / height < limit || (down - ground) / height < limit;
  }

  /** Whether a side neighbour is higher still, and has a flank on its other side too. */
  private boolean isOnFlank(int x, int y, double ground, double height) {
    boolean flank = false;
    for (int side = 1; side < 9; side += 2) {
      int dx = side % 3 - 1;
      int dy = side / 3 - 1;
      flank |=
          (sheet.at(x + dx, y + dy) - ground) / height > 2
              && (sheet.at(x + 2 * dx, y + 2 * dy) - ground) / height > RAISED / 2;
    }
    return flank;
  }

  /** Whether its neighbours stand well above the ground further out. */
  private boolean isTopOfSpot(int x, int y, double height) {
    double value = sheet.at(x, y);
    int near = gather(x, y, 1, 0, 0);
    double sides = near == 0 ? Double.NaN : ground(near, value);
    int far = gather(x, y, 2, 2, gather(x, y, 3, 0, 0));
    double chance = 1.5 * Math.sqrt(noise.variance(value - height) / (height * height));
    return far > 0 && (sides - ground(far, value)) / height > SPOT_LIFT / 2 + chance;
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

  /** Of those that are not missing. */
  private static double mean(float one, float other) {
    return Float.isNaN(one) ? other : Float.isNaN(other) ? one : 0.5 * one + 0.5 * other;
  }

  /** Whether raised pixels lead on from an offset to three pixels away, as along a line or edge. */
  private boolean leadsOn(int x, int y, int dx, int dy, double ground, double height) {
    int distance = Math.max(Math.abs(dx), Math.abs(dy));
    boolean leads = distance == LINE_REACH;
    for (int next = 0; next < 9 && !leads; next++) {
      int nextX = dx + next % 3 - 1;
      int nextY = dy + next / 3 - 1;
      leads =
          Math.max(Math.abs(nextX), Math.abs(nextY)) > distance
              && (sheet.at(x + nextX, y + nextY) - ground) / height > RAISED
              && leadsOn(x, y, nextX, nextY, ground, height);
    }
    return leads;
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
