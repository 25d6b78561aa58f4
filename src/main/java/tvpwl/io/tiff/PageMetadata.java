package tvpwl.io.tiff;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tvpwl.image.Quantity;
import tvpwl.image.Units;
import tvpwl.io.Channel;
import tvpwl.io.FileMetadata;
import tvpwl.io.Plane;
import tvpwl.io.Position;
import tvpwl.io.tiff.container.Directory;
import tvpwl.io.tiff.container.Tag;

/** What one page says of itself, in MetaSeries' XML or in Micro-Manager's JSON. */
final class PageMetadata {
  private static final Pattern PROPERTY =
      Pattern.compile("<(?:custom-)?prop id=\"([^\"]*)\"[^<>]*? value=\"([^\"]*)\"");
  private static final Pattern JSON_ENTRY =
      Pattern.compile("\"([\\w-]+)\": ?(?:\"((?:[^\"\\\\]|\\\\.)*+)\"|([-+.\\deE]+))");
  private static final Pattern JSON_ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|(.))");
  private static final DateTimeFormatter META_TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd HH:mm:ss");

  final int page;

  /** The stage position's name. */
  String position = "";

  /** What tells this page's channel from others. */
  String channelKey = "";

  /** From 0; negative until they are known. */
  int slice = -1;

  int frame = -1;

  /** Since any fixed moment; NaN if unknown, as are the other figures. */
  double seconds = Double.NaN;

  /** In µm. */
  double pixelWidth = Double.NaN;

  double pixelHeight = Double.NaN;

  String date = "";

  Channel channel = Channel.named("");
  Position place = Position.UNKNOWN;
  private @Nullable Quantity exposure;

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
      values.putIfAbsent(
          entry.group(1), entry.group(2) == null ? entry.group(3) : jsonText(entry.group(2)));
    }
    // The lower-case keys are the coordinates of its newer formats.
    position = text("PositionName", "PositionIndex", "position");
    channelKey = text("ChannelIndex", "channel") + text("Channel");
    slice = index("SliceIndex", "z");
    frame = index("FrameIndex", "time");
    seconds = number("ElapsedTime-ms") / 1e3;
    pixelWidth = number("PixelSizeUm", "PixelSize_um");
    channel = Channel.named(text("Channel"));
    exposure = Quantity.of(number("Exposure-ms", "Exposure") / 1e3, "s");
    place = new Position(microns("XPositionUm"), microns("YPositionUm"), microns("ZPositionUm"));
  }

  private static String jsonText(String escaped) {
    StringBuilder text = new StringBuilder();
    int end = 0;
    for (Matcher escape = JSON_ESCAPE.matcher(escaped); escape.find(); end = escape.end()) {
      text.append(escaped, end, escape.start());
      text.append(
          escape.group(1) == null
              ? escape.group(2).replaceAll("[bfnrt]", " ")
              : String.valueOf((char) Integer.parseInt(escape.group(1), 16)));
    }
    return text.append(escaped, end, escaped.length()).toString();
  }

  /** By pattern, because MetaMorph's XML is not always well-formed. */
  private void readMetaSeries(String xml) {
    for (Matcher property = PROPERTY.matcher(xml); property.find(); ) {
      values.put(property.group(1), unescaped(property.group(2)));
    }
    position = text("stage-label");
    channelKey = text("_IllumSetting_") + text("wavelength");
    if (!text("spatial-calibration-state").equalsIgnoreCase("off")) {
      double unit = Units.microns(text("spatial-calibration-units"));
      pixelWidth = unit * number("spatial-calibration-x");
      pixelHeight = unit * number("spatial-calibration-y");
    }
    double wavelength = number("wavelength");
    channel =
        new Channel(
            text("_IllumSetting_", "image-name"),
            null,
            wavelength > 0
                ? Collections.singletonMap("EmissionWavelength", Double.toString(wavelength))
                : Collections.emptyMap());
    // The stage counts in units of its own, which the file does not name.
    place =
        new Position(
            Quantity.of(number("stage-position-x"), Position.NO_UNIT),
            Quantity.of(number("stage-position-y"), Position.NO_UNIT),
            microns("z-position"));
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

  /** With its time since a moment on the scale of {@link #seconds}. */
  Plane plane(double start) {
    return new Plane(Quantity.of(Math.rint((seconds - start) * 1e6) / 1e6, "s"), exposure, place);
  }

  private int index(String... keys) {
    double index = number(keys);
    return index >= 0 && index < Integer.MAX_VALUE ? (int) index : -1;
  }

  private @Nullable Quantity microns(String key) {
    return Quantity.of(number(key), "µm");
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
