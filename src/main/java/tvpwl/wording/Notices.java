package tvpwl.wording;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.wording.Notice.Kind;

/**
 * The wording of the notices that a job and its run give. A new notice needs a method here, and a
 * {@link Kind} unless one fits. Channels are passed from 0, and shown from 1.
 */
public final class Notices {
  /** The condition for {@link #noEffect} of the strength. */
  public static final String STRENGTH_IS_IDLE =
      "here: it scales only an automatic weight or the pilot, and this run has neither";

  private Notices() {}

  /** The image lacks the axis "z" or "t", but may have several planes along the other. */
  public static Notice axisMissing(String axis, String used, int otherPlanes) {
    String finding = "The image has no " + axis + " axis, so it is smoothed along " + used + ".";
    String other = axis.equals("z") ? " frames, choose {axes=xyt}." : " slices, choose {axes=xyz}.";
    String advice = otherPlanes > 1 ? "To smooth along its " + otherPlanes + other : "";
    return new Notice(Kind.AXIS_MISSING, finding, advice);
  }

  /** What {@code axes=auto} came to. */
  public static Notice axesChosen(boolean withZ) {
    String finding =
        withZ
            ? "Neighbouring slices show the same things, so {axes=xyz} was used."
            : "Neighbouring slices would not help each other, so {axes=xy} was used.";
    return new Notice(Kind.AXES_CHOSEN, finding, "");
  }

  public static Notice zWouldHelp() {
    return new Notice(
        Kind.AXES_ADVISED,
        "",
        "Neighbouring slices show the same things, so {axes=xyz} would remove more noise.");
  }

  public static Notice timeWouldHelp(boolean usesZ) {
    String axes = usesZ ? "{axes=xyzt}" : "{axes=xyt}";
    return new Notice(
        Kind.AXES_ADVISED,
        "",
        "Neighbouring frames show the same things, so " + axes + " would remove more noise.");
  }

  public static Notice eventsRemoved(int channel) {
    return new Notice(
        Kind.EVENTS_REMOVED,
        "brief events were flattened in " + channel(channel) + ".",
        "Before you measure their height or timing, run again with {axes=xy}.");
  }

  public static Notice motionSmoothed(int channel) {
    return new Notice(
        Kind.EVENTS_REMOVED,
        "quick movements were smoothed in " + channel(channel) + ".",
        "Before you track objects, run again with {axes=xy}.");
  }

  /** In place of {@link #zWouldHelp}, where nothing says whether the planes are slices. */
  public static Notice zOrTimeWouldHelp() {
    return new Notice(
        Kind.AXES_ADVISED,
        "",
        "Neighbouring planes show the same things. If they are slices, {axes=xyz} would remove more noise; if they are the frames of a movie, {planes=frames} with {axes=xyt}.");
  }

  public static Notice tuningMisfits(int channel, double assumed, double measured) {
    return new Notice(
        Kind.TUNING_MISFITS,
        "the noise of "
            + channel(channel)
            + " measures "
            + twoDigits(measured)
            + ", and the run assumed "
            + twoDigits(assumed)
            + ", so it was smoothed too "
            + (assumed > measured ? "much." : "little."),
        "Denoise this image without {tuning}.");
  }

  /** For a batch. The words name the least and the greatest share, each with its file. */
  public static Notice unlikeDetail(int channel, String least, String greatest) {
    return new Notice(
        Kind.OTHER,
        "The results keep different shares of the fine detail in "
            + channel(channel)
            + ": "
            + Notice.quote(least + ", and " + greatest)
            + ". Sizes, peaks and counts are not comparable between them. The usual cause is that a dimmer image is smoothed more.",
        "Take such figures from the raw images, or after one Gaussian blur for all. Sums over whole regions stay comparable.");
  }

  /** Such as "72 %". */
  public static String detailShare(double share) {
    return Double.isNaN(share) ? "too faint to tell" : Math.round(100 * share) + " %";
  }

  public static Notice oddSliceSpacing(double pixels) {
    return new Notice(
        Kind.ODD_SLICE_SPACING,
        String.format(Locale.ROOT, "The calibration puts slices %.3g pixels apart;", pixels),
        "if that is wrong, set {z_spacing}.");
  }

  /** The words say what was taken, such as "one x-pixel". */
  public static Notice sliceSpacingAssumed(String taken) {
    return new Notice(
        Kind.OTHER,
        "The file gives no slice spacing, so " + Notice.quote(taken) + " was taken;",
        "{z_spacing} sets it.");
  }

  public static Notice typeChanged(String stored, String written) {
    return Notice.plain("ImageJ has no " + stored + " pixels, so the result is " + written + ".");
  }

  public static Notice calibrationLost() {
    return Notice.plain(
        "A float image cannot keep the intensity calibration, so it holds raw values. To get"
            + " calibrated ones, convert the input to 32-bit first.");
  }

  /** The phrases name what the input holds and the result does not. */
  public static Notice notCarriedOver(Collection<String> phrases) {
    return Notice.plain("Not carried into the result: " + String.join("; ", phrases) + ".");
  }

  public static Notice noNoise(int channel) {
    return new Notice(
        Kind.NO_NOISE,
        "No noise was found in " + channel(channel) + ", so it is unchanged.",
        "To smooth it anyway, give {sigma}.");
  }

