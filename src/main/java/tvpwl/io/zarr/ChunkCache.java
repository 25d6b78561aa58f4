package tvpwl.io.zarr;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** Internal. The chunks that were used last, of any arrays, in a fifth of the heap at most. */
public final class ChunkCache {
  /** For the benchmark: the chunks that all caches have had to fetch, and their decoded bytes. */
  public static final AtomicLong FETCHED = new AtomicLong();

  public static final AtomicLong FETCHED_BYTES = new AtomicLong();

  /** About what an entry takes beside its chunk. */
  private static final int ENTRY_BYTES = 256;

  private final long capacity = Runtime.getRuntime().maxMemory() / 5;
  private final Map<Key, byte[]> chunks = new LinkedHashMap<>(16, 0.75f, true);
  private long held;

  /** As {@link ZarrArray#read} gives it, but with no bytes where it is absent. */
  public synchronized byte[] get(ZarrArray array, int[] position) {
    Key key = new Key(array, position.clone());
    byte[] chunk = chunks.get(key);
    if (chunk == null) {
      chunk = array.read(position);
      chunk = chunk == null ? new byte[0] : chunk;
      FETCHED.incrementAndGet();
      FETCHED_BYTES.addAndGet((long) array.spec.chunkBytes());
      held += chunk.length + ENTRY_BYTES;
      for (Iterator<byte[]> old = chunks.values().iterator(); held > capacity && old.hasNext(); ) {
        held -= old.next().length + ENTRY_BYTES;
        old.remove();
      }
      chunks.put(key, chunk);
    }
    return chunk;
  }

  private static final class Key {
    private final ZarrArray array;
    private final int[] position;

    Key(ZarrArray array, int[] position) {
      this.array = array;
      this.position = position;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key
          && array.equals(((Key) other).array)
          && Arrays.equals(position, ((Key) other).position);
    }

    @Override
    public int hashCode() {
      return 31 * array.hashCode() + Arrays.hashCode(position);
    }
  }
}
