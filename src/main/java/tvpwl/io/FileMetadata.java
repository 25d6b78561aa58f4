package tvpwl.io;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tvpwl.image.Calibration;
import tvpwl.wording.Provenance;

/**
 * Internal. All that goes with an image's pixels. Every reader fills in the metadata, and every
 * writer stores the metadata or says what was left out. What ImageJ knows is kept in ImageJ's
 * terms, to pass through unchanged.
 */
public final class FileMetadata {
  public static final String LABELS = "labl";
  public static final String RANGES = "rang";
  public static final String LUTS = "luts";
  public static final String OVERLAY = "over";
  public static final String PROPERTIES = "prop";

  private static final List<String> COLOURS = Arrays.asList("Red", "Green", "Blue", "Alpha");

  /** The entries of ImageJ's description, such as mode and min; no sizes and no calibration. */
  public final Map<String, String> entries = new LinkedHashMap<>();

  /** ImageJ's binary records by their type, in big-endian order; not the Info. */
  public final Map<String, List<byte[]>> records = new LinkedHashMap<>();

  public final Calibration calibration = new Calibration();
  public final Acquisition acquisition = new Acquisition();

  /** What the file holds and this does not, as phrases for a note. */
  public final Set<String> notRead = new LinkedHashSet<>();

  public String info = "";

  /** 256 reds, then greens, then blues. */
  public byte @Nullable [] lut;

  public boolean whiteIsZero;

  /** TIFF's number for how the stored rows are to be turned for display; 1 means no turn. */
  public int orientation = 1;

  /** The channels that are transparency, and no measurement. */
  public final BitSet alpha = new BitSet();

  /** Whether the colours have been multiplied by the transparency. */
  public boolean premultiplied;

  /** How many of the last slices were scanned while the focus flew back, and show no plane. */
  public int flybackSlices;

  /** Whether the file fails to say which planes belong together, so that neighbours may not. */
  public boolean unsorted;

  /**
   * The axes as the file lists them, the slowest first, such as "TCZYX"; empty if the file has no
   * list.
   */
  public String axisOrder = "";

  public FileMetadata copy() {
    FileMetadata copy = new FileMetadata();
    copy.entries.putAll(entries);
    copy.records.putAll(records);
    copy.acquisition.addAll(acquisition);
    copy.notRead.addAll(notRead);
    copy.calibration.setTo(calibration);
    copy.info = info;
    copy.lut = lut;
    copy.whiteIsZero = whiteIsZero;
    copy.orientation = orientation;
    copy.alpha.or(alpha);
    copy.premultiplied = premultiplied;
    copy.flybackSlices = flybackSlices;
    copy.unsorted = unsorted;
    copy.axisOrder = axisOrder;
    return copy;
  }

  /** Gives each channel its look-up table, unless all are grey or the image has some already. */
  public void setLuts(List<byte[]> luts) {
    byte[] grey = Palettes.ramp(-1);
    if (luts.stream().allMatch(one -> Arrays.equals(one, grey))) {
      return;
    }
    if (luts.size() > 1) {
      records.putIfAbsent(LUTS, luts);
      entries.putIfAbsent("mode", "color");
    } else if (lut == null) {
      lut = luts.get(0);
    }
  }

  /** Adds a file's text to the Info, where the text cannot pose as one of our keys. */
  public void addInfo(String lines) {
    info +=
        (info.isEmpty() || info.endsWith("\n") ? "" : "\n") + Provenance.inherited(lines) + "\n";
  }

  /** Makes each sample of a page a channel of its own, in an image of so many planes. */
  public void separate(int samples, int planes) {
    entries.putIfAbsent("mode", "composite");
    List<Channel> channels = new ArrayList<>();
    for (Channel channel : acquisition.channels) {
      channels.addAll(
          Collections.nCopies(samples, new Channel(channel.name, null, channel.optics)));
    }
    acquisition.channels.clear();
    acquisition.channels.addAll(channels);
    List<Plane> pages = new ArrayList<>(acquisition.planes);
    acquisition.planes.clear();
    pages.forEach(page -> acquisition.planes.addAll(Collections.nCopies(samples, page)));
    List<String> labels = texts(LABELS);
    if (!labels.isEmpty() && labels.size() < planes) {
      String[] separate = new String[labels.size() * samples];
      Arrays.setAll(separate, i -> sampleLabel(labels.get(i / samples), i % samples));
      putTexts(LABELS, separate);
    }
  }

  /** ImageJ saves 48-bit colour with the label of its first channel. */
  private static String sampleLabel(String pageLabel, int sample) {
    return pageLabel.equals("Red")
        ? (sample < COLOURS.size() ? COLOURS.get(sample) : "")
        : pageLabel;
  }

  public List<String> texts(String type) {
    List<String> texts = new ArrayList<>();
    for (byte[] record : records.getOrDefault(type, Collections.emptyList())) {
      texts.add(new String(record, StandardCharsets.UTF_16BE));
    }
    return texts;
  }

  /** An entry's value, or the fallback where the entry is missing or no finite number. */
  public double number(String key, double fallback) {
    return number(entries, key, fallback);
  }

  public static double number(Map<String, String> values, String key, double fallback) {
    return parse(values.get(key), fallback);
  }

  /** The number in a text, with a decimal point or comma, or else the fallback. */
  public static double parse(@Nullable String text, double fallback) {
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
