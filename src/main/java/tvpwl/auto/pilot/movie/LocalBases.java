package tvpwl.auto.pilot.movie;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Subdivision;
import tvpwl.image.grid.Workers;

/** A {@link LocalBasis} for each stretch of a movie, since cells move and fall silent. */
final class LocalBases {
  /** The most slow frames in a stretch, and the least from which shapes can be learnt. */
  static final int LONGEST = 36;

  private static final int SHORTEST = 8;

  private final FrameCache<LocalBasis> bases;
  private final int frames;
  private final int span;

  private LocalBases(Movie movie, FrameCache<float[][]> slow, int span) {
    this.span = span;
    frames = slow.size;
    int count = Subdivision.pieces(frames, LONGEST);
    bases =
        new FrameCache<>(
            count,
            (from, to, workers) ->
                slow.prepare(start(from, slow.size, count), start(to, slow.size, count), workers),
            (i, workers) -> {
              List<float[][]> stretch = new ArrayList<>();
              for (int t = start(i, slow.size, count); t < start(i + 1, slow.size, count); t++) {
                stretch.add(slow.get(t));
              }
              return new LocalBasis(movie, stretch, workers);
            });
  }

  /**
   * For the estimates of a slow scale, whose frames each span so many. Null if they are too few.
   */
  static @Nullable LocalBases of(Movie movie, FrameCache<float[][]> slow, int span) {
    return slow.size >= SHORTEST && MovieHeuristics.LOW_RANK.isOn()
        ? new LocalBases(movie, slow, span)
        : null;
  }

  private static int start(int stretch, int frames, int count) {
    return (int) (((long) stretch * frames + count - 1) / count);
  }

  /** This and the methods below count in frames of the input. */
  private int stretch(int t) {
    return (int) ((long) Math.min(t / span, frames - 1) * bases.size / frames);
  }

  void prepare(int from, int to, Workers workers) {
    bases.prepare(stretch(from), stretch(to - 1) + 1, workers);
  }

  LocalBasis at(int t) {
    return bases.get(stretch(t));
  }

  void dropBefore(int t) {
    bases.dropBefore(stretch(t));
  }
}
