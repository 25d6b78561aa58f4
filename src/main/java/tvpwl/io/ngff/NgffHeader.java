package tvpwl.io.ngff;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tvpwl.image.Calibration;
import tvpwl.image.Quantity;
import tvpwl.image.Shape;
import tvpwl.image.Units;
import tvpwl.image.grid.Grid;
import tvpwl.io.Acquisition;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.PixelType;
import tvpwl.io.Position;
import tvpwl.io.ome.OmeWriter;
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
    for (int axis : image.dimensions.arrange(any -> any)) {
      metadata.axisOrder += "XYZTC".charAt(axis);
    }
    List<JsonObject> channels = Omero.channels(image.attributes);
    if (channels.size() == shape.channels()) {
      Omero.read(channels, type, metadata);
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

  /**
   * The entries of "axes" for an image from another format: x and y, and any axis longer than 1.
   */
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

  /** Names what another format's header holds, and the store, with or without OME-XML, does not. */
  static void noteLosses(Header header, Dimensions dimensions, boolean hasXml, Set<String> lost) {
    FileMetadata metadata = header.metadata;
    Acquisition taken = metadata.acquisition;
    lost.addAll(metadata.notRead);
    if (!Arrays.asList(FileMetadata.LUTS, FileMetadata.RANGES)
        .containsAll(metadata.records.keySet())) {
      lost.add("ImageJ's slice labels, overlay and properties");
    }
    if (!Omero.holdsLuts(header)) {
      lost.add("the look-up tables, but for one colour each");
    }
    boolean detailed =
        taken.describesPlanes()
            || !taken.modulos.isEmpty()
            || !(taken.date + taken.description).isEmpty()
            || taken.channels.stream().anyMatch(channel -> !channel.optics.isEmpty());
    if (detailed && !(hasXml && OmeWriter.hasUnitsFor(taken))) {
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
