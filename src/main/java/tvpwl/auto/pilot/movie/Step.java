package tvpwl.auto.pilot.movie;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import tvpwl.image.grid.Workers;

/**
 * One step of a movie's pilot: a value for each frame, made from the frames of other steps.
 *
 * <p>A step declares which frames it {@link #needs}. All else follows from that: its inputs are
 * made in time, each is dropped once no step can need it again, and a {@link Ledger} tells the
 * memory. One thread asks for frames. A frame that was dropped or passed over is made on request.
 */
final class Step<T> {
  /** So many frames are made side by side. */
  static final int BATCH = 12;

  interface Maker<T> {
    T make(int index, Workers workers);
  }

  /**
   * Counts the fields that some steps hold. In a rehearsal, the steps only pretend to make frames.
   */
  static final class Ledger {
    private final boolean rehearsal;
    private double held;
    double most;

    Ledger(boolean rehearsal) {
      this.rehearsal = rehearsal;
    }
  }

  /**
   * A frame i of the reader needs the input's frames from first(i) up to end(i). Neither bound may
   * fall as i rises.
   */
  private static final class Need {
    final Step<?> reader;
    final Step<?> input;
    final IntUnaryOperator first;
    final IntUnaryOperator end;

    Need(Step<?> reader, Step<?> input, IntUnaryOperator first, IntUnaryOperator end) {
      this.reader = reader;
      this.input = input;
      this.first = first;
      this.end = end;
    }
  }

  final int size;
  private final Ledger ledger;
  private final double fields;
  private final Maker<T> maker;
  private final List<Need> needs = new ArrayList<>();
  private final List<Need> readers = new ArrayList<>();
  private final Map<Integer, Optional<T>> held = new ConcurrentHashMap<>();

  /** The frames before this one are made, or were passed over. */
  private int next;

  /** A step of {@code size} frames, each of which takes the memory of {@code fields} fields. */
  Step(Ledger ledger, int size, double fields, Maker<T> maker) {
    this.ledger = ledger;
    this.size = size;
    this.fields = fields;
    this.maker = maker;
  }

  /**
   * Declares that frame i reads an input's frames from first(i) up to end(i), as far as they exist.
   */
  Step<T> needs(Step<?> input, IntUnaryOperator first, IntUnaryOperator end) {
    Need need = new Need(this, input, first, end);
    needs.add(need);
    input.readers.add(need);
    return this;
  }

  /** Makes the frames that exist in a range and are not held. */
  void prepare(int from, int to, Workers workers) {
    int end = Math.min(to, size);
    for (int index = Math.max(0, from); index < end; ) {
      int first = index;
      while (index < Math.min(end, first + BATCH) && !held.containsKey(index)) {
        index++;
      }
      if (index == first) {
        index++;
      } else {
        make(first, index, workers);
      }
    }
  }

  private void make(int from, int to, Workers workers) {
    // A run that starts in mid-movie may come back for earlier frames, whose inputs must then stay.
    int furthest = Math.max(next, to);
    next = from;
    for (Need need : needs) {
      need.input.prepare(need.first.applyAsInt(from), need.end.applyAsInt(to - 1), workers);
    }
    Workers within = workers.withThreads(Math.max(1, workers.threads() / (to - from)));
    workers.forEach(
        to - from,
        i ->
            held.put(
                from + i,
                ledger.rehearsal ? Optional.empty() : Optional.of(maker.make(from + i, within))));
    ledger.held += (to - from) * fields;
    ledger.most = Math.max(ledger.most, ledger.held);
    next = furthest;
    needs.forEach(need -> need.input.dropUnneeded());
  }

  private void dropUnneeded() {
    int needed = Integer.MAX_VALUE;
    for (Need need : readers) {
      if (need.reader.next < need.reader.size) {
        needed = Math.min(needed, need.first.applyAsInt(need.reader.next));
      }
    }
    dropBefore(needed);
  }

  /** Forgets earlier frames. The last step has no reader, so its owner must call this. */
  void dropBefore(int index) {
    int before = held.size();
    held.keySet().removeIf(key -> key < index);
    ledger.held -= (before - held.size()) * fields;
  }

  /**
   * A frame that the calling step has declared. Its fields stay this step's, and must not be
   * changed.
   */
  T get(int index) {
    return held.getOrDefault(index, Optional.empty())
        .orElseThrow(() -> new IllegalStateException("Frame " + index + " was not declared"));
  }
}
