package tvpwl.noise;

/** A small linear least-squares problem, solved by its normal equations. */
final class LeastSquares {
  /** The normal matrix, with the right-hand side as its last column. */
  private final double[][] system;

  LeastSquares(int unknowns) {
    system = new double[unknowns][unknowns + 1];
  }

  /** Adds the equation terms·x = value, multiplied through by a factor. */
  void add(double[] terms, double value, double factor) {
    for (int i = 0; i < terms.length; i++) {
      double weighted = factor * factor * terms[i];
      for (int j = 0; j < terms.length; j++) {
        system[i][j] += weighted * terms[j];
      }
      system[i][terms.length] += weighted * value;
    }
  }

  /** The unknowns, which are not finite where the equations do not fix them. Call it once. */
  double[] solve() {
    int size = system.length;
    // The matrix is positive definite, so Gauss-Jordan elimination needs no pivoting.
    for (int pivot = 0; pivot < size; pivot++) {
      for (int row = 0; row < size; row++) {
        double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
        for (int column = pivot; column <= size; column++) {
          system[row][column] -= factor * system[pivot][column];
        }
      }
    }
    double[] unknowns = new double[size];
    for (int i = 0; i < size; i++) {
      unknowns[i] = system[i][size] / system[i][i];
    }
    return unknowns;
  }
}
