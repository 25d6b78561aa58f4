package tvpwl.solver.regulariser;

import tvpwl.image.grid.Grid;

/** The spare rows of one thread, so that the loop allocates nothing. */
public final class Scratch {
  /** For the use of a regulariser within one call. */
  public final float[] first;

  final float[] second;

  /** The same, with a row for each axis. */
  final float[][] neighbours;

  final float[][] copies;

  /** One row for each primal component, and one for each dual component. */
  public final float[][] primal;

  public final float[][] dual;

  /** One more for each dual component, for measuring. */
  public final float[][] residual;

  /** This holds references to one row of each dual component. */
  public final float[][] dualView;

  public Scratch(int width, Regulariser regulariser) {
    first = new float[width];
    second = new float[width];
    neighbours = new float[Grid.AXES][width];
    copies = new float[regulariser.primalComponents() - 1][width];
    primal = new float[regulariser.primalComponents()][width];
    dual = new float[regulariser.dualComponents()][width];
    residual = new float[regulariser.dualComponents()][width];
    dualView = new float[regulariser.dualComponents()][];
  }
}
