package tvpwl.solver;

/** A minimiser, which has the data's own value at each missing pixel, and how its solve went. */
public final class Solution {
  public final float[][] image;
  public final Summary summary;

  public Solution(float[][] image, Summary summary) {
    this.image = image;
    this.summary = summary;
  }
}
