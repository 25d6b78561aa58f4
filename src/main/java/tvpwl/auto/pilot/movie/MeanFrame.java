package tvpwl.auto.pilot.movie;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.StepTest;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

/**
 * The mean of some successive frames, without one that is far noisier than the rest. A pixel is
 * missing only if all the remaining frames lack it.
 */
final class MeanFrame {
  final int count;
  final float[][] pixels;
  final float[][] binned;

  /** A frame near the middle that was not left out. Its noise model stands for all. */
  private final int middle;

  /** The noise's variance in a single frame, at this mean's brightness. NaN if all is missing. */
  private final double variance;

  /** How many frames have each pixel, for the rows with a pixel that only some have. */
  private final float @Nullable [][] counts;

  /** A single frame. */
  private MeanFrame(Movie movie, int t) {
    middle = t;
    count = 1;
    pixels = movie.read(t);
    counts = null;
    binned = movie.binning.means(pixels);
    variance = typicalNoise(movie).variance(Fields.mean(binned, 0, binned[0].length));
  }

  /**
   * Reads the frames from one up to another, and averages them in the groups of their {@link
   * Timeline}.
   */
  static MeanFrame read(Movie movie, int from, int to) {
    if (to - from == 1) {
      return new MeanFrame(movie, from);
    }
    Timeline groups = new Timeline(to - from);
    while (groups.slower().size > 1) {
      groups = groups.slower();
    }
    List<MeanFrame> means = new ArrayList<>();
    for (int i = 0; i < groups.size; i++) {
      means.add(read(movie, from + groups.start(i), from + groups.start(i + 1)));
    }
    return new MeanFrame(movie, means);
  }

  /** The mean of two to four successive shorter means. */
  MeanFrame(Movie movie, List<MeanFrame> all) {
    List<MeanFrame> means = new ArrayList<>(all);
    if (MovieHeuristics.NOISY_FRAMES.isOn()) {
      // A flash or a frame with broken rows would spread from the mean into the frames beside it.
      means.removeIf(
          mean -> all.stream().allMatch(other -> other.equals(mean) || mean.isNoisierThan(other)));
    }
    pixels = movie.grid.newField();
    middle = means.get(means.size() / 2).middle;
    count = means.stream().mapToInt(mean -> mean.count).sum();
    float[][] lacking = new float[pixels.length][];
    for (MeanFrame mean : means) {
      for (int row = 0; row < pixels.length; row++) {
        mean.addTo(pixels[row], lacking, row);
      }
    }
    for (int row = 0; row < pixels.length; row++) {
      if (lacking[row] == null) {
        Rows.affine(pixels[row], pixels[row], 1f / count, 0);
      } else {
        // From the frames that lack each pixel to those that have it.
        Rows.affine(lacking[row], lacking[row], -1, count);
        Rows.quotient(pixels[row], pixels[row], lacking[row]);
        if (isAllOrNone(lacking[row], count)) {
          // The mean's NaNs say as much, so a fixed mask takes no memory.
          lacking[row] = null;
        }
      }
    }
    counts = lacking;
    binned = movie.binning.means(pixels);
    variance = typicalNoise(movie).variance(Fields.mean(binned, 0, binned[0].length));
  }

  private static boolean isAllOrNone(float[] present, int count) {
    for (float frames : present) {
      if (frames > 0 && frames < count) {
        return false;
      }
    }
    return true;
  }

  private void addTo(float[] sums, float[][] lacking, int row) {
    float[] values = pixels[row];
    float[] present = counts == null ? null : counts[row];
    if (present == null && !Rows.mayLackPixels(values)) {
      Rows.add(sums, values, count);
      return;
    }
    float[] absent = Recycler.row(lacking, row, sums.length);
    for (int x = 0; x < sums.length; x++) {
      float frames = Float.isNaN(values[x]) ? 0 : present == null ? count : present[x];
      sums[x] += frames > 0 ? frames * values[x] : 0;
      absent[x] += count - frames;
    }
  }

  /** Whether its frames have over four times the variance of another mean's, as a flash has. */
  boolean isNoisierThan(MeanFrame other) {
    return variance > 4 * other.variance;
  }

  int middle() {
    return middle;
  }

  /** Gives a prediction the pixels that it lacks, as its slower mean left this frame out. */
  void complete(float[][] prediction) {
    for (int row = 0; row < pixels.length; row++) {
      float[] line = prediction[row];
      for (int x = Rows.mayLackPixels(line) ? 0 : line.length; x < line.length; x++) {
        line[x] = Float.isNaN(line[x]) ? pixels[row][x] : line[x];
      }
    }
  }

  /** The estimate from this frame alone, on a piece of it. */
  float[][] filterAlone(Movie movie, Box piece, Workers workers) {
    Box whole = movie.frame(middle());
    Noise noise =
        count == 1
            ? movie.noise.over(whole)
            : typicalNoise(movie).averaged(movie.varianceOfMean(count), movie.pattern());
    return movie.filter(pixels, piece.within(whole), noise, 1, workers);
  }

  /** The model of the middle plane. */
  Noise typicalNoise(Movie movie) {
    return movie.noiseIn(movie.grid.size(Grid.Z) / 2, 1, middle());
  }

  /**
   * The noise's standard deviation in each pixel. It is read at an estimate of the clean image, or
   * at the blurred frame where that gives more, as in a flash that the estimate lacks.
   */
  float[][] deviations(Movie movie, float[][] estimate, Workers workers) {
    float[][] blurred = movie.binning.blur(binned, StepTest.BLUR);
    float[][] deviations = workers.recycler().take(movie.grid);
    float[] other = new float[movie.grid.width()];
    double share = movie.varianceOfMean(count);
    double missed = MovieHeuristics.MISSED_LIGHT.isOn() ? MovieHeuristics.MISSED_PHOTONS.get() : 0;
    for (int row = 0; row < pixels.length; row++) {
      float[] line = Recycler.row(deviations, row, other.length);
      Noise noise = movie.noiseIn(row, movie.grid.size(Grid.Y), middle());
      noise.relativeVariances(line, estimate[row]);
      if (noise.followsSignal()) {
        movie.binning.enlarge(other, blurred, row);
        noise.relativeVariances(other, other);
        Rows.max(line, line, other);
      }
      noise.scaleByPlace(line, movie.box, 1, row);
      // The variance over σ² is share·relative + missed·photon², with a photon's step in the mean.
      double photon = share * noise.gain() / noise.sigma();
      Rows.affine(line, line, (float) share, (float) (missed * photon * photon));
      if (counts != null && counts[row] != null) {
        Rows.quotient(line, line, counts[row]);
        Rows.affine(line, line, count, 0);
      }
      // The frame less its prediction holds the whole of the camera's pattern.
      Rows.affine(
          line, line, 1, (float) ((1 - share) * movie.pattern() / noise.sigma() / noise.sigma()));
      Rows.sqrt(line, line);
      Rows.affine(line, line, (float) noise.sigma(), 0);
    }
    return deviations;
  }
}
