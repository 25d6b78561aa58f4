package tvpwl.imagej;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tvpwl.Fit;
import tvpwl.Selection;
import tvpwl.filerun.OutputPaths;
import tvpwl.image.Shape;
import tvpwl.io.imageplus.BitDepth;
import tvpwl.io.imageplus.ImagePlusRaster;
import tvpwl.job.Job;
import tvpwl.job.JobKind;
import tvpwl.job.option.GammaText;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionValues;
import tvpwl.job.option.Options;
import tvpwl.job.option.StackPlanes;
import tvpwl.job.option.Values;

/** One call of a menu command on an image. Making it checks all that needs no pixel. */
final class Request {
  final ImagePlusRaster input;
  final Job job;
  final Regions regions;
  final boolean inPlace;

  /** Where the images go, if not into memory. */
  final @Nullable OutputPaths files;

  /** The open images that serve as γ, mask or reference. */
  final List<ImagePlus> namedImages = new ArrayList<>();

  /**
   * The options as they were given, but without planes=unknown, which a recorded line leaves out.
   */
  final Map<String, String> values;

  /** Whether the planes may be slices or frames, and the options do not say. */
  final boolean planesUnknown;

  Request(JobKind kind, ImagePlusRaster stored, Map<String, String> given) {
    StackPlanes planes = Options.STACK_PLANES.in(given);
    input = planes == StackPlanes.FRAMES ? stored.asFrames() : stored;
    values = new LinkedHashMap<>(given);
    planesUnknown = planes == StackPlanes.UNKNOWN && arePlanesInDoubt(stored);
    if (planes == StackPlanes.UNKNOWN) {
      values.remove(Options.STACK_PLANES.key);
    }
    OptionValues stated = new OptionValues(options(kind), given);
    job = new Job(kind, Options.CURRENT_PLANE.in(given) ? inCurrentPlane(stated) : stated);
    // This refuses a range that the image does not have.
    job.values.chosenPlanes(Selection.ALL, input.shape(), 1);
    for (Option<String> option : Arrays.asList(Options.GAMMA, Options.MASK, Options.REFERENCE)) {
      String text = job.values.get(option);
      if (option == Options.GAMMA ? GammaText.namesImage(text) : job.values.isGiven(option)) {
        NamedImages.find(option, text).ifPresent(namedImages::add);
      }
    }
    regions = new Regions(input, values);
    files = Options.SAVE_TO.isDefault(values) ? null : SaveTo.targets(job, input.image());
    inPlace = Options.IN_PLACE.in(values);
    if (inPlace) {
      checkInPlace();
    }
  }

  /** The options of a job in ImageJ: the kind's own, and those that need windows or an image. */
  static List<Option<?>> options(JobKind kind) {
    List<Option<?>> options = kind.options();
    if (kind.smooths()) {
      Collections.addAll(options, Options.STACK_PLANES, Options.ROI, Options.CURRENT_PLANE);
    }
    if (kind.denoises()) {
      options.add(Options.IN_PLACE);
    }
    if (hasOneResult(kind)) {
      Collections.addAll(options, Options.SAVE_TO, Options.OVERWRITE_SAVED);
    }
    return Options.inOrder(options, Options.NOISE_ROI);
  }

  static boolean arePlanesInDoubt(ImagePlusRaster image) {
    Calibration scale = image.image().getCalibration();
    return StackPlanes.areInDoubt(image.shape(), scale.pixelWidth, scale.pixelDepth);
  }

  /** The options beside the kind's own that repeat this request. */
  Map<String, String> ownOptions() {
    Map<String, String> options = regions.options();
    if (!Options.STACK_PLANES.isDefault(values)) {
      options.put(Options.STACK_PLANES.key, Options.STACK_PLANES.text(values));
    }
    return options;
  }

  static boolean hasOneResult(JobKind kind) {
    return kind.denoises() || kind == JobKind.GAMMA;
  }

  /** Turns the current plane into ranges, so that the result's Info names it. */
  private OptionValues inCurrentPlane(OptionValues stated) {
    if (!isAll(stated, Options.SLICES) || !isAll(stated, Options.FRAMES)) {
      throw Options.CURRENT_PLANE.refusal("cannot be combined with slices or frames; give one");
    }
    int[] position = input.image().convertIndexToPosition(input.image().getCurrentSlice());
    int c = position[0];
    String channels = input.isRgb() ? (3 * c - 2) + "-" + 3 * c : String.valueOf(c);
    boolean renamed = input.shape().slices() != input.image().getNSlices();
    return (isAll(stated, Options.CHANNELS) ? stated.with(Options.CHANNELS, channels) : stated)
        .with(Options.SLICES, String.valueOf(position[renamed ? 2 : 1]))
        .with(Options.FRAMES, String.valueOf(position[renamed ? 1 : 2]));
  }

  private static boolean isAll(OptionValues stated, Option<String> range) {
    return Values.trim(stated.get(range)).matches("(?i)|all");
  }

  private void checkInPlace() {
    if (files != null) {
      throw Options.IN_PLACE.refusal("cannot be combined with save_to; give one");
    }
    if (input.isVirtual()) {
      throw Options.IN_PLACE.refusal(
          "is not possible in a virtual stack; write the result to a file with save_to");
    }
    if (job.values.get(Options.OUTPUT_TYPE).equals("float") && BitDepth.of(input.image()) != 32) {
      throw Options.IN_PLACE.refusal(
          "keeps the pixel type, so it excludes output_type=float; convert to 32-bit first");
    }
  }

  /**
   * Whether the fit is the paper's constraint, which ties all that is selected in a block together.
   */
  boolean isConstrained() {
    return job.values.get(Options.FIT) == Fit.DISCREPANCY;
  }

  /** The number of ImageJ's planes on which some pixel is to change. */
  int planesToChange() {
    Shape shape = input.shape();
    Selection chosen = job.values.chosenPlanes(regions.selection, shape, 1);
    BitSet changed = new BitSet();
    for (int plane = 0; plane < shape.planes(); plane++) {
      int channel = plane % shape.channels();
      int slice = plane / shape.channels() % shape.slices();
      int frame = plane / shape.channels() / shape.slices();
      if (!chosen.areas(channel, slice, frame).isEmpty()) {
        changed.set(input.isRgb() ? plane / 3 : plane);
      }
    }
    return changed.cardinality();
  }

  /** The size in memory of all the images that the job will make, with results of this type. */
  long outputBytes(boolean floatResults) {
    return job.products().stream()
        .mapToLong(product -> input.bytes(floatResults || !product.isDenoised()))
        .sum();
  }
}
