package tvpwl.image;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A cache of what was measured on whole channels of one raster. A run has its own, unless the
 * raster keeps one for runs that differ only in strength and selection, as a preview's do. Such a
 * raster's owner starts anew when a pixel or any other setting changes.
 */
public final class Findings {
  private final Map<Class<?>, Map<Integer, Object>> byType = new HashMap<>();

  /** A channel's one finding of this type, which is made when it is first asked for. */
  public <T> T once(Class<T> type, int channel, Supplier<T> find) {
    Map<Integer, Object> found = byType.computeIfAbsent(type, unused -> new HashMap<>());
    Object known = found.get(channel);
    T finding = known != null ? type.cast(known) : find.get();
    found.put(channel, finding);
    return finding;
  }
}
