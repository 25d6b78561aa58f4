package tvpwl.auto.noise;

/** Order statistics by Hoare's selection, in linear time. */
public final class Quantile {
  private Quantile() {}

  /** The value that this share of the values lie below. It reorders them. */
  public static float of(float[] values, double share) {
    return select(values, 0, values.length, (int) (share * (values.length - 1)));
  }

  /** Moves the value of a rank to that index within a range, with none larger before it. */
  public static float select(float[] values, int from, int to, int rank) {
    int low = from;
    int high = to - 1;
    while (low < high) {
      float pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (pivot < values[j]) {
          j--;
        }
        if (i <= j) {
          float swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return values[rank];
  }
}
