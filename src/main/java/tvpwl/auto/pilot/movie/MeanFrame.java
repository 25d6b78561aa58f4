package tvpwl.auto.pilot.movie;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.StepTest;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

/** The mean of some successive frames. A pixel is missing only if all of them lack it. */
final class MeanFrame {
  final int first;
  final int count;
  final float[][] pixels;
  final float[][] binned;

  /** How many frames have each pixel, for the rows with a pixel that only some have. */
  private final float @Nullable [][] counts;

  /** A single frame. */
  MeanFrame(Movie movie, int t) {
    first = t;
    count = 1;
    pixels = movie.read(t);
    counts = null;
    binned = movie.binning.means(pixels);
  }

  /** The mean of the shorter means from one index up to another, which are asked for one by one. */
  MeanFrame(Movie movie, int from, int to, IntFunction<MeanFrame> means) {
    pixels = movie.grid.newField();
    float[][] lacking = new float[pixels.length][];
    int total = 0;
    int end = 0;
    for (int i = from; i < to; i++) {
      MeanFrame mean = means.apply(i);
      for (int row = 0; row < pixels.length; row++) {
        mean.addTo(pixels[row], lacking, row);
      }
      total += mean.count;
      end = mean.first + mean.count;
    }
    count = total;
    first = end - total;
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
    float[] present = counts == null ? null : counts[row];
    if (present == null && !Rows.mayLackPixels(pixels[row])) {
      Rows.add(sums, pixels[row], count);
      return;
    }
    float[] absent = Recycler.row(lacking, row, sums.length);
    for (int x = 0; x < sums.length; x++) {
      float frames = Float.isNaN(pixels[row][x]) ? 0 : present == null ? count : present[x];
      sums[x] += frames > 0 ? frames * pixels[row][x] : 0;
      absent[x] += count - frames;
    }
  }

  /** The frame in the middle, whose noise model stands for all. */
  int middle() {
    return first + count / 2;
  }

  /** The estimate from this frame alone, on a piece of it. */
  float[][] filterAlone(Movie movie, Box piece, Workers workers) {
    Box whole = movie.frame(middle());
    Noise noise =
        count == 1
            ? movie.noise.over(whole)
            : typicalNoise(movie).averaged(movie.varianceOfMean(count));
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
      Rows.sqrt(line, line);
      Rows.affine(line, line, (float) noise.sigma(), 0);
    }
    return deviations;
  }
}
