package tvpwl.io.ngff;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tvpwl.grid.Grid;
import tvpwl.image.Calibration;
import tvpwl.image.Quantity;
import tvpwl.image.Shape;
import tvpwl.image.Units;
import tvpwl.io.Acquisition;
import tvpwl.io.Channel;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.Palettes;
import tvpwl.io.PixelType;
import tvpwl.io.Position;
import tvpwl.io.zarr.Json;

/** Translates between an image's attributes and a {@link Header}. */
final class NgffHeader {
  /** Our own entry, with "format", the Info's "settings" by key, and any earlier "info". */
  static final String OWN = "tvpwl";

  private NgffHeader() {}

  static Header read(NgffImage image) {
    String name = image.full.spec.type;
    PixelType type =
        Arrays.stream(PixelType.values())
            .filter(known -> known.name().equalsIgnoreCase(name))
            .findAny()
            .orElseThrow(
                () ->
                    new FileProblem(
                        image.group.folder, "has " + name + " pixels; convert them to 32 bits"));
    int[] size = image.dimensions.sizes(image.full.spec.shape);
    Shape shape =
        new Shape(size[Grid.X], size[Grid.Y], size[Dimensions.C], size[Grid.Z], size[Grid.T]);
    FileMetadata metadata = new FileMetadata();
    metadata.acquisition.name = Json.text(image.multiscale, "name", image.path);
    readPlacement(image, metadata);
    List<JsonObject> channels = Json.objects(Json.object(image.attributes, "omero"), "channels");
    if (channels.size() == shape.channels()) {
      readChannels(channels, metadata);
    }
    JsonObject own = Json.object(image.attributes, OWN);
    metadata.info = Json.text(own, "info", "");
    Json.object(own, "settings")
        .entrySet()
        .forEach(
            line -> metadata.info += line.getKey() + " = " + line.getValue().getAsString() + "\n");
    return new Header(shape, type, 1, metadata);
  }

  /** The whole multiscale's transformation follows that of the level. */
  private static void readPlacement(NgffImage image, FileMetadata metadata) {
    double[] scale = image.transform(image.levels.get(0), "scale");
    double[] shift = image.transform(image.levels.get(0), "translation");
    double[] outerScale = image.transform(image.multiscale, "scale");
    double[] outerShift = image.transform(image.multiscale, "translation");
    @Nullable Quantity[] steps = new Quantity[Grid.AXES];
    @Nullable Quantity[] origin = new Quantity[Grid.AXES];
    for (int axis = 0; axis < Grid.AXES; axis++) {
      int d = image.dimensions.of(axis);
      String unit = image.dimensions.unit(axis);
      // Writers give an axis of unknown size a scale of 1 and no unit.
      if (d >= 0 && !(unit.isEmpty() && scale[d] * outerScale[d] == 1)) {
        steps[axis] = Quantity.step(Math.abs(scale[d] * outerScale[d]), spelt(unit));
      }
      if (d >= 0 && scale[d] * outerScale[d] < 0) {
        metadata.notRead.add("that an axis runs backwards (a negative scale)");
      }
      double at = d < 0 ? 0 : shift[d] * outerScale[d] + outerShift[d];
      origin[axis] =
          at == 0 ? null : Quantity.of(at, unit.isEmpty() ? Position.NO_UNIT : spelt(unit));
    }
    metadata.calibration.setVoxel(steps[Grid.X], steps[Grid.Y], steps[Grid.Z]);
    metadata.calibration.t = steps[Grid.T];
    metadata.acquisition.stage = new Position(origin[Grid.X], origin[Grid.Y], origin[Grid.Z]);
    if (origin[Grid.T] != null) {
      metadata.notRead.add("the time of the first frame");
    }
  }

