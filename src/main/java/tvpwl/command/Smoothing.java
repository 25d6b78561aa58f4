package tvpwl.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import tvpwl.job.JobKind;
import tvpwl.job.option.Captions;
import tvpwl.job.option.Options;

/** Internal. A Command that smooths: the options for the noise, the axes and the solver. */
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public abstract class Smoothing extends Operation {
  @Parameter(
      persist = false,
      required = false,
      label = Captions.STRENGTH,
      description = Captions.STRENGTH_MEANS)
  private String strength = Options.STRENGTH.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.SIGMA,
      description = Captions.SIGMA_MEANS)
  private String sigma = Options.SIGMA.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.AXES,
      choices = {"xy", "xyz", "xyt", "xyzt", "auto"},
      description = Captions.AXES_MEANS)
  private String axes = Options.AXES.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.HOT_PIXELS,
      choices = {"keep", "remove"},
      description = Captions.HOT_PIXELS_MEANS)
  private String hotPixels = Options.HOT_PIXELS.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.STRIPES,
      choices = {"none", "columns", "rows", "both"},
      description = Captions.STRIPES_MEANS)
  private String stripes = Options.STRIPES.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.Z_SPACING,
      description = Captions.Z_SPACING_MEANS)
  private String zSpacing = Options.Z_SPACING.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.T_SPACING,
      description = Captions.T_SPACING_MEANS)
  private String tSpacing = Options.T_SPACING.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.CHANNELS,
      description = Captions.CHANNELS_MEANS)
  private String channels = Options.CHANNELS.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.SLICES,
      description = Captions.SLICES_MEANS)
  private String slices = Options.SLICES.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.FRAMES,
      description = Captions.FRAMES_MEANS)
  private String frames = Options.FRAMES.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.GAIN,
      description = Captions.GAIN_MEANS)
  private String gain = Options.GAIN.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.OFFSET,
      description = Captions.OFFSET_MEANS)
  private String offset = Options.OFFSET.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.READ_NOISE,
      description = Captions.READ_NOISE_MEANS)
  private String readNoise = Options.READ_NOISE.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.TUNING,
      description = Captions.TUNING_MEANS)
  private String tuning = Options.TUNING.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.TOLERANCE,
      description = Captions.TOLERANCE_MEANS)
  private String tolerance = Options.TOLERANCE.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.MAX_ITERATIONS,
      description = Captions.MAX_ITERATIONS_MEANS)
  private String maxIterations = Options.MAX_ITERATIONS.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.MASK,
      description = Captions.MASK_MEANS)
  private String mask = Options.MASK.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      description = "Only the pixels where this image is not 0 change.")
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> maskImage;

  /** An Object, because a Selection, a Roi and a list of Rois share no other supertype. */
  @Parameter(
      persist = false,
      required = false,
      description =
          "The pixels to change: a tvpwl.Selection, an ImageJ Roi for all planes, or the ROI Manager or its ROIs, each at its position.")
  private @Nullable Object selection;

  Smoothing(JobKind kind) {
    super(kind);
  }

  @Override
  void offer(ScriptHost host) {
    host.offer(Options.MASK, maskImage);
    if (selection != null) {
      host.select(selection);
    }
  }
}
