package tvpwl.auto.noise;

/** How much larger the noise's variance is at each place of a plane than its brightness says. */
public interface PlaceFactor {
  /**
   * Multiplies so many variances, each by the mean factor in its square. The first square has its
   * corner at (left, top), and each further one lies a step to the right. Past the plane's border
   * the factor is that at the border.
   */
  void scale(float[] variances, int count, int left, int top, int side, int step);
}
