package tvpwl.auto.noise.defect;

import java.util.Arrays;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.Quantile;
import tvpwl.image.grid.Rows;

/**
 * Finds hot and dead pixels: those that neither the noise nor a lens explains.
 *
 * <p>A pixel's height is its distance from the background, which is the median of the eight pixels
 * two steps away. The noise explains a small height. A lens explains any height if the neighbours
 * share it: on the top or the flank of a spot, the mean of the two neighbours along x, and of those
 * along y, has at least the share of the height that the point-spread function has one pixel from
 * its peak.
 */
public final class Outliers {
  /** Lines and texture are sought this far from a pixel. */
  private static final int RADIUS = 3;

  /** Each round takes a layer off a cluster. */
  private static final int ROUNDS = 3;

  /** Whether a pixel is an outlier depends on none that is further away. */
  static final int REACH = ROUNDS * RADIUS;

  /** The eight neighbours, with the four at the sides first. */
  private static final int[] DX = {1, -1, 0, 0, 1, 1, -1, -1};

  private static final int[] DY = {0, 0, 1, -1, 1, -1, 1, -1};

  /** For white Gaussian noise of σ = 1, the upper quartile of the steps between neighbours. */
  private static final double UPPER_QUARTILE = 1.15 * Math.sqrt(2);

  private final MaskedPlane plane;
  private final Noise noise;
  private final double greyLevel;
  private final float[] steps = new float[4 * RADIUS * (2 * RADIUS + 1)];
  private final float[] ring = new float[DX.length];

  private Outliers(MaskedPlane plane, Noise noise, double greyLevel) {
    this.greyLevel = greyLevel;
    this.plane = plane;
    this.noise = noise;
  }

  /** Marks the outliers as missing, and lists them. */
  public static PixelList drop(MaskedPlane plane, Noise noise) {
    return drop(plane, noise, 0);
  }

  /** The same, for values that were rounded to steps of this size. */
  static PixelList drop(MaskedPlane plane, Noise noise, double greyLevel) {
    if (noise.sigma() > 0 && plane.width > 2 && plane.height > 2) {
      new Outliers(plane, noise, greyLevel).search();
    }
    return plane.outliers;
  }

  /** A round tests all its pixels before it drops any, so that their order does not matter. */
  private void search() {
    PixelList candidates = candidates();
    for (int round = 0; round < (DefectHeuristics.CLUSTERS.isOn() ? ROUNDS : 1); round++) {
      PixelList found = new PixelList();
      PixelList beside = new PixelList();
      for (int i = 0; i < candidates.size(); i++) {
        int x = candidates.x(i);
        int y = candidates.y(i);
        if (!Float.isNaN(plane.at(x, y)) && isOutlier(x, y, round == 0)) {
          found.add(x, y);
          for (int next = 0; next < DX.length; next++) {
            beside.add(x + DX[next], y + DY[next]);
          }
        }
      }
      plane.dropOutliers(found);
      candidates = beside;
    }
  }

  /** For speed, a first test: the pixels that stand out from the two above and below. */
  private PixelList candidates() {
    PixelList candidates = new PixelList();
    float[] level = new float[plane.width];
    float[] excess = new float[plane.width];
    float least =
        DefectHeuristics.OUTLIER_HEIGHT.asFloat() * (1 - DefectHeuristics.USUAL_PSF.asFloat());
    for (int y = 0; y < plane.height; y++) {
      // excess = ((f − level)² − least²·variance(level))/σ², with level = (above + below)/2
      float[] below = plane.rows[y + 1 < plane.height ? y + 1 : y - 1];
      Rows.combine(level, plane.rows[Math.abs(y - 1)], below, 1);
      Rows.affine(level, level, 1f / 2, 0);
      Rows.difference(excess, plane.rows[y], level, (float) (1 / noise.sigma()));
      Rows.product(excess, excess, excess);
      noise.relativeVariances(level, level);
      Rows.add(excess, level, -least * least);
      addCandidates(excess, y, candidates);
    }
    return candidates;
  }

  /** An excess of NaN counts too, since a pixel beside a missing one may be an outlier. */
  private void addCandidates(float[] excess, int y, PixelList pixels) {
    for (int x = 0; x < excess.length; x++) {
      if (!(excess[x] < 0) && !Float.isNaN(plane.rows[y][x])) {
        pixels.add(x, y);
      }
    }
  }

