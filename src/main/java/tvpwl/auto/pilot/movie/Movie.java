package tvpwl.auto.pilot.movie;

import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.TimeCorrelation;
import tvpwl.auto.pilot.Pilot;
import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

/** The piece of a movie that a pilot works on, with its noise. */
final class Movie {
  /** The side in pixels of the bins in which changes are looked for. */
  static final int BIN = 2;

  /** With all frames. */
  final Box box;

  /** Of one frame, which is a plane or a volume. */
  final Grid grid;

  final Binning binning;
  final Noise noise;
  final double strength;
  private final Source channel;
  private final TimeCorrelation alongTime;

  Movie(Source channel, Box box, Noise noise, TimeCorrelation alongTime, double strength) {
    this.channel = channel;
    this.box = box;
    this.noise = noise;
    this.alongTime = alongTime;
    this.strength = strength;
    grid = channel.grid().resized(frame(0));
    binning = new Binning(grid, BIN);
  }

  int frames() {
    return box.size(Grid.T);
  }

  Box frame(int t) {
    return box.with(Grid.T, t, 1);
  }

  float[][] read(int t) {
    return channel.read(frame(t));
  }

  /** The variance of a mean of so many successive frames, over that of one. */
  double varianceOfMean(int frames) {
    return MovieHeuristics.LASTING_NOISE.isOn() ? alongTime.varianceOfMean(frames) : 1.0 / frames;
  }

  /** The variance of the camera's fixed pattern. */
  double pattern() {
    return MovieHeuristics.PATTERN.isOn() ? alongTime.pattern : 0;
  }

  /** The noise in a row of a frame that has so many rows in a slice. */
  Noise noiseIn(int row, int height, int t) {
    return noise.inPlane(box.min(Grid.Z) + row / height, t);
  }

  /** The {@link Pilot} of a single frame, on a piece of it. */
  float[][] filter(float[][] frame, Box piece, Noise model, double factor, Workers workers) {
    Box whole = frame(piece.min(Grid.T));
    return Pilot.estimate(
        channel, whole, piece, new Patch(whole, frame), model, factor * strength, workers);
  }
}
