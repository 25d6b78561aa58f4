package tvpwl.io.tiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tvpwl.image.Shape;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;
import tvpwl.io.PixelType;
import tvpwl.io.tiff.container.Directory;
import tvpwl.io.tiff.container.DirectoryWriter;
import tvpwl.io.tiff.container.Tag;

/**
 * Internal. Reads and writes what ImageJ adds to TIFF: a description of key=value lines, and
 * records.
 */
public final class ImageJTags {
  /** The entries that say how the pages are arranged, which a writer works out anew. */
  private static final List<String> LAYOUT =
      Arrays.asList("ImageJ", "images", "channels", "slices", "frames", "order", "name");

  /** Our own entries, which ImageJ ignores, and drops when it saves the image again. */
  private static final String ALPHA = "tvpwl_alpha_channels";

  private static final String FLYBACK = "tvpwl_flyback_slices";
  private static final String UNSORTED = "tvpwl_unsorted";

  private static final String INFO = "info";
  private static final byte[] MAGIC = {'I', 'J', 'I', 'J'};

  /** Our own record: OME-XML in UTF-8, for what ImageJ has no place for. ImageJ skips it. */
  static final String OME_RECORD = "omex";

  private ImageJTags() {}

  /** The description's entries; none unless ImageJ or a program that imitates it wrote it. */
  public static Map<String, String> parse(String description) {
    Map<String, String> entries = new TreeMap<>();
    if (description.startsWith("ImageJ=") || description.startsWith("SCIFIO=")) {
      Properties parsed = new Properties();
      try {
        // A backslash that starts no Unicode escape is plain text.
        parsed.load(new StringReader(description.replaceAll("\\\\(?!u\\p{XDigit}{4})", "$0$0")));
      } catch (IOException e) {
        throw new IllegalStateException("A string can always be read", e);
      }
      parsed.stringPropertyNames().forEach(key -> entries.put(key, parsed.getProperty(key)));
    }
    return entries;
  }

  /** The pixel's sides are in the units that the entries name. */
  public static void keep(
      Map<String, String> entries, double width, double height, FileMetadata metadata) {
    metadata.entries.putAll(entries);
    metadata.entries.keySet().removeAll(LAYOUT);
    metadata.entries.remove("SCIFIO");
    ImageJCalibration.take(metadata.entries, width, height, metadata.calibration);
    metadata.unsorted = metadata.entries.remove(UNSORTED) != null;
    metadata.flybackSlices = (int) FileMetadata.parse(metadata.entries.remove(FLYBACK), 0);
    for (String channel : String.valueOf(metadata.entries.remove(ALPHA)).split(",", -1)) {
      if (channel.matches("[1-9]\\d{0,5}")) {
        metadata.alpha.set(Integer.parseInt(channel) - 1);
      }
    }
  }

  private static void addOwn(Header header, Map<String, String> entries) {
    FileMetadata metadata = header.metadata;
    if (metadata.unsorted) {
      entries.put(UNSORTED, "true");
    }
    if (metadata.flybackSlices > 0) {
      entries.put(FLYBACK, Integer.toString(metadata.flybackSlices));
    }
    if (header.samples == 1 && !metadata.alpha.isEmpty()) {
      entries.put(
          ALPHA,
          metadata.alpha.stream()
              .mapToObj(c -> Integer.toString(c + 1))
              .collect(Collectors.joining(",")));
    }
  }

  public static boolean isShiftedInt16(FileMetadata metadata) {
    return metadata.number("cf", -1) == 0
        && metadata.number("c0", 0) == -PixelType.SHIFT
        && metadata.number("c1", 0) == 1;
  }

