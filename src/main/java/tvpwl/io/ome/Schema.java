package tvpwl.io.ome;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tvpwl.image.Quantity;
import tvpwl.image.Units;
import tvpwl.io.Channel;
import tvpwl.io.FileMetadata;
import tvpwl.io.Plane;
import tvpwl.io.Position;

/** Reads and writes an element's attributes, with the values that OME's schema 2016-06 allows. */
final class Schema {
  static final String NAMESPACE = "http://www.openmicroscopy.org/Schemas/OME/2016-06";
  static final String MODULO = "openmicroscopy.org/omero/dimension/modulo";

  /** Without the capitals, which {@link Units#ofSymbol} spells out. */
  private static final String PREFIX = "(da|[khdcmµnpfazy])?";

  private static final Pattern LENGTH_UNIT =
      Pattern.compile(PREFIX + "m|Å|thou|li|in|ft|yd|mi|ua|ly|pc|pt|pixel|reference frame");
  private static final Pattern TIME_UNIT = Pattern.compile(PREFIX + "s|min|h|d");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern DATE =
      Pattern.compile(
          "\\d{4}-\\d\\d-\\d\\dT([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(\\.\\d+)?(Z|[-+](0\\d|1[0-3]):[0-5]\\d)?");
  private static final Pattern ILLUMINATION =
      Pattern.compile("Transmitted|Epifluorescence|Oblique|NonLinear|Other");
  private static final Pattern CONTRAST =
      Pattern.compile(
          "Brightfield|Phase|DIC|HoffmanModulation|ObliqueIllumination|PolarizedLight|Darkfield"
              + "|Fluorescence|Other");
  private static final Pattern MODE =
      Pattern.compile(
          "WideField|LaserScanningConfocalMicroscopy|SpinningDiskConfocal|SlitScanConfocal"
              + "|MultiPhotonMicroscopy|StructuredIllumination|SingleMoleculeImaging"
              + "|TotalInternalReflection|FluorescenceLifetime|SpectralImaging"
              + "|FluorescenceCorrelationSpectroscopy|NearFieldScanningOpticalMicroscopy"
              + "|SecondHarmonicGenerationImaging|PALM|STORM|STED|TIRF|FSM|LCM|Other|BrightField"
              + "|SweptFieldConfocal|SPIM");
  private static final Pattern TEXT = Pattern.compile("(?s).*");
  private static final Pattern INTEGER = Pattern.compile("-?\\d{1,9}");

  private final Map<String, String> attributes;

  Schema(Map<String, String> attributes) {
    this.attributes = attributes;
  }

  Channel channel() {
    Map<String, String> optics = new TreeMap<>();
    keep("Fluor", TEXT, optics);
    keep("IlluminationType", ILLUMINATION, optics);
    keep("AcquisitionMode", MODE, optics);
    keep("ContrastMethod", CONTRAST, optics);
    keep("NDFilter", NUMBER, optics);
    keep("PockelCellSetting", INTEGER, optics);
    new Schema(optics).putLength("PinholeSize", quantity("PinholeSize", "µm"), "µm");
    for (String name : Arrays.asList("ExcitationWavelength", "EmissionWavelength")) {
      if (FileMetadata.number(attributes, name, 0) > 0) {
        new Schema(optics).putLength(name, quantity(name, "nm"), "nm");
      }
    }
    double colour = FileMetadata.number(attributes, "Color", Double.NaN);
    // Some programs write the colour unsigned.
    Integer packed = Double.isNaN(colour) ? null : (int) (long) colour;
    return new Channel(attributes.getOrDefault("Name", ""), packed, optics);
  }

  private void keep(String name, Pattern allowed, Map<String, String> kept) {
    String value = attributes.get(name);
    if (value != null && allowed.matcher(value).matches()) {
      kept.put(name, value);
    }
  }

  Plane plane() {
    return new Plane(quantity("DeltaT", "s"), quantity("ExposureTime", "s"), position("Position"));
  }

  Position position(String prefix) {
    return new Position(
        quantity(prefix + "X", Position.NO_UNIT),
        quantity(prefix + "Y", Position.NO_UNIT),
        quantity(prefix + "Z", Position.NO_UNIT));
  }

  /** The usual unit is the schema's default. */
  @Nullable Quantity quantity(String name, String usual) {
    String unit = Units.ofSymbol(attributes.getOrDefault(name + "Unit", usual));
    return Quantity.of(FileMetadata.number(attributes, name, Double.NaN), unit);
  }

  /** False if a value was left out for its unit, as for the methods below. */
  boolean putPlane(Plane plane) {
    boolean time = putTime("DeltaT", plane.time);
    boolean exposure = putTime("ExposureTime", plane.exposure);
    return putPosition("Position", plane.position) && time && exposure;
  }

  boolean putPosition(String prefix, Position position) {
    boolean x = putLength(prefix + "X", position.x, Position.NO_UNIT);
    boolean y = putLength(prefix + "Y", position.y, Position.NO_UNIT);
    return putLength(prefix + "Z", position.z, Position.NO_UNIT) && x && y;
  }

  /** A unit that is spelt otherwise than in the schema, such as "um", is converted. */
  boolean putLength(String name, @Nullable Quantity length, String usual) {
    return length == null
        || put(
            name,
            LENGTH_UNIT.matcher(length.unit).matches()
                ? length
                : Quantity.of(Quantity.microns(length), "µm"),
            usual);
  }

  boolean putTime(String name, @Nullable Quantity time) {
    return time == null
        || put(
            name,
            TIME_UNIT.matcher(time.unit).matches()
                ? time
                : Quantity.of(Quantity.seconds(time), "s"),
            "s");
  }

  private boolean put(String name, @Nullable Quantity quantity, String usual) {
    if (quantity != null) {
      attributes.put(name, Double.toString(quantity.value));
      if (!quantity.unit.equals(usual)) {
        attributes.put(name + "Unit", quantity.unit);
      }
    }
    return quantity != null;
  }

  /** Empty unless the text is a valid date and time. */
  static String date(String text) {
    try {
      return DATE.matcher(text).matches() && LocalDate.parse(text.substring(0, 10)).getYear() > 0
          ? text
          : "";
    } catch (DateTimeParseException e) {
      return "";
    }
  }
}
