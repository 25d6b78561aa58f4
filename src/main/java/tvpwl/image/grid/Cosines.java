package tvpwl.image.grid;

/** The basis of the orthonormal cosine transform (DCT-II). */
public final class Cosines {
  private Cosines() {}

  /** The cosine of frequency u at sample x is at [u][x]. */
  public static double[][] of(int length) {
    double[][] cosines = new double[length][length];
    for (int u = 0; u < length; u++) {
      for (int x = 0; x < length; x++) {
        double norm = Math.sqrt((u == 0 ? 1.0 : 2.0) / length);
        cosines[u][x] = norm * StrictMath.cos(Math.PI * u * (x + 0.5) / length);
      }
    }
    return cosines;
  }
}
