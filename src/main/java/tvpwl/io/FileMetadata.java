package tvpwl.io;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Internal. What goes with an image's pixels, kept in ImageJ's terms so that it passes through
 * unchanged.
 */
public final class FileMetadata {
  public static final String LABELS = "labl";
  public static final String RANGES = "rang";
  public static final String LUTS = "luts";
  public static final String OVERLAY = "over";
  public static final String PROPERTIES = "prop";

  /** The entries of ImageJ's description, such as unit, spacing, mode and min; not the sizes. */
  public final Map<String, String> entries = new LinkedHashMap<>();

  /** ImageJ's binary records by their type, in big-endian order; not the Info. */
  public final Map<String, List<byte[]>> records = new LinkedHashMap<>();

  /** The attributes of each OME channel, such as its name and wavelengths. */
  public final List<Map<String, String>> omeChannels = new ArrayList<>();

  /** The attributes of OME's stage label. */
  public final Map<String, String> omeStage = new LinkedHashMap<>();

  public double pixelWidth = 1;
  public double pixelHeight = 1;

  /** ImageJ leaves out a slice spacing of 1; in other files a missing one is unknown. */
  public boolean hasDepth;

  public String name = "";
  public String info = "";

  /** 256 reds, then greens, then blues. */
  public byte @Nullable [] lut;

  public boolean whiteIsZero;

  /** Whether the last channel is transparency. */
  public boolean hasAlpha;

  public FileMetadata copy() {
    FileMetadata copy = new FileMetadata();
    copy.entries.putAll(entries);
    copy.records.putAll(records);
    copy.omeChannels.addAll(omeChannels);
    copy.omeStage.putAll(omeStage);
    copy.pixelWidth = pixelWidth;
    copy.pixelHeight = pixelHeight;
    copy.hasDepth = hasDepth;
    copy.name = name;
    copy.info = info;
    copy.lut = lut;
    copy.whiteIsZero = whiteIsZero;
    copy.hasAlpha = hasAlpha;
    return copy;
  }

  /** An entry's value, or the fallback where it is missing or no finite number. */
  public double number(String key, double fallback) {
    return number(entries, key, fallback);
  }

  public static double number(Map<String, String> values, String key, double fallback) {
    String text = values.get(key);
    try {
      double value = text == null ? fallback : Double.parseDouble(text.replace(',', '.'));
      return Double.isFinite(value) ? value : fallback;
    } catch (NumberFormatException e) {
      return fallback;
    }
  }

  public void putTexts(String type, @Nullable String[] texts) {
    List<byte[]> encoded = new ArrayList<>();
    for (String text : texts) {
      encoded.add(text == null ? new byte[0] : text.getBytes(StandardCharsets.UTF_16BE));
    }
    records.put(type, encoded);
  }
}
