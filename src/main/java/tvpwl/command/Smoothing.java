package tvpwl.command;

import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import tvpwl.Axes;
import tvpwl.Camera;
import tvpwl.HotPixels;
import tvpwl.Input;
import tvpwl.InvalidSettingException;
import tvpwl.Method;
import tvpwl.Selection;
import tvpwl.Settings;
import tvpwl.Stripes;
import tvpwl.Tuning;
import tvpwl.command.option.Option;
import tvpwl.command.option.Values;
import tvpwl.image.Shape;

/** Internal. A Command that smooths: the options for the noise, the axes and the solver. */
public abstract class Smoothing extends Operation {
  @Parameter(
      persist = false,
      required = false,
      style = Option.MAIN,
      label = "Strength",
      description = "Scales the automatic choice. Larger is smoother.")
  private String strength = "1";

  @Parameter(
      persist = false,
      required = false,
      style = Option.MAIN,
      label = "Noise level (sigma)",
      description = "The noise's standard deviation in the image's units, or auto.")
  private String sigma = "auto";

  @Parameter(
      persist = false,
      required = false,
      style = Option.MAIN,
      label = "Smooth along",
      choices = {"xy", "xyz", "xyt", "xyzt", "auto"},
      description =
          "The axes to smooth along; auto takes z where slices are alike. Channels never mix.")
  private String axes = "xy";

  @Parameter(
      persist = false,
      required = false,
      style = Option.MAIN,
      label = "Hot pixels",
      choices = {"keep", "remove"},
      description =
          "Hot and dead pixels never disturb their neighbours; remove also fills them in.")
  private String hotPixels = "keep";

  @Parameter(
      persist = false,
      required = false,
      style = Option.MAIN,
      label = "Stripes",
      choices = {"none", "columns", "rows", "both"},
      description = "Takes off an offset for each column or row, and keeps the mean.")
  private String stripes = "none";

  @Parameter(
      persist = false,
      required = false,
      label = "Slice spacing",
      description = "The distance between slices in x-pixels; auto takes it from the calibration.")
  private String zSpacing = "auto";

  @Parameter(
      persist = false,
      required = false,
      label = "Frame spacing",
      description = "The distance between frames in x-pixels. Larger ties frames more loosely.")
  private String tSpacing = "1";

  @Parameter(
      persist = false,
      required = false,
      label = "Channels",
      description = "The channels to work on, such as 1,3-4. The others are copied.")
  private String channels = "all";

  @Parameter(
      persist = false,
      required = false,
      label = "Slices",
      description = "The slices to work on, such as 5-20. The others are copied.")
  private String slices = "all";

  @Parameter(
      persist = false,
      required = false,
      label = "Frames",
      description = "The frames to work on, such as 1-10. The others are copied.")
  private String frames = "all";

  @Parameter(
      persist = false,
      required = false,
      label = "Camera gain",
      description = "The intensity that one photon adds, if known. It replaces the noise estimate.")
  private String gain = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Camera offset",
      description = "The mean intensity in the dark. It goes with gain, and is 0 if unset.")
  private String offset = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Camera read noise",
      description = "The standard deviation in the dark. It goes with gain, and is 0 if unset.")
  private String readNoise = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Tuning",
      description =
          "The tuning from another result's Info, to treat this image alike; commas between channels.")
  private String tuning = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Tolerance",
      description = "The RMS distance from the exact minimiser to aim for, as a fraction of sigma.")
  private String tolerance = "0.01";

  @Parameter(
      persist = false,
      required = false,
      label = "Most iterations",
      description = "Reaching this gives the result and a warning.")
  private String maxIterations = "20000";

  Smoothing() {}

  /** The settings that these options describe. Without a host, no image is opened. */
  Settings.Builder settings(Method method, @Nullable Host host) {
    Settings.Builder builder = Settings.builder(method);
    applyThreads(builder, host == null ? 1 : host.threads());
    builder.strength(Values.number("strength", strength));
    Values.optionalNumber("sigma", sigma).ifPresent(builder::sigma);
    builder.axes(Values.choice("axes", axes, Axes.class));
    builder.hotPixels(Values.choice("hot_pixels", hotPixels, HotPixels.class));
    builder.stripes(Values.choice("stripes", stripes, Stripes.class));
    Values.optionalNumber("z_spacing", zSpacing).ifPresent(builder::zSpacing);
    builder.tSpacing(Values.number("t_spacing", tSpacing));
    builder.tolerance(Values.number("tolerance", tolerance));
    builder.maxIterations(Values.integer("max_iterations", maxIterations));
    applyCamera(builder);
    if (!Values.isUnset(tuning)) {
      builder.tuning(
          Arrays.stream(tuning.split(",", -1)).map(Tuning::parse).collect(Collectors.toList()));
    }
    int any = Integer.MAX_VALUE;
    restrict(Selection.ALL, new Shape(any, any, any, any, any), 1);
    return builder;
  }

  private void applyCamera(Settings.Builder builder) {
    OptionalDouble known = Values.optionalNumber("gain", gain);
    OptionalDouble dark = Values.optionalNumber("offset", offset);
    OptionalDouble read = Values.optionalNumber("read_noise", readNoise);
    if (known.isPresent()) {
      builder.camera(new Camera(known.getAsDouble(), dark.orElse(0), read.orElse(0)));
    } else if (dark.isPresent() || read.isPresent()) {
      throw new InvalidSettingException(
          dark.isPresent() ? "offset" : "read_noise", "needs the camera's gain too");
    }
  }

  /** The host's image, with its selection cut to the chosen channels, slices and frames. */
  final Input selectedInput(Host host) {
    Input input = input(host);
    return input.withSelection(
        restrict(input.selection(), host.image().shape(), host.stepsPerChannel()));
  }

  private Selection restrict(Selection selection, Shape shape, int steps) {
    IntPredicate c = Values.positions("channels", channels, shape.channels() / steps);
    IntPredicate z = Values.positions("slices", slices, shape.slices());
    IntPredicate t = Values.positions("frames", frames, shape.frames());
    return (channel, slice, frame) ->
        c.test(channel / steps) && z.test(slice) && t.test(frame)
            ? selection.areas(channel, slice, frame)
            : Collections.emptyList();
  }
}
