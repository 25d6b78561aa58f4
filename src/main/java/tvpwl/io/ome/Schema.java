package tvpwl.io.ome;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import tvpwl.image.Units;
import tvpwl.io.FileMetadata;

/** The attributes that are carried over, with the values that OME's schema 2016-06 allows them. */
final class Schema {
  static final String NAMESPACE = "http://www.openmicroscopy.org/Schemas/OME/2016-06";
  static final String MODULO = "openmicroscopy.org/omero/dimension/modulo";

  private static final String PREFIX = "(da|[YZEPTGMkhdcmµnpfazy])?";
  private static final Pattern LENGTH_UNIT =
      Pattern.compile(PREFIX + "m|Å|thou|li|in|ft|yd|mi|ua|ly|pc|pt|pixel|reference frame");
  private static final Pattern TIME_UNIT = Pattern.compile(PREFIX + "s|min|h|d");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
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
  private static final Pattern BITS = Pattern.compile("[1-9]\\d?");

  private final Map<String, String> given;
  private final Map<String, String> kept = new TreeMap<>();

  private Schema(Map<String, String> given) {
    this.given = given;
  }

  static Map<String, String> pixels(Map<String, String> given) {
    return new Schema(given).keep("SignificantBits", BITS).kept;
  }

  static Map<String, String> channel(Map<String, String> given) {
    Schema schema = new Schema(given).keep("Name", TEXT).keep("Fluor", TEXT);
    schema
        .keep("IlluminationType", ILLUMINATION)
        .keep("AcquisitionMode", MODE)
        .keep("ContrastMethod", CONTRAST);
    schema.keep("NDFilter", NUMBER).keep("PockelCellSetting", INTEGER).length("PinholeSize");
    for (String name : Arrays.asList("ExcitationWavelength", "EmissionWavelength")) {
      if (FileMetadata.number(given, name, 0) > 0) {
        schema.length(name);
      }
    }
    double colour = FileMetadata.number(given, "Color", Double.NaN);
    if (!Double.isNaN(colour)) {
      // Some programs write it unsigned.
      schema.kept.put("Color", Integer.toString((int) (long) colour));
    }
    return schema.kept;
  }

  static Map<String, String> plane(Map<String, String> given) {
    return new Schema(given)
        .time("DeltaT")
        .time("ExposureTime")
        .length("PositionX")
        .length("PositionY")
        .length("PositionZ")
        .kept;
  }

  static Map<String, String> stage(Map<String, String> given) {
    Map<String, String> kept =
        new Schema(given).keep("Name", TEXT).length("X").length("Y").length("Z").kept;
    if (!kept.isEmpty()) {
      kept.putIfAbsent("Name", "");
    }
    return kept;
  }

  /** Empty unless it is a valid date and time. */
  static String date(String text) {
    try {
      return DATE.matcher(text).matches() && LocalDate.parse(text.substring(0, 10)).getYear() > 0
          ? text
          : "";
    } catch (DateTimeParseException e) {
      return "";
    }
  }

  private Schema keep(String name, Pattern allowed) {
    String value = given.get(name);
    if (value != null && allowed.matcher(value).matches()) {
      kept.put(name, value);
    }
    return this;
  }

  private Schema length(String name) {
    return quantity(name, LENGTH_UNIT, Units::microns, "µm");
  }

  private Schema time(String name) {
    return quantity(name, TIME_UNIT, Units::seconds, "s");
  }

  /** A unit that is spelt otherwise than in the schema, such as "um", is converted. */
  private Schema quantity(
      String name, Pattern units, ToDoubleFunction<String> factor, String base) {
    String unit = given.get(name + "Unit");
    boolean known = unit == null || units.matcher(unit).matches();
    double value =
        FileMetadata.number(given, name, Double.NaN) * (known ? 1 : factor.applyAsDouble(unit));
    if (Double.isFinite(value)) {
      kept.put(name, Double.toString(value));
      if (unit != null) {
        kept.put(name + "Unit", known ? unit : base);
      }
    }
    return this;
  }
}
