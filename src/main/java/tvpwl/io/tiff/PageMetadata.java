package tvpwl.io.tiff;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tvpwl.image.Units;
import tvpwl.io.FileMetadata;
import tvpwl.io.tiff.container.Directory;
import tvpwl.io.tiff.container.Tag;

/** What one page says of itself, in MetaSeries' XML or in Micro-Manager's JSON. */
final class PageMetadata {
  private static final Pattern PROPERTY =
      Pattern.compile("<(?:custom-)?prop id=\"([^\"]*)\"[^>]*? value=\"([^\"]*)\"");
  private static final Pattern JSON_ENTRY =
      Pattern.compile("\"([\\w-]+)\": ?(?:\"([^\"]*)\"|([-+.\\deE]+))");
  private static final DateTimeFormatter META_TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd HH:mm:ss");

  final int page;

  /** The stage position's name. */
  String position = "";

  /** What tells this page's channel from others. */
  String channelKey = "";

  /** The slice's number, or the focus in µm; NaN if unknown, as are the other figures. */
  double depth = Double.NaN;

  /** Since any fixed moment. */
  double seconds = Double.NaN;

  /** In µm. */
  double pixelWidth = Double.NaN;

  double pixelHeight = Double.NaN;

  String date = "";

  /** OME's attributes. */
  final Map<String, String> channel = new TreeMap<>();

  final Map<String, String> plane = new TreeMap<>();

  private final Map<String, String> values = new HashMap<>();

  PageMetadata(int page, Directory directory) {
    this.page = page;
    if (directory.has(Tag.MICRO_MANAGER)) {
      readMicroManager(directory.text(Tag.MICRO_MANAGER));
    } else {
      readMetaSeries(directory.text(Tag.DESCRIPTION));
    }
    values.clear();
  }

  private void readMicroManager(String json) {
    for (Matcher entry = JSON_ENTRY.matcher(json); entry.find(); ) {
      values.putIfAbsent(entry.group(1), entry.group(entry.group(2) == null ? 3 : 2));
    }
    // The lower-case keys are the coordinates of its newer formats.
    position = text("PositionName", "PositionIndex", "position");
    channelKey = text("ChannelIndex", "channel") + text("Channel");
    depth = number("SliceIndex", "z");
    seconds = number("ElapsedTime-ms") / 1e3;
    pixelWidth = number("PixelSizeUm", "PixelSize_um");
    name(text("Channel"));
    put(plane, "ExposureTime", number("Exposure-ms", "Exposure") / 1e3);
    for (String axis : Arrays.asList("X", "Y", "Z")) {
      put(plane, "Position" + axis, number(axis + "PositionUm"));
    }
  }

  /** By pattern, because MetaMorph's XML is not always well-formed. */
  private void readMetaSeries(String xml) {
    for (Matcher property = PROPERTY.matcher(xml); property.find(); ) {
      values.put(property.group(1), unescaped(property.group(2)));
    }
    position = text("stage-label");
    channelKey = text("_IllumSetting_") + text("wavelength");
    depth = number("z-position");
    if (!text("spatial-calibration-state").equalsIgnoreCase("off")) {
      double unit = Units.microns(text("spatial-calibration-units"));
      pixelWidth = unit * number("spatial-calibration-x");
      pixelHeight = unit * number("spatial-calibration-y");
    }
    name(text("_IllumSetting_", "image-name"));
    if (number("wavelength") > 0) {
      put(channel, "EmissionWavelength", number("wavelength"));
    }
    put(plane, "PositionX", number("stage-position-x"));
    put(plane, "PositionY", number("stage-position-y"));
    put(plane, "PositionZ", depth);
    String[] time = text("acquisition-time-local").split("\\.", 2);
    try {
      LocalDateTime moment = LocalDateTime.parse(time[0], META_TIME);
      date = moment.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
      // The digits after the point count milliseconds, with or without leading zeros.
      seconds =
          moment.toEpochSecond(ZoneOffset.UTC)
              + (time.length > 1 ? FileMetadata.parse(time[1], 0) / 1e3 : 0);
    } catch (DateTimeParseException e) {
      date = "";
    }
  }

  private static String unescaped(String text) {
    return text.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&apos;", "'")
        .replace("&amp;", "&");
  }

  private void name(String name) {
    if (!name.isEmpty()) {
      channel.put("Name", name);
    }
  }

  static void put(Map<String, String> attributes, String name, double value) {
    if (!Double.isNaN(value)) {
      attributes.put(name, Double.toString(value));
    }
  }

  private String text(String... keys) {
    return Arrays.stream(keys)
        .map(key -> values.getOrDefault(key, ""))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }

  private double number(String... keys) {
    return FileMetadata.parse(text(keys), Double.NaN);
  }
}