  public static String describe(Header header) {
    Shape shape = header.shape;
    int channels = shape.channels() / header.samples;
    StringBuilder text = new StringBuilder("ImageJ=1.54p\n");
    int[] sizes = {header.pages(), channels, shape.slices(), shape.frames()};
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] > 1) {
        text.append(LAYOUT.get(i + 1)).append('=').append(sizes[i]).append('\n');
      }
    }
    Map<String, String> entries = new LinkedHashMap<>(header.metadata.entries);
    if (header.pages() > Math.max(shape.slices(), shape.frames())) {
      entries.putIfAbsent("hyperstack", "true");
    }
    if (header.type == PixelType.INT16 && isShiftedInt16(header.metadata)) {
      entries.keySet().removeAll(Arrays.asList("cf", "c0", "c1", "vunit"));
    }
    ImageJCalibration.put(header, entries);
    addOwn(header, entries);
    entries.forEach(
        (key, value) ->
            text.append(escape(key, "=: ")).append('=').append(escape(value, "")).append('\n'));
    return text.toString();
  }

  /** With escapes for all but plain ASCII, and for the characters that would end the text. */
  private static String escape(String line, String ends) {
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean plain = c >= ' ' && c < 0x7f && c != '\\' && ends.indexOf(c) < 0;
      ascii.append(plain ? String.valueOf(c) : String.format(Locale.ROOT, "\\u%04X", (int) c));
    }
    return ascii.toString();
  }

  /** The records are: "IJIJ" with each type and its count, and then each record's bytes. */
  public static void readRecords(Directory directory, FileMetadata metadata) {
    long[] lengths = directory.numbers(Tag.IMAGEJ_COUNTS);
    ByteBuffer data = directory.bytes(Tag.IMAGEJ_DATA);
    long total = 0;
    for (long length : lengths) {
      total += length < 0 || length > data.limit() ? data.limit() + 1L : length;
    }
    if (lengths.length == 0
        || lengths[0] < MAGIC.length
        || total > data.limit()
        || data.getInt(0) != ByteBuffer.wrap(MAGIC).getInt()) {
      return;
    }
    data.position((int) lengths[0]);
    int next = 1;
    for (int at = MAGIC.length; at + 8 <= lengths[0]; at += 8) {
      byte[] code = ByteBuffer.allocate(4).putInt(data.getInt(at)).array();
      String type = new String(code, StandardCharsets.ISO_8859_1);
      List<byte[]> records = new ArrayList<>();
      for (int left = data.getInt(at + 4); left > 0 && next < lengths.length; left--) {
        byte[] record = new byte[(int) lengths[next++]];
        data.get(record);
        records.add(data.order().equals(ByteOrder.BIG_ENDIAN) ? record : swap(record, type));
      }
      metadata.records.put(type, records);
    }
    for (byte[] info : metadata.records.getOrDefault(INFO, Collections.emptyList())) {
      metadata.info = new String(info, StandardCharsets.UTF_16BE);
    }
    // A plot would be redrawn from its data, over the denoised pixels.
    metadata.records.keySet().removeAll(Arrays.asList(INFO, "plot"));
  }

  private static byte[] swap(byte[] record, String type) {
    boolean text = Arrays.asList(INFO, FileMetadata.LABELS, FileMetadata.PROPERTIES).contains(type);
    int size = text ? 2 : type.equals(FileMetadata.RANGES) ? 8 : 1;
    byte[] swapped = new byte[record.length / size * size];
    for (int i = 0; i < swapped.length; i++) {
      swapped[i] = record[i ^ (size - 1)];
    }
    return swapped;
  }

  public static void writeRecords(
      DirectoryWriter directory, Map<String, List<byte[]>> kept, String info) {
    Map<String, List<byte[]>> all = new LinkedHashMap<>();
    if (!info.isEmpty()) {
      all.put(INFO, Collections.singletonList(info.getBytes(StandardCharsets.UTF_16BE)));
    }
    all.putAll(kept);
    all.values().removeIf(records -> records.stream().allMatch(record -> record.length == 0));
    if (all.isEmpty()) {
      return;
    }
    ByteBuffer types = ByteBuffer.allocate(MAGIC.length + 8 * all.size()).put(MAGIC);
    List<byte[]> pieces = new ArrayList<>(Collections.singletonList(types.array()));
    for (Map.Entry<String, List<byte[]>> entry : all.entrySet()) {
      types.put(entry.getKey().getBytes(StandardCharsets.ISO_8859_1));
      types.putInt(entry.getValue().size());
      pieces.addAll(entry.getValue());
    }
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    int[] lengths = new int[pieces.size()];
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = pieces.get(i).length;
      data.write(pieces.get(i), 0, lengths[i]);
    }
    directory.ints(Tag.IMAGEJ_COUNTS, lengths);
    directory.bytes(Tag.IMAGEJ_DATA, data.toByteArray());
  }
}
