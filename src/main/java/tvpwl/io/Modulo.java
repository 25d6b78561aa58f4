package tvpwl.io;

import java.util.List;
import java.util.Map;

/**
 * Internal. A further axis, such as lifetime bins or angles, that OME stores inside the channels,
 * slices or frames. The further axis runs faster than the axis that holds it.
 */
public final class Modulo {
  /** 'C', 'Z' or 'T'. */
  public final char axis;

  /** The type and unit, and the start, step and end unless there are labels. */
  public final Map<String, String> attributes;

  public final List<String> labels;

  /** 0 where the attributes give none. */
  public final int size;

  public Modulo(char axis, Map<String, String> attributes, List<String> labels) {
    this.axis = axis;
    this.attributes = attributes;
    this.labels = labels;
    double span =
        FileMetadata.number(attributes, "End", Double.NaN)
            - FileMetadata.number(attributes, "Start", 0);
    // Decimal steps add up to just under the end.
    double steps = span / FileMetadata.number(attributes, "Step", 1) + 1e-3;
    size = labels.isEmpty() ? (int) Math.max(0, steps + 1) : labels.size();
  }

  /** Such as "4 lifetime steps along T". */
  @Override
  public String toString() {
    return size + " " + attributes.getOrDefault("Type", "other") + " steps along " + axis;
  }
}
