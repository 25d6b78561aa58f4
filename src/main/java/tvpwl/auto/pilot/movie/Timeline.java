package tvpwl.auto.pilot.movie;

/**
 * Groups a movie's frames into the means of one time scale. Each has three frames of the next
 * faster scale, but the last has two to four, so that no frame is left alone at the end.
 */
final class Timeline {
  static final int FACTOR = 3;

  /** The number of means. */
  final int size;

  /** The input's frames in each mean but the last. */
  final int span;

  private final int frames;

  /** The input's own frames. */
  Timeline(int frames) {
    this(frames, frames, 1);
  }

  private Timeline(int frames, int size, int span) {
    this.frames = frames;
    this.size = size;
    this.span = span;
  }

  Timeline slower() {
    return new Timeline(frames, Math.max(1, (size + 1) / FACTOR), FACTOR * span);
  }

  /** The mean that holds one of the input's frames. */
  int indexOf(int frame) {
    return Math.min(frame / span, size - 1);
  }

  /** A mean's first frame of the input; past the last mean, the number of frames. */
  int start(int index) {
    return index >= size ? frames : index * span;
  }

  /** The time of a mean, in frames of the input. */
  double centre(int index) {
    return (start(index) + start(index + 1) - 1) / 2.0;
  }

  /** The first of this scale's means in a mean of a slower scale; past the last, their number. */
  int firstIn(Timeline slower, int index) {
    return index >= slower.size ? size : indexOf(slower.start(index));
  }
}