  /** As ImageJ spells the usual units. */
  private static String spelt(String unit) {
    List<String> ngff =
        Arrays.asList(
            "micrometer", "nanometer", "millimeter", "second", "millisecond", "minute", "");
    String[] imageJ = {Units.MICRON, "nm", "mm", Units.SECOND, "ms", "min", "pixel"};
    return ngff.contains(unit) ? imageJ[ngff.indexOf(unit)] : unit;
  }

  private static void readChannels(List<JsonObject> channels, FileMetadata metadata) {
    List<byte[]> luts = new ArrayList<>();
    ByteBuffer ranges = ByteBuffer.allocate(2 * Double.BYTES * channels.size());
    for (JsonObject channel : channels) {
      String hex = Json.text(channel, "color", "").replace("#", "");
      Integer colour =
          hex.matches("\\p{XDigit}{6}") ? (Integer.parseInt(hex, 16) << 8) | 0xff : null;
      String label = Json.text(channel, "label", "");
      metadata.acquisition.channels.add(new Channel(label, colour, Collections.emptyMap()));
      luts.add(Palettes.ramp(colour == null ? -1 : colour));
      JsonObject window = Json.object(channel, "window");
      if (Json.has(window, "start") && Json.has(window, "end")) {
        ranges
            .putDouble(window.get("start").getAsDouble())
            .putDouble(window.get("end").getAsDouble());
      }
    }
    metadata.setLuts(luts);
    if (!ranges.hasRemaining() && channels.size() > 1) {
      metadata.records.put(FileMetadata.RANGES, Collections.singletonList(ranges.array()));
    } else if (!ranges.hasRemaining()) {
      metadata.entries.put("min", Double.toString(ranges.getDouble(0)));
      metadata.entries.put("max", Double.toString(ranges.getDouble(Double.BYTES)));
    }
  }

  /** The entries of "axes" for an image from another format: x and y, and those longer than 1. */
  static List<JsonObject> axes(Header header) {
    Calibration steps = header.metadata.calibration;
    Shape shape = header.shape;
    List<JsonObject> axes = new ArrayList<>();
    if (shape.frames() > 1) {
      axes.add(axis("t", "time", Quantity.seconds(steps.t), "second"));
    }
    if (shape.channels() > 1) {
      axes.add(Json.of("name", "c", "type", "channel"));
    }
    if (shape.slices() > 1) {
      axes.add(axis("z", "space", Quantity.microns(steps.z), "micrometer"));
    }
    axes.add(axis("y", "space", Quantity.microns(steps.y), "micrometer"));
    axes.add(axis("x", "space", Quantity.microns(steps.x), "micrometer"));
    return axes;
  }

  private static JsonObject axis(String name, String type, double step, String unit) {
    return step > 0
        ? Json.of("name", name, "type", type, "unit", unit)
        : Json.of("name", name, "type", type);
  }

  /** By dimension. An unknown side equals x, so that viewers show the voxel as it is denoised. */
  static double[] scale(Header header, Dimensions dimensions) {
    Calibration steps = header.metadata.calibration;
    double[] voxel = header.voxelSize();
    double microns = Units.microns(steps.unit());
    double[] known = {
      Quantity.microns(steps.x),
      Quantity.microns(steps.y),
      Quantity.microns(steps.z),
      Quantity.seconds(steps.t)
    };
    double[] scale = new double[dimensions.rank()];
    Arrays.fill(scale, 1);
    for (int axis = 0; axis < Grid.AXES; axis++) {
      double assumed = axis == Grid.T ? 1 : voxel[axis] * (microns > 0 ? microns : 1);
      if (dimensions.of(axis) >= 0) {
        scale[dimensions.of(axis)] = known[axis] > 0 ? known[axis] : assumed;
      }
    }
    return scale;
  }

