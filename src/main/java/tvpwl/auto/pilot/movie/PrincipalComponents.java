package tvpwl.auto.pilot.movie;

import java.util.Arrays;
import tvpwl.image.grid.Rows;

/** The first principal components of a few long vectors, from their Gram matrix. */
final class PrincipalComponents {
  /**
   * An eigenvalue below this share of their sum is a rounding error, and would repeat a component.
   */
  private static final double ROUNDING = 1e-6;

  private PrincipalComponents() {}

  /** So many components of norm 1, by power iteration; all 0 where the vectors span fewer. */
  static float[][] of(float[][] vectors, int count, int iterations) {
    int size = vectors.length;
    double[][] gram = new double[size][size];
    float[] products = new float[vectors[0].length];
    double trace = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        Rows.product(products, vectors[i], vectors[j]);
        gram[i][j] = Rows.sum(products, 0, products.length);
        gram[j][i] = gram[i][j];
      }
      trace += gram[i][i];
    }
    float[][] components = new float[count][products.length];
    for (float[] component : components) {
      double[] weights = removeLargest(gram, iterations, ROUNDING * trace);
      for (int i = 0; i < size; i++) {
        Rows.add(component, vectors[i], (float) weights[i]);
      }
      Rows.product(products, component, component);
      double norm = Math.sqrt(Rows.sum(products, 0, products.length));
      if (norm > 0 && Double.isFinite(norm)) {
        Rows.affine(component, component, (float) (1 / norm), 0);
      } else {
        Arrays.fill(component, 0);
      }
    }
    return components;
  }

  /**
   * The eigenvector of the largest eigenvalue, which it takes out of the matrix; 0 if that
   * eigenvalue is not over {@code least}.
   */
  private static double[] removeLargest(double[][] gram, int iterations, double least) {
    int size = gram.length;
    int longest = 0;
    for (int i = 1; i < size; i++) {
      longest = gram[i][i] > gram[longest][longest] ? i : longest;
    }
    double[] vector = new double[size];
    vector[longest] = 1;
    double[] next = new double[size];
    double value = 0;
    for (int round = 0; round < iterations; round++) {
      Arrays.fill(next, 0);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          next[j] += gram[i][j] * vector[i];
        }
      }
      double squares = 0;
      for (double entry : next) {
        squares += entry * entry;
      }
      value = Math.sqrt(squares);
      for (int i = 0; i < size; i++) {
        vector[i] = value > least ? next[i] / value : 0;
      }
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        gram[i][j] -= value * vector[i] * vector[j];
      }
    }
    return vector;
  }
}
