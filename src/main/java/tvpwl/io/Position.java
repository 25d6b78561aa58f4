package tvpwl.io;

import org.jspecify.annotations.Nullable;
import tvpwl.image.Quantity;

/** Internal. A place on the stage. A coordinate that is unknown is null. */
public final class Position {
  public static final Position UNKNOWN = new Position(null, null, null);

  /** OME's unit for a coordinate that comes without one. */
  public static final String NO_UNIT = "reference frame";

  public final @Nullable Quantity x;
  public final @Nullable Quantity y;
  public final @Nullable Quantity z;

  public Position(@Nullable Quantity x, @Nullable Quantity y, @Nullable Quantity z) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  public boolean isEmpty() {
    return x == null && y == null && z == null;
  }

  @Override
  public String toString() {
    return x + ", " + y + ", " + z;
  }
}