  /** By dimension: the stage position, on the axes that have a unit. */
  static double[] translation(Header header, Dimensions dimensions) {
    Position stage = header.position();
    double[] microns = {
      Quantity.microns(stage.x), Quantity.microns(stage.y), Quantity.microns(stage.z)
    };
    double[] translation = new double[dimensions.rank()];
    for (int axis = Grid.X; axis <= Grid.Z; axis++) {
      if (!dimensions.unit(axis).isEmpty() && Double.isFinite(microns[axis])) {
        translation[dimensions.of(axis)] = microns[axis];
      }
    }
    return translation;
  }

  /**
   * The "omero" entry, without windows. It is empty where the channels have no names or colours.
   */
  static JsonObject omero(Header header) {
    List<Channel> known = header.metadata.acquisition.channels;
    List<byte[]> luts =
        header.metadata.records.getOrDefault(FileMetadata.LUTS, Collections.emptyList());
    if (known.stream().allMatch(Channel::isEmpty) && luts.isEmpty() && !header.isRgb()) {
      return new JsonObject();
    }
    JsonArray channels = new JsonArray();
    for (int c = 0; c < header.shape.channels(); c++) {
      Channel channel = known.isEmpty() ? Channel.named("") : known.get(c / header.samples);
      int colour = channel.colour == null ? -1 : channel.colour;
      colour = c < luts.size() ? Palettes.colour(luts.get(c), 255) : colour;
      colour = header.isRgb() ? 0xff000000 >>> (8 * (c % 3)) : colour;
      JsonObject entry = Json.of("color", String.format(Locale.ROOT, "%06X", colour >>> 8));
      entry.addProperty("label", channel.name.isEmpty() ? "Channel " + (c + 1) : channel.name);
      entry.addProperty("active", true);
      channels.add(entry);
    }
    return Json.with(new JsonObject(), "channels", channels);
  }

  /** Names what another format's header holds, and OME-Zarr has no place for. */
  static void noteLosses(Header header, Dimensions dimensions, Set<String> lost) {
    FileMetadata metadata = header.metadata;
    Acquisition taken = metadata.acquisition;
    lost.addAll(metadata.notRead);
    if (!metadata.records.isEmpty()
        || metadata.lut != null
        || metadata.entries.containsKey("min")) {
      lost.add("ImageJ's display settings, slice labels, overlay and properties");
    }
    if (taken.describesPlanes()
        || !taken.modulos.isEmpty()
        || !(taken.date + taken.description).isEmpty()
        || taken.channels.stream().anyMatch(channel -> !channel.optics.isEmpty())) {
      lost.add("details of the acquisition, such as its date, wavelengths and each plane's time");
    }
    if (header.hasValueCalibration() || metadata.whiteIsZero || metadata.orientation != 1) {
      lost.add(
          "how values and rows are to be shown (a calibration function, inversion or orientation)");
    }
    if (lacksAnAxis(header, dimensions)) {
      lost.add("a unit, frame interval or position that has no axis to go with");
    }
  }

  private static boolean lacksAnAxis(Header header, Dimensions dimensions) {
    Calibration steps = header.metadata.calibration;
    boolean placed = Arrays.stream(translation(header, dimensions)).anyMatch(at -> at != 0);
    return (dimensions.unit(Grid.X).isEmpty() && !steps.unit().matches("|pixels?"))
        || (dimensions.unit(Grid.T).isEmpty() && steps.t != null)
        || (!placed && !header.position().isEmpty());
  }

  /** Our own entry, from the Info that the input had and the run's "key = value" lines. */
  static JsonObject own(String earlier, String lines) {
    JsonObject settings = new JsonObject();
    for (String line : lines.split("\n", -1)) {
      String[] pair = line.split(" = ", 2);
      if (pair.length == 2) {
        settings.addProperty(pair[0], pair[1]);
      }
    }
    JsonObject own =
        earlier.isEmpty()
            ? new JsonObject()
            : Json.of("info", earlier.endsWith("\n") ? earlier : earlier + "\n");
    own.addProperty("format", 1);
    return Json.with(own, "settings", settings);
  }
}
