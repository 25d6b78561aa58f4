package tvpwl.imagej;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tvpwl.Input;
import tvpwl.InvalidSettingException;
import tvpwl.Method;
import tvpwl.command.Commands;
import tvpwl.command.CompareDenoisers;
import tvpwl.command.EstimateGamma;
import tvpwl.command.Operation;
import tvpwl.command.Smoothing;
import tvpwl.command.option.Values;
import tvpwl.image.Shape;
import tvpwl.imageplus.BitDepth;
import tvpwl.imageplus.ImagePlusRaster;
import tvpwl.imageplus.VoxelSize;

/** One call of a menu command on an image. Making it checks all that needs no pixel. */
final class Request {
  final ImagePlusRaster input;
  final Operation operation;
  final Regions regions;
  final boolean inPlace;
  final boolean plots;

  /** Where the result goes, if not into memory. */
  final @Nullable Path file;

  /** The open image that serves as γ, if one does. */
  final @Nullable ImagePlus gammaMap;

  final boolean overwrite;
  private final boolean asFloat;
  private final long furtherImages;

  Request(String command, ImagePlusRaster input, Map<String, String> values) {
    this.input = input;
    operation = Commands.create(command);
    operation
        .options()
        .forEach(o -> operation.set(o.key(), values.getOrDefault(o.key(), o.defaultValue())));
    operation.validate();
    if (operation instanceof Smoothing) {
      restrict(HostOptions.isSet(HostOptions.CURRENT_PLANE, values));
    }
    boolean named = NamedImages.isName(values.getOrDefault("gamma", ""));
    gammaMap = named ? NamedImages.find("gamma", operation.get("gamma")).orElse(null) : null;
    if (!Values.trim(values.getOrDefault("reference", "")).isEmpty()) {
      NamedImages.find("reference", operation.get("reference"));
    }
    regions = new Regions(input, values);
    plots = Values.flag("plot", values.getOrDefault("plot", "false"));
    asFloat =
        operation instanceof EstimateGamma
            || Values.trim(values.getOrDefault("output_type", "")).equalsIgnoreCase("float");
    furtherImages =
        Stream.of("removed", "gamma_map", "jumps")
            .filter(key -> Values.flag(key, values.getOrDefault(key, "false")))
            .count();
    overwrite = HostOptions.isSet(HostOptions.OVERWRITE, values);
    String path = HostOptions.text(HostOptions.SAVE_TO, values);
    file = path.isEmpty() ? null : DiskOutput.named(NamedImages.file(path));
    if (file != null) {
      DiskOutput.checkFree(file, overwrite, input.image());
    }
    inPlace = HostOptions.isSet(HostOptions.IN_PLACE, values);
    if (inPlace) {
      checkInPlace();
    }
  }

  /** Turns the current plane into ranges, so that the result's Info names it. */
  private void restrict(boolean toCurrentPlane) {
    Shape shape = input.shape();
    ImagePlus image = input.image();
    Values.positions("channels", operation.get("channels"), shape.channels());
    Values.positions("slices", operation.get("slices"), shape.slices());
    Values.positions("frames", operation.get("frames"), shape.frames());
    if (!toCurrentPlane) {
      return;
    }
    if (!isAll("slices") || !isAll("frames")) {
      throw new InvalidSettingException(
          HostOptions.CURRENT_PLANE.key(), "cannot be combined with slices or frames; give one");
    }
    int[] position = image.convertIndexToPosition(image.getCurrentSlice());
    int c = position[0];
    if (isAll("channels")) {
      operation.set("channels", input.isRgb() ? (3 * c - 2) + "-" + 3 * c : String.valueOf(c));
    }
    operation.set("slices", String.valueOf(position[1]));
    operation.set("frames", String.valueOf(position[2]));
  }

  private boolean isAll(String key) {
    return Values.trim(operation.get(key)).matches("(?i)|all");
  }

  private void checkInPlace() {
    String key = HostOptions.IN_PLACE.key();
    if (file != null) {
      throw new InvalidSettingException(key, "cannot be combined with save_to; give one");
    }
    if (input.isVirtual()) {
      throw new InvalidSettingException(
          key, "is not possible in a virtual stack; write the result to a file with save_to");
    }
    if (asFloat && BitDepth.of(input.image()) != 32) {
      throw new InvalidSettingException(
          key, "keeps the pixel type, so it excludes output_type=float; convert to 32-bit first");
    }
  }

  /**
   * Whether the fit is the paper's constraint, which ties all that is selected in a block together.
   */
  boolean isConstrained() {
    return Values.trim(operation.changedValues().getOrDefault("fit", ""))
        .equalsIgnoreCase("discrepancy");
  }

  /** The number of ImageJ's planes on which some pixel is to change. */
  int planesToChange() {
    Shape shape = input.shape();
    IntPredicate c = Values.positions("channels", operation.get("channels"), shape.channels());
    IntPredicate z = Values.positions("slices", operation.get("slices"), shape.slices());
    IntPredicate t = Values.positions("frames", operation.get("frames"), shape.frames());
    BitSet changed = new BitSet();
    for (int plane = 0; plane < shape.planes(); plane++) {
      int channel = plane % shape.channels();
      int slice = plane / shape.channels() % shape.slices();
      int frame = plane / shape.channels() / shape.slices();
      if (c.test(channel)
          && z.test(slice)
          && t.test(frame)
          && regions.reaches(channel, slice, frame)) {
        changed.set(input.isRgb() ? plane / 3 : plane);
      }
    }
    return changed.cardinality();
  }

  /** The size in memory of all the images that the Command will make, with results of this type. */
  long outputBytes(boolean floatResults) {
    int results = operation instanceof CompareDenoisers ? Method.values().length : 1;
    return results * input.bytes(floatResults) + furtherImages * input.bytes(true);
  }

  /** Adds the voxel size, the selection and the background. */
  Input describe(Input image) {
    return regions.describe(new VoxelSize(input.image().getCalibration()).describe(image));
  }
}
