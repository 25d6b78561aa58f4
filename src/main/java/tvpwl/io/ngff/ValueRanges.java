package tvpwl.io.ngff;

import java.util.Map;
import java.util.TreeMap;
import tvpwl.image.grid.Range;

/**
 * Internal. The least and the greatest finite value of each channel. The ranges are gathered while
 * an image is written, so that its display windows need no second reading. A volume's marks store
 * this class as JSON.
 */
public final class ValueRanges {
  private final Map<Integer, float[]> byChannel = new TreeMap<>();

  public void add(PartPixels pixels) {
    Range range = pixels.range();
    include(pixels.channel, new float[] {range.min(), range.max()});
  }

  public void add(ValueRanges other) {
    other.byChannel.forEach(this::include);
  }

  private void include(int channel, float[] range) {
    byChannel.merge(
        channel, range, (a, b) -> new float[] {Math.min(a[0], b[0]), Math.max(a[1], b[1])});
  }

  /** From the least to the greatest value. For a flat channel the window also spans 0 to 1. */
  float[] window(int channel) {
    float[] range = byChannel.getOrDefault(channel, new float[2]);
    return range[0] < range[1] ? range : new float[] {Math.min(0, range[0]), Math.max(1, range[1])};
  }
}
