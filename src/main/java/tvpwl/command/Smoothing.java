package tvpwl.command;

import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import tvpwl.Camera;
import tvpwl.Gamma;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Selection;
import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.image.RasterImg;
import tvpwl.image.Shape;
import tvpwl.job.option.GammaText;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;

/** Internal. A Command that smooths: the options for the noise, the axes and the solver. */
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public abstract class Smoothing extends Operation {
  @Parameter(
      persist = false,
      required = false,
      label = "Strength",
      description = "Scales the automatic choice. Larger is smoother.")
  private String strength = Options.STRENGTH.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Noise level (sigma)",
      description = "The noise's standard deviation in the image's units, or auto.")
  private String sigma = Options.SIGMA.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Smooth along",
      choices = {"xy", "xyz", "xyt", "xyzt", "auto"},
      description =
          "The axes to smooth along; auto takes z where slices are alike. Channels never mix.")
  private String axes = Options.AXES.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Hot pixels",
      choices = {"keep", "remove"},
      description =
          "Hot and dead pixels never disturb their neighbours; remove also fills them in.")
  private String hotPixels = Options.HOT_PIXELS.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Stripes",
      choices = {"none", "columns", "rows", "both"},
      description = "Takes off an offset for each column or row, and keeps the mean.")
  private String stripes = Options.STRIPES.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Slice spacing",
      description = "The distance between slices in x-pixels; auto takes it from the calibration.")
  private String zSpacing = Options.Z_SPACING.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Frame spacing",
      description = "The distance between frames in x-pixels. Larger ties frames more loosely.")
  private String tSpacing = Options.T_SPACING.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Channels",
      description = "The channels to work on, such as 1,3-4. The others are copied.")
  private String channels = Options.CHANNELS.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Slices",
      description = "The slices to work on, such as 5-20. The others are copied.")
  private String slices = Options.SLICES.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Frames",
      description = "The frames to work on, such as 1-10. The others are copied.")
  private String frames = Options.FRAMES.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Camera gain",
      description = "The intensity that one photon adds, if known. It replaces the noise estimate.")
  private String gain = Options.GAIN.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Camera offset",
      description = "The mean intensity in the dark. It goes with gain, and is 0 if unset.")
  private String offset = Options.OFFSET.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Camera read noise",
      description = "The standard deviation in the dark. It goes with gain, and is 0 if unset.")
  private String readNoise = Options.READ_NOISE.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Tuning",
      description =
          "The tuning from another result's Info, to treat this image alike; commas between channels.")
  private String tuning = Options.TUNING.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Tolerance",
      description = "The RMS distance from the exact minimiser to aim for, as a fraction of sigma.")
  private String tolerance = Options.TOLERANCE.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Most iterations",
      description = "Reaching this gives the result and a warning.")
  private String maxIterations = Options.MAX_ITERATIONS.defaultValue;

  Smoothing() {}

  /** An option that this Command lacks has its default, which is also the API's. */
  @Override
  final Settings.Builder settings(Method method, @Nullable Host host) {
    Settings.Builder builder = super.settings(method, host);
    builder.strength(get(Options.STRENGTH)).fit(get(Options.FIT)).beta(get(Options.BETA));
    builder.axes(get(Options.AXES)).tSpacing(get(Options.T_SPACING));
    builder.hotPixels(get(Options.HOT_PIXELS)).stripes(get(Options.STRIPES));
    builder.rho(get(Options.RHO)).differences(get(Options.DIFFERENCES));
    builder.tolerance(get(Options.TOLERANCE)).maxIterations(get(Options.MAX_ITERATIONS));
    builder.history(get(Options.PLOT));
    get(Options.SIGMA).ifPresent(builder::sigma);
    get(Options.WEIGHT).ifPresent(builder::weight);
    get(Options.LAMBDA).ifPresent(builder::lambda);
    get(Options.Z_SPACING).ifPresent(builder::zSpacing);
    applyCamera(builder);
    if (!Values.isUnset(tuning)) {
      builder.tuning(
          Arrays.stream(tuning.split(",", -1)).map(Tuning::parse).collect(Collectors.toList()));
    }
    int any = Integer.MAX_VALUE;
    chosenPlanes(Selection.ALL, new Shape(any, any, any, any, any), 1);
    return builder.gamma(gamma(method == Method.TVPWL ? host : null));
  }

  /** Without a host, the automatic γ stands in for an image. */
  Gamma gamma(@Nullable Host host) {
    String text = get(Options.GAMMA);
    return host != null && GammaText.namesImage(text)
        ? Gamma.of(new RasterImg(host.open(Options.GAMMA, text)))
        : GammaText.parse(text);
  }

  private void applyCamera(Settings.Builder builder) {
    OptionalDouble known = get(Options.GAIN);
    OptionalDouble dark = get(Options.OFFSET);
    OptionalDouble read = get(Options.READ_NOISE);
    if (known.isPresent()) {
      builder.camera(new Camera(known.getAsDouble(), dark.orElse(0), read.orElse(0)));
    } else if (dark.isPresent() || read.isPresent()) {
      throw (dark.isPresent() ? Options.OFFSET : Options.READ_NOISE)
          .refusal("needs the camera's gain too");
    }
  }

  /** The host's image, with its selection cut to the chosen channels, slices and frames. */
  public final Input selectedInput(Host host) {
    Input input = input(host);
    return input.withSelection(
        chosenPlanes(input.selection(), host.image().shape(), host.stepsPerChannel()));
  }

  /**
   * The part of a selection in the chosen channels, slices and frames. It refuses a range that the
   * shape lacks.
   *
   * @param steps see {@link Host#stepsPerChannel}
   */
  public final Selection chosenPlanes(Selection selection, Shape shape, int steps) {
    IntPredicate c = Values.positions(Options.CHANNELS.key, channels, shape.channels() / steps);
    IntPredicate z = Values.positions(Options.SLICES.key, slices, shape.slices());
    IntPredicate t = Values.positions(Options.FRAMES.key, frames, shape.frames());
    return (channel, slice, frame) ->
        c.test(channel / steps) && z.test(slice) && t.test(frame)
            ? selection.areas(channel, slice, frame)
            : Collections.emptyList();
  }
}
