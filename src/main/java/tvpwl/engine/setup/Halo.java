package tvpwl.engine.setup;

import tvpwl.image.grid.Grid;

/**
 * How much context a tile or a selection needs for its border not to show.
 *
 * <p>Cutting the image there sets the dual variable, of size up to α, to 0 across the cut. That
 * error spreads until the noise's own slopes absorb it. The distance therefore grows with α/σ. At a
 * distance of 3 + 12·α/σ pixels from a cut, the error of TV and TGV² measures about 0.01 σ or less,
 * in 2D and 3D and for α/σ from 0.3 to 4.
 */
final class Halo {
  private static final double BASE = 3;
  private static final double PER_WEIGHT = 12;
  private static final int LONGEST = 256;
  private static final int PLANES_WHEN_CENTRED = 2;
  private static final int PIXELS_IN_A_MOVIE = 48;

  private Halo() {}

  /**
   * The margin for a frame that is solved around the pilot of its movie. That pilot lacks the
   * frame's own broad noise, which the solve averages over wide flat areas, so a cut reaches
   * further. The worst frame's error measures 0.03 σ with the usual 15 pixels, and 0.01 σ with
   * these.
   */
  static int[] inMovie(Grid block, int least) {
    int[] halo = centred(block, least);
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      halo[axis] = Math.min(block.size(axis) - 1, Math.max(halo[axis], PIXELS_IN_A_MOVIE));
    }
    halo[Grid.T] = 0;
    return halo;
  }

  /**
   * The margin for the centred form with its own weight. The result stays near the pilot, and the
   * error of a cut along z or t fades within a plane or two.
   */
  static int[] centred(Grid block, int least) {
    int[] halo = of(block, 1, least);
    halo[Grid.Z] = Math.min(halo[Grid.Z], PLANES_WHEN_CENTRED);
    halo[Grid.T] = Math.min(halo[Grid.T], PLANES_WHEN_CENTRED);
    return halo;
  }

  /** The margin on each axis of a block for this α/σ; 0 on an axis that the block lacks. */
  static int[] of(Grid block, double ratio, int least) {
    double reach = Math.min(LONGEST, BASE + PER_WEIGHT * ratio);
    int[] halo = new int[Grid.AXES];
    for (int axis = 0; axis < Grid.AXES; axis++) {
      double pixels = Math.max(least, Math.ceil(reach / block.spacing(axis)));
      halo[axis] = (int) Math.min(block.size(axis) - 1, pixels);
    }
    return halo;
  }
}
