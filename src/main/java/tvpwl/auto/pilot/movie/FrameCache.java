package tvpwl.auto.pilot.movie;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import tvpwl.image.grid.Workers;

/** Holds what was worked out for the frames around the present one. */
final class FrameCache<T> {
  /** So many frames are made side by side. */
  static final int BATCH = 12;

  /** Prepares the caches that the frames from one index up to another are made from. */
  interface Inputs {
    void prepare(int from, int to, Workers workers);
  }

  interface Maker<T> {
    T make(int index, Workers workers);
  }

  final int size;
  private final Inputs inputs;
  private final Maker<T> maker;
  private final IntConsumer whenMadeUpTo;
  private final Map<Integer, T> held = new ConcurrentHashMap<>();

  FrameCache(int size, Inputs inputs, Maker<T> maker) {
    this(size, inputs, maker, end -> {});
  }

  /** After each batch, the last argument may drop the inputs that later frames do not need. */
  FrameCache(int size, Inputs inputs, Maker<T> maker, IntConsumer whenMadeUpTo) {
    this.size = size;
    this.inputs = inputs;
    this.maker = maker;
    this.whenMadeUpTo = whenMadeUpTo;
  }

  /** Makes the frames that exist in a range and are not held. For one thread at a time. */
  void prepare(int from, int to, Workers workers) {
    int end = Math.min(to, size);
    for (int next = Math.max(0, from); next < end; ) {
      int first = next;
      while (next < Math.min(end, first + BATCH) && !held.containsKey(next)) {
        next++;
      }
      if (next == first) {
        next++;
      } else {
        inputs.prepare(first, next, workers);
        Workers within = workers.withThreads(Math.max(1, workers.threads() / (next - first)));
        workers.forEach(next - first, i -> held.put(first + i, maker.make(first + i, within)));
        whenMadeUpTo.accept(next);
      }
    }
  }

  T get(int index) {
    return Objects.requireNonNull(held.get(index));
  }

  void dropBefore(int index) {
    held.keySet().removeIf(key -> key < index);
  }
}