  /** The arguments are as for {@link #grainLeft}, but there may be no remedy. */
  public static Notice structureRemoved(String place, Optional<String> remedy) {
    return new Notice(
        Kind.STRUCTURE_REMOVED,
        "structure was removed along with the noise in " + place + ".",
        "Look at what was removed ({removed=true})"
            + remedy.map(words -> ", and try " + words).orElse("")
            + ".");
  }

  /** For a {@link #place}. The remedy is a {@link #setting}, or {@link #without} one. */
  public static Notice grainLeft(String place, String remedy) {
    return new Notice(
        Kind.GRAIN_LEFT, "Much of the grain stayed in " + place + ".", "Try " + remedy + ".");
  }

  /** The rectangle's x and y are shown in pixels from 0, as ImageJ shows them. */
  public static Notice grainyRegion(int channel, Box box, boolean manyPlanes, String remedy) {
    String x = box.min(Grid.X) + " to " + (box.end(Grid.X) - 1);
    String y = box.min(Grid.Y) + " to " + (box.end(Grid.Y) - 1);
    String where =
        ", at x " + x + " and y " + y + (manyPlanes ? " (widest at " + plane(box) + ")" : "");
    return new Notice(
        Kind.GRAIN_LEFT,
        "Grain stayed in a region of " + channel(channel) + where + ".",
        "If it is noise, try " + remedy + ".");
  }

  public static Notice coarseGrainKept(int channel) {
    return new Notice(
        Kind.GRAIN_LEFT,
        "A coarse grain lies evenly over "
            + channel(channel)
            + ", and was kept as part of the specimen.",
        "If it is noise, select an empty area as {noise_roi}.");
  }

  public static Notice hotPixels(int channel, long count, boolean manyPlanes) {
    String found = count + (count == 1 ? " hot or dead pixel" : " hot or dead pixels");
    String where = channel(channel) + (manyPlanes ? ", counted over its planes." : ".");
    return new Notice(
        Kind.HOT_PIXELS,
        "The result keeps " + found + " in " + where,
        "Try {hot_pixels=remove}, which fills such pixels in.");
  }

  /** {@code both} advises that value of the option, whichever lines are striped. */
  public static Notice stripes(int channel, boolean columns, boolean rows, boolean both) {
    String lines = columns && rows ? "columns and rows" : columns ? "columns" : "rows";
    String which = "The " + lines + " of " + channel(channel);
    return new Notice(
        Kind.STRIPES,
        which + " have offsets of their own, which show as stripes;",
        "{stripes=" + (both ? "both" : lines) + "} takes them off.");
  }

  public static Notice coarseRounding() {
    return new Notice(
        Kind.COARSE_ROUNDING,
        "The noise is under two grey levels, so rounding to whole numbers loses much of what was"
            + " gained.",
        "Set {output_type} to float.");
  }

  /** The condition is one such as "without {gain}". */
  public static Notice noEffect(String key, String condition) {
    return new Notice(Kind.NO_EFFECT, "{" + key + "} has no effect " + condition + ".", "");
  }

  public static Notice frameSpacingIgnored(double limit) {
    return noEffect("t_spacing", "on the default TVpwL unless it is over " + (int) limit);
  }

  public static Notice notConverged(int stopped, int blocks, int maxIterations) {
    String which = blocks == 1 ? "the solver" : stopped + " of " + blocks + " blocks";
    return new Notice(
        Kind.NOT_CONVERGED,
        which + " reached {max_iterations} (" + maxIterations + ") and did not converge.",
        "Raise {max_iterations} or {tolerance}.");
  }

  public static Notice tiled(int tiles) {
    return new Notice(
        Kind.TILED, "To fit in memory, a block was solved in " + tiles + " overlapping tiles.", "");
  }

  private static String channel(int channel) {
    return "channel " + (channel + 1);
  }

  /** Some of a channel's so many blocks, with the position of the first unless they are all. */
  public static String place(int channel, List<Box> some, int all) {
    if (some.size() == all) {
      return channel(channel);
    }
    Box first = some.get(0);
    String which = some.size() + " of " + all + (first.planes() == 1 ? " planes" : " blocks");
    return which + " of " + channel(channel) + ", first at " + plane(first);
  }

  private static String plane(Box box) {
    return "slice " + (box.min(Grid.Z) + 1) + ", frame " + (box.min(Grid.T) + 1);
  }

  /** An option with its value to two significant digits. */
  public static String setting(String key, double value) {
    return "{" + key + "=" + twoDigits(value) + "}";
  }

  private static String twoDigits(double value) {
    return new BigDecimal(value, new MathContext(2)).stripTrailingZeros().toPlainString();
  }

  public static String without(String key, double measuredSigma) {
    return "without {"
        + key
        + "} (the image's own noise measures "
        + twoDigits(measuredSigma)
        + ")";
  }

  /** The key is that of an option which σ is to replace, or empty. */
  public static String regionAlone(double sigma, String key) {
    String instead = key.isEmpty() || key.equals("sigma") ? "" : " in place of {" + key + "}";
    return "selecting that region of the input, and denoising it with "
        + setting("sigma", sigma)
        + instead;
  }

  /** Follows a remedy that would not suit the other channels. */
  public static String channelAlone(int channel) {
    return ", in a run on that channel alone ({channels=" + (channel + 1) + "})";
  }
}
