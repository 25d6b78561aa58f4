package tvpwl.image.grid;

import java.util.Arrays;

/** The planes of a grid at a lower resolution, in square bins. Broad features cost less there. */
public final class Binning {
  /** A blur is cut off after so many times its width. */
  private static final double CUT_OFF = 3;

  /** The grid of the bins. Its planes lie so far apart that a blur stays within each. */
  public final Grid bins;

  /** Of a bin, in pixels. */
  public final int side;

  private final Grid pixels;

  /** For each column of pixels, the bin whose centre is next to its left, and the right's share. */
  private final int[] left;

  private final float[] rightShare;

  public Binning(Grid pixels, int side) {
    this.pixels = pixels;
    this.side = side;
    int[] sizes = pixels.box().sizes();
    sizes[Grid.X] = Subdivision.pieces(sizes[Grid.X], side);
    sizes[Grid.Y] = Subdivision.pieces(sizes[Grid.Y], side);
    bins = new Grid(sizes, new double[] {side, side, Double.MAX_VALUE, Double.MAX_VALUE});
    left = new int[pixels.width()];
    rightShare = new float[left.length];
    for (int x = 0; x < left.length; x++) {
      left[x] = (int) position(x, Grid.X);
      rightShare[x] = position(x, Grid.X) - left[x];
    }
  }

  private float position(int pixel, int axis) {
    return Math.max(0, Math.min(bins.size(axis) - 1, (pixel + 0.5f) / side - 0.5f));
  }

  /** The mean of each bin's pixels that are not missing; NaN where all are missing. */
  public float[][] means(float[][] field) {
    float[][] means = bins.newField();
    float[] sums = new float[pixels.width()];
    int height = pixels.size(Grid.Y);
    for (int row = 0; row < means.length; row++) {
      int y = row % bins.size(Grid.Y) * side;
      int top = row / bins.size(Grid.Y) * height + y;
      int rows = Math.min(side, height - y);
      Rows.affine(sums, field[top], 1f / rows, 0);
      for (int j = 1; j < rows; j++) {
        Rows.add(sums, field[top + j], 1f / rows);
      }
      for (int bin = 0; bin < means[row].length; bin++) {
        int end = Math.min(sums.length, (bin + 1) * side);
        float sum = 0;
        for (int x = bin * side; x < end; x++) {
          sum += sums[x];
        }
        means[row][bin] =
            Float.isNaN(sum)
                ? (float) Fields.mean(Arrays.copyOfRange(field, top, top + rows), bin * side, end)
                : sum / (end - bin * side);
      }
    }
    return means;
  }

  /**
   * Adds one row of pixels to its bins' means, in which missing pixels count as 0. It changes the
   * row.
   */
  public void addRow(float[][] means, float[] values, int row) {
    int height = pixels.size(Grid.Y);
    float[] sums = means[row / height * bins.size(Grid.Y) + row % height / side];
    if (Rows.mayLackPixels(values)) {
      Rows.replaceMissing(values, 0);
    }
    float share = 1f / (side * side);
    for (int offset = 0; offset < side; offset++) {
      for (int x = offset, bin = 0; x < values.length; x += side, bin++) {
        sums[bin] += share * values[x];
      }
    }
  }

  /** The pixels along x or y in the first bin. */
  public int binLength(int axis) {
    return Math.min(side, pixels.size(axis));
  }

  /** The Gaussian width, in pixels, that averages white noise as much as a bin does. */
  public double binWidth() {
    return side / (2 * Math.sqrt(Math.PI));
  }

  /** Blurs means of bins, so that together with the binning the blur has this width in pixels. */
  public float[][] blur(float[][] means, double width) {
    double rest = Math.sqrt(width * width - (side * side - 1) / 12.0);
    int cutOff = (int) Math.ceil(CUT_OFF * rest / side);
    return GaussianBlur.apply(bins, means, rest, cutOff, Workers.SERIAL);
  }

  /** One row of pixels, interpolated between the bins' centres. */
  public void enlarge(float[] out, float[][] means, int row) {
    int first = row / pixels.size(Grid.Y) * bins.size(Grid.Y);
    float y = position(row % pixels.size(Grid.Y), Grid.Y);
    int above = (int) y;
    float[] line = new float[bins.width()];
    Rows.affine(line, means[first + above], 1 - (y - above), 0);
    Rows.add(line, means[first + Math.min(above + 1, bins.size(Grid.Y) - 1)], y - above);
    for (int x = 0; x < out.length; x++) {
      float value = line[left[x]];
      out[x] = value + rightShare[x] * (line[Math.min(left[x] + 1, line.length - 1)] - value);
    }
  }
}
