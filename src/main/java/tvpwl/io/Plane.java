package tvpwl.io;

import org.jspecify.annotations.Nullable;
import tvpwl.image.Quantity;

/** Internal. When and where one plane was taken. What is unknown is null. */
public final class Plane {
  public static final Plane UNKNOWN = new Plane(null, null, Position.UNKNOWN);

  /** Since the start of the acquisition. */
  public final @Nullable Quantity time;

  public final @Nullable Quantity exposure;
  public final Position position;

  public Plane(@Nullable Quantity time, @Nullable Quantity exposure, Position position) {
    this.time = time;
    this.exposure = exposure;
    this.position = position;
  }

  public boolean isEmpty() {
    return time == null && exposure == null && position.isEmpty();
  }

  @Override
  public String toString() {
    return "at " + time + " for " + exposure + " at " + position;
  }
}
