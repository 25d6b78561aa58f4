package tvpwl.auto.pilot.movie;

import java.util.Arrays;
import java.util.List;
import tvpwl.auto.pilot.fourier.Fourier;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Subdivision;
import tvpwl.image.grid.Workers;

/**
 * The shapes in which a specimen changes, such as those of cells that fire: the first principal
 * components of slow frames, in tapered windows that overlap by half. A known shape is found in a
 * single frame at a far lower contrast than an unknown one.
 */
final class LocalBasis {
  private static final int SIDE = 16;
  private static final int HALF = SIDE / 2;
  private static final int SHAPES = 3;

  /**
   * A lattice is a set of windows that do not overlap, and so share a field. Bits 0 and 1 of its
   * number shift it by half a window along x and y.
   */
  private static final int LATTICES = 4;

  /**
   * Of the power iteration. A component that has not settled by then is no better than the next.
   */
  private static final int ITERATIONS = 16;

  /** The memory of a basis. */
  static final int FIELDS = LATTICES * SHAPES;

  private final Movie movie;
  private final Grid grid;
  private final float[] taper = Fourier.taper(SIDE);

  /** By lattice and rank: the shapes, of norm 1, times the taper. */
  private final float[][][][] shapes = new float[LATTICES][SHAPES][][];

  /** The same, by row and column of windows: 1 over the variance of a shape's coefficient. */
  private final float[][][][] precisions = new float[LATTICES][SHAPES][][];

  LocalBasis(Movie movie, List<float[][]> frames, Workers workers) {
    this.movie = movie;
    grid = movie.grid;
    for (int i = 0; i < LATTICES; i++) {
      int lattice = i;
      int rows = grid.size(Grid.Z) * count(lattice, Grid.Y);
      for (int rank = 0; rank < SHAPES; rank++) {
        shapes[lattice][rank] = grid.newField();
        precisions[lattice][rank] = new float[rows][count(lattice, Grid.X)];
      }
      workers.forEach(rows, row -> learn(frames, lattice, row));
    }
  }

  /** The first pixel of a lattice's window along x or y, which may lie outside the frame. */
  private static int start(int lattice, int axis, int window) {
    return window * SIDE - (lattice >> axis & 1) * HALF;
  }

  private int count(int lattice, int axis) {
    return Subdivision.pieces(grid.size(axis) - start(lattice, axis, 0), SIDE);
  }

  /** A window's pixels within the frame. The rows of windows run through all slices. */
  private Box window(int lattice, int row, int column) {
    int rows = count(lattice, Grid.Y);
    return Box.rectangle(
        start(lattice, Grid.X, column),
        start(lattice, Grid.Y, row % rows),
        SIDE,
        SIDE,
        row / rows,
        0);
  }

  private void learn(List<float[][]> frames, int lattice, int row) {
    float[][] changes = new float[frames.size()][SIDE * SIDE];
    double grain = movie.noise.correlation().sumWithin(HALF / 2.0);
    for (int column = 0; column < count(lattice, Grid.X); column++) {
      Box window = window(lattice, row, column);
      readChanges(changes, frames, window);
      float[][] components = PrincipalComponents.of(changes, SHAPES, ITERATIONS);
      Box inside = window.intersection(grid.box());
      for (int rank = 0; rank < SHAPES; rank++) {
        double variance = 0;
        for (int y = inside.min(Grid.Y); y < inside.end(Grid.Y); y++) {
          float[] line = shapes[lattice][rank][grid.row(y, window.min(Grid.Z), 0)];
          int j = y - window.min(Grid.Y);
          for (int x = inside.min(Grid.X); x < inside.end(Grid.X); x++) {
            int i = x - window.min(Grid.X);
            line[x] = components[rank][j * SIDE + i] * taper[j] * taper[i];
            variance += line[x] * line[x];
          }
        }
        variance *= Math.max(1, grain) * movie.strength * movie.strength;
        precisions[lattice][rank][row][column] = variance > 0 ? (float) (1 / variance) : 0;
      }
    }
  }

  /** Each frame less the mean of all, over the noise's standard deviation, times the taper. */
  private void readChanges(float[][] changes, List<float[][]> frames, Box window) {
    for (float[] change : changes) {
      Arrays.fill(change, 0);
    }
    Box inside = window.intersection(grid.box());
    float[][] lines = new float[frames.size()][];
    for (int y = inside.min(Grid.Y); y < inside.end(Grid.Y); y++) {
      int row = grid.row(y, window.min(Grid.Z), 0);
      int j = y - window.min(Grid.Y);
      Arrays.setAll(lines, t -> frames.get(t)[row]);
      for (int x = inside.min(Grid.X); x < inside.end(Grid.X); x++) {
        double mean = 0;
        for (float[] line : lines) {
          mean += line[x];
        }
        mean /= lines.length;
        int i = x - window.min(Grid.X);
        double weight = taper[j] * taper[i] / Math.sqrt(movie.noise.variance(mean));
        for (int t = 0; Double.isFinite(mean) && t < lines.length; t++) {
          changes[t][j * SIDE + i] = (float) (weight * (lines[t][x] - mean));
        }
      }
    }
  }

  /** The shapes that stand out in a residual of variance 1, whose missing pixels it sets to 0. */
  float[][] shapesIn(float[][] residual, Workers workers) {
    float[][] found = workers.recycler().take(grid);
    for (int row = 0; row < found.length; row++) {
      Recycler.zeroRow(found, row, grid.width());
      Rows.replaceMissing(residual[row], 0);
    }
    float[] line = new float[grid.width()];
    for (int lattice = 0; lattice < LATTICES; lattice++) {
      for (int row = 0; row < precisions[lattice][0].length; row++) {
        Box inside = window(lattice, row, 0).intersection(grid.box());
        int top = grid.row(inside.min(Grid.Y), inside.min(Grid.Z), 0);
        for (int rank = 0; rank < SHAPES; rank++) {
          float[][] shape = shapes[lattice][rank];
          Arrays.fill(line, 0);
          for (int y = top; y < top + inside.size(Grid.Y); y++) {
            Rows.addProduct(line, residual[y], shape[y]);
          }
          shrink(line, lattice, precisions[lattice][rank][row]);
          for (int y = top; y < top + inside.size(Grid.Y); y++) {
            Rows.addProduct(found[y], line, shape[y]);
          }
        }
      }
    }
    return found;
  }

  /** Replaces the terms of each window's coefficient by that coefficient times its Wiener gain. */
  private static void shrink(float[] terms, int lattice, float[] precision) {
    double least = MovieHeuristics.SHAPE_POWER.get();
    double factor = MovieHeuristics.SHAPE_SNR.get();
    for (int column = 0; column < precision.length; column++) {
      int from = Math.max(0, start(lattice, Grid.X, column));
      int to = Math.min(terms.length, start(lattice, Grid.X, column + 1));
      double coefficient = Rows.sum(terms, from, to);
      double snr = factor * Math.max(0, coefficient * coefficient * precision[column] - least);
      Arrays.fill(terms, from, to, (float) (coefficient * snr / (1 + snr)));
    }
  }
}
