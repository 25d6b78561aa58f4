package tvpwl.image;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What has been found out about whole channels of one raster, for runs that differ only in their
 * strength and selection, as a preview's do. Its owner starts anew when anything else changes.
 */
public final class Findings {
  /** Those of a raster that keeps nothing from run to run. */
  public static final Findings NONE = new Findings();

  private final Map<Class<?>, Map<Integer, Object>> byType = new HashMap<>();

  /** These findings, or in place of {@link #NONE} new ones, for the steps of a single run. */
  public Findings orNew() {
    return equals(NONE) ? new Findings() : this;
  }

  /**
   * The one finding of this type for a channel, which is made the first time that it is asked for.
   */
  public <T> T once(Class<T> type, int channel, Supplier<T> find) {

    Map<Integer, Object> found = byType.computeIfAbsent(type, unused -> new HashMap<>());
    Object known = found.get(channel);
    T finding = known != null ? type.cast(known) : find.get();
    found.put(channel, finding);
    return finding;
  }
}
