package tvpwl.io.ome;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tvpwl.io.PixelType;

/** Internal. Changes the pixel types that OME-XML states, and leaves all its other text. */
public final class PixelTypes {
  private static final Pattern PIXELS =
      Pattern.compile("<(?:\\w+:)?Pixels\\s(?:[^>]*?\\s)?Type\\s*=\\s*[\"'](\\w+)[^>]*>");

  private PixelTypes() {}

  /** With each type as it is {@link PixelType#written}, or with floats throughout. */
  public static String asWritten(String xml, boolean asFloat) {
    StringBuffer changed = new StringBuffer();
    Matcher tag = PIXELS.matcher(xml);
    while (tag.find()) {
      String type = asFloat ? PixelType.FLOAT32.omeName : written(tag.group(1));
      if (!type.equals(tag.group(1))) {
        String text =
            xml.substring(tag.start(), tag.start(1)) + type + xml.substring(tag.end(1), tag.end());
        tag.appendReplacement(
            changed,
            Matcher.quoteReplacement(text.replaceAll("\\sSignificantBits=[\"']\\d+[\"']", "")));
      }
    }
    return tag.appendTail(changed).toString();
  }

  private static String written(String name) {
    for (PixelType type : PixelType.values()) {
      if (type.omeName.equals(name)) {
        return type.written().omeName;
      }
    }
    return name;
  }
}
