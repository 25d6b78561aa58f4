package tvpwl.engine.setup;

import org.jspecify.annotations.Nullable;
import tvpwl.Selection;
import tvpwl.image.Raster;
import tvpwl.image.grid.Grid;
import tvpwl.wording.Limits;

/**
 * The image that a run works on, with all that belongs to that image and not to the settings.
 * Immutable.
 */
public final class Subject {
  public final Raster raster;

  /** The pixels that may change. */
  public final Selection selection;

  /** Pixels with no structure, in which to measure the noise. */
  public final @Nullable Selection background;

  /** A voxel's sides on x, y and z, in any one unit. */
  private final double[] voxel;

  /** For settings whose γ is an image. */
  final @Nullable Raster gammaMap;

  /** The whole image, with cubic voxels. */
  public Subject(Raster raster) {
    this(raster, Selection.ALL, null, new double[] {1, 1, 1}, null);
  }

  private Subject(
      Raster raster,
      Selection selection,
      @Nullable Selection background,
      double[] voxel,
      @Nullable Raster gammaMap) {
    this.raster = raster;
    this.selection = selection;
    this.background = background;
    this.voxel = voxel;
    this.gammaMap = gammaMap;
  }

  public Subject withSelection(Selection pixels) {
    return new Subject(raster, pixels, background, voxel, gammaMap);
  }

  public Subject withBackground(@Nullable Selection pixels) {
    return new Subject(raster, selection, pixels, voxel, gammaMap);
  }

  public Subject withVoxelSize(double[] sides) {
    return new Subject(
        raster, selection, background, Limits.voxelSize(sides[0], sides[1], sides[2]), gammaMap);
  }

  public Subject withGammaMap(Raster map) {
    return new Subject(raster, selection, background, voxel, map);
  }

  /** The distance between pixels along y or z, in x-pixels. */
  double spacing(int axis) {
    return voxel[axis] / voxel[Grid.X];
  }
}
