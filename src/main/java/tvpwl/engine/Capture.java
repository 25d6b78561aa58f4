package tvpwl.engine;

import org.jspecify.annotations.Nullable;
import tvpwl.image.Raster;

/** The image of a run, with its spacing in x-pixels and its selections. */
public final class Capture {
  final Raster raster;
  final double ySpacing;
  final double zSpacing;

  /** The pixels to change. */
  final Picks selection;

  /** The pixels to measure the noise in, if the user chose any. */
  final @Nullable Picks background;

  public Capture(
      Raster raster,
      double ySpacing,
      double zSpacing,
      Picks selection,
      @Nullable Picks background) {
    this.raster = raster;
    this.ySpacing = ySpacing;
    this.zSpacing = zSpacing;
    this.selection = selection;
    this.background = background;
  }
}
