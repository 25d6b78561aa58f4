package tvpwl.io.zarr;

import java.io.IOException;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import tvpwl.io.BinaryFile;

/**
 * Internal. The chunks and the shards' indices that were used last, of any arrays, in a fifth of
 * the heap at most.
 */
public final class ChunkCache {
  /** For the benchmark: the chunks that all caches have had to fetch, and their decoded bytes. */
  public static final AtomicLong FETCHED = new AtomicLong();

  public static final AtomicLong FETCHED_BYTES = new AtomicLong();

  /** About what an entry takes beside its bytes. */
  private static final int ENTRY_BYTES = 256;

  private final long capacity;
  private final Map<List<Object>, byte[]> entries = new LinkedHashMap<>(16, 0.75f, true);
  private long held;

  /** The number of times that a shard's index was read from its file. */
  int indexReads;

  public ChunkCache() {
    this(Runtime.getRuntime().maxMemory() / 5);
  }

  ChunkCache(long bytes) {
    capacity = bytes;
  }

  /** The chunk that {@link ZarrArray#read} gives, or no bytes for an absent chunk. */
  public synchronized byte[] get(ZarrArray array, int[] position) {
    List<Object> key = Arrays.asList(array, IntBuffer.wrap(position.clone()));
    byte[] chunk = entries.get(key);
    if (chunk == null) {
      chunk = array.read(position, this);
      chunk = chunk == null ? new byte[0] : chunk;
      FETCHED.incrementAndGet();
      FETCHED_BYTES.addAndGet((long) array.spec.chunkBytes());
      keep(key, chunk);
    }
    return chunk;
  }

  /** A shard's index. The index is read again if the file's size or time of change differs. */
  synchronized byte[] index(ZarrArray array, BinaryFile shard, long changed) throws IOException {
    List<Object> key = Arrays.asList(array, shard.name, shard.size(), changed);
    byte[] index = entries.get(key);
    if (index == null) {
      index = array.readIndex(shard);
      indexReads++;
      keep(key, index);
    }
    return index;
  }

  private void keep(List<Object> key, byte[] bytes) {
    held += bytes.length + ENTRY_BYTES;
    for (Iterator<byte[]> old = entries.values().iterator(); held > capacity && old.hasNext(); ) {
      held -= old.next().length + ENTRY_BYTES;
      old.remove();
    }
    entries.put(key, bytes);
  }
}
