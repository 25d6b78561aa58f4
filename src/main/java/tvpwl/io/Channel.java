package tvpwl.io;

import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Internal. What a file says of one channel. */
public final class Channel {
  /** Empty where there is none. */
  public final String name;

  /** Packed as RGBA; null where there is none. */
  public final @Nullable Integer colour;

  /** OME's further attributes, such as the dye and the wavelengths, which are only passed on. */
  public final Map<String, String> optics;

  public Channel(String name, @Nullable Integer colour, Map<String, String> optics) {
    this.name = name;
    this.colour = colour;
    this.optics = optics;
  }

  public static Channel named(String name) {
    return new Channel(name, null, Collections.emptyMap());
  }

  public boolean isEmpty() {
    return name.isEmpty() && colour == null && optics.isEmpty();
  }

  @Override
  public String toString() {
    return name + (colour == null ? "" : " " + colour) + (optics.isEmpty() ? "" : " " + optics);
  }
}