  private boolean isOutlier(int x, int y, boolean firstRound) {
    double background = background(x, y);
    double height = plane.at(x, y) - background;
    return Math.abs(height) >= DefectHeuristics.OUTLIER_HEIGHT.get() * deviation(background)
        && isSharperThanLens(x, y, background, height)
        && !(DefectHeuristics.FLANKS.isOn() && firstRound && isOnFlank(x, y, background, height))
        && !(DefectHeuristics.TEXTURE.isOn() && isInTexture(x, y, height))
        && !(DefectHeuristics.LINES.isOn() && isOnLine(x, y, 0, 0, background, height));
  }

  /** The standard deviation of the noise at an intensity, and no less than that of rounding. */
  private double deviation(double intensity) {
    return Math.sqrt(Math.max(noise.variance(intensity), greyLevel * greyLevel / 12));
  }

  /** NaN where all eight pixels are missing. */
  private double background(int x, int y) {
    int count = 0;
    for (int i = 0; i < ring.length; i++) {
      ring[count] = plane.at(x + 2 * DX[i], y + 2 * DY[i]);
      count += Float.isNaN(ring[count]) ? 0 : 1;
    }
    Arrays.sort(ring, 0, count);
    return count == 0 ? Double.NaN : mean(ring[(count - 1) / 2], ring[count / 2]);
  }

  /** Whether along x or y the neighbours have clearly less of the height than a lens gives them. */
  private boolean isSharperThanLens(int x, int y, double background, double height) {
    double error =
        deviation(background + DefectHeuristics.USUAL_PSF.get() * height) / Math.abs(height);
    double limit =
        Math.min(
            DefectHeuristics.USUAL_PSF.get() - DefectHeuristics.PSF_MARGIN.get() * error,
            DefectHeuristics.SHARPEST_PSF.get());
    return (mean(plane.at(x - 1, y), plane.at(x + 1, y)) - background) / height < limit
        || (mean(plane.at(x, y - 1), plane.at(x, y + 1)) - background) / height < limit;
  }

  /** Of those that are not missing. */
  private static double mean(float one, float other) {
    return Float.isNaN(one) ? other : Float.isNaN(other) ? one : ((double) one + other) / 2;
  }

  /**
   * Whether a side neighbour is higher still, and shares its height with the pixel beyond it. It
   * reads the stored values, since a saturated top is masked. Those still hold the outliers that
   * were found, so only the first round asks.
   */
  private boolean isOnFlank(int x, int y, double background, double height) {
    boolean flank = false;
    for (int side = 0; side < 4; side++) {
      double top = (plane.stored(x + DX[side], y + DY[side]) - background) / height;
      double beyond = (plane.stored(x + 2 * DX[side], y + 2 * DY[side]) - background) / height;
      flank |= top > 1 && beyond > DefectHeuristics.SHARPEST_PSF.get();
    }
    return flank;
  }

  /**
   * Whether a chain of pixels of a like height leads from the offset (dx, dy) out to the radius. It
   * reads the stored values, since a saturated line is masked.
   */
  private boolean isOnLine(int x, int y, int dx, int dy, double background, double height) {
    int distance = Math.max(Math.abs(dx), Math.abs(dy));
    boolean leadsOut = distance == RADIUS;
    for (int next = 0; next < DX.length && !leadsOut; next++) {
      int nextX = dx + DX[next];
      int nextY = dy + DY[next];
      leadsOut =
          Math.max(Math.abs(nextX), Math.abs(nextY)) > distance
              && (plane.stored(x + nextX, y + nextY) - background) / height
                  > DefectHeuristics.USUAL_PSF.get()
              && isOnLine(x, y, nextX, nextY, background, height);
    }
    return leadsOut;
  }

  /** Whether the height fails to stand out from the steps between the pixels around it. */
  private boolean isInTexture(int x, int y, double height) {
    int count = 0;
    for (int across = -RADIUS; across <= RADIUS; across++) {
      for (int along = -RADIUS; along < RADIUS; along++) {
        // The pixel's own steps are left out.
        if (across != 0 || along < -1 || along > 0) {
          steps[count] = step(x + along, y + across, 1, 0);
          count += Float.isNaN(steps[count]) ? 0 : 1;
          steps[count] = step(x + across, y + along, 0, 1);
          count += Float.isNaN(steps[count]) ? 0 : 1;
        }
      }
    }
    double scatter =
        count == 0 ? 0 : Quantile.select(steps, 0, count, 3 * count / 4) / UPPER_QUARTILE;
    return Math.abs(height) < DefectHeuristics.HEIGHT_IN_TEXTURE.get() * scatter;
  }

  private float step(int x, int y, int dx, int dy) {
    return Math.abs(plane.at(x + dx, y + dy) - plane.at(x, y));
  }
}
