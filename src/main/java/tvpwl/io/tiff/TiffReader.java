package tvpwl.io.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tvpwl.io.Arrangement;
import tvpwl.io.Bytes;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.Palettes;
import tvpwl.io.PixelType;
import tvpwl.io.ome.OmeImage;
import tvpwl.io.ome.OmeReader;

/**
 * Internal. Sorts the pages of a TIFF file into series, by what OME, ImageJ or tifffile wrote about
 * them.
 */
public final class TiffReader {
  private static final Pattern SHAPE =
      Pattern.compile("\"shape\": ?\\[(\\d{1,9}(?:, ?\\d{1,9})*)]");
  private static final Pattern AXES = Pattern.compile("\"axes\": ?\"([A-Z]*)\"");

  private final Directory first;
  private final String description;
  private final Pages pages;
  private final ImageFile image;
  private final BitSet used = new BitSet();

  private TiffReader(Directory first) throws FileProblem {
    this.first = first;
    description = first.text(Tag.DESCRIPTION);
    pages = new Pages(first);
    image = new ImageFile(pages);
  }

  /** Whether a file's first bytes are those of TIFF or BigTIFF. */
  public static boolean isTiff(String start) {
    return start.matches("(?s)(II[*+]\0|MM\0[*+]).*");
  }

  public static ImageFile open(Bytes file) throws IOException {
    Directory first = Directory.first(file);
    if (first.has(Tag.ZEISS_LSM) || first.count(Tag.METAMORPH_PLANES) > 1) {
      throw FileProblem.needsFiji(file.name, "has a vendor format (Zeiss LSM or MetaMorph STK)");
    }
    TiffReader reader = new TiffReader(first);
    reader.readDescribed();
    reader.readRest();
    return reader.image;
  }

  private void readDescribed() throws FileProblem {
    Map<String, String> entries = ImageJTags.parse(description);
    if (!entries.isEmpty()) {
      readImageJ(entries);
    } else if (description.startsWith("<") && description.matches("(?s).*<(\\w+:)?OME[\\s>].*")) {
      for (OmeImage series :
          OmeReader.read(first.file.name, description, pages::layout, pages.count(), image)) {
        FileMetadata metadata = metadata(series.pages[0]);
        series.describe(metadata);
        add(series.arrangement, series.pages, metadata);
      }
    }
  }

  private void readImageJ(Map<String, String> entries) throws FileProblem {
    int[] sizes = new int[3];
    String[] keys = {"channels", "slices", "frames"};
    Arrays.setAll(sizes, axis -> (int) Math.max(1, FileMetadata.number(entries, keys[axis], 1)));
    String order = entries.getOrDefault("order", "").toUpperCase(Locale.ROOT).replace("XY", "");
    Arrangement claimed =
        new Arrangement(Arrangement.isOrder(order) ? order : Arrangement.IMAGEJ, sizes);
    Page kind = pages.kind(0);
    long count = (long) FileMetadata.number(entries, "images", 1);
    if (kind.samples > 1
        && sizes[0] == kind.samples
        && claimed.planes() > alike(0).length
        && count != claimed.planes()) {
      // ImageJ saves 48-bit colour with the samples counted as channels.
      sizes[0] = 1;
    }
    if (count > pages.count()) {
      pages.extendTo(count);
    }
    int[] stack = alike(0);
    FileMetadata metadata = metadata(0);
    ImageJTags.keep(entries, metadata);
    if (first.number(Tag.RESOLUTION_UNIT, 1) == 3 && "um".equals(entries.get("unit"))) {
      // Micro-Manager's resolution is per cm, although its unit says µm.
      setPixelSize(metadata, first, 1e4);
    } else {
      setPixelSize(metadata, first, 1);
    }
    add(checked(claimed, stack), stack, metadata);
  }

  /** The claim if it fits the pages, and else a plain stack. */
  private Arrangement checked(@Nullable Arrangement claimed, int[] stack) {
    if (claimed != null && claimed.planes() == stack.length) {
      return claimed;
    }
    if (claimed != null && claimed.planes() > 1) {
      image.notice(
          "The file's channels, slices and frames do not match its "
              + stack.length
              + " planes, which were taken as slices.");
    }
    return new Arrangement(Arrangement.IMAGEJ, 1, stack.length, 1);
  }

  /** Pages that no description accounts for: each size makes a series. */
  private void readRest() throws FileProblem {
    boolean reduced = first.has(Tag.SUB_DIRECTORIES);
    for (int page = used.nextClearBit(0);
        page < pages.count();
        page = used.nextClearBit(page + 1)) {
      if (isSmallCopy(page)) {
        reduced = true;
        continue;
      }
      int[] stack = alike(page);
      FileMetadata metadata = metadata(page);
      int own = readShape(page, stack.length);
      if (own > stack.length) {
        pages.extendTo(own);
        stack = alike(page);
      }
      stack = own > 1 && own < stack.length ? Arrays.copyOf(stack, own) : stack;
      add(checked(readAxes(page), stack), stack, metadata);
    }
    if (reduced) {
      image.notice("The file's thumbnails or smaller pyramid levels are not part of the result.");
    }
  }

  /** Some programs mark every page as reduced, so it takes a larger page to make it a copy. */
  private boolean isSmallCopy(int page) {
    for (int other = 0; pages.isReduced(page) && other < pages.count(); other++) {
      if (pages.kind(other).width > pages.kind(page).width) {
        return true;
      }
    }
    return false;
  }

  /** This page and all later, unused ones of its size and type. */
  private int[] alike(int page) {
    int[] found = new int[pages.count() - page];
    int count = 0;
    for (int other = page; other < pages.count(); other++) {
      if (!used.get(other) && pages.kind(other).isLike(pages.kind(page))) {
        found[count++] = other;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** The sizes of the array that tifffile says starts at a page; none if it says nothing. */
  private List<Integer> shape(int page) throws FileProblem {
    List<Integer> sizes = new ArrayList<>();
    Matcher shape = SHAPE.matcher(pages.directory(page).text(Tag.DESCRIPTION));
    if (shape.find()) {
      for (String size : shape.group(1).split(", ?", -1)) {
        sizes.add(Integer.valueOf(size));
      }
    }
    return sizes;
  }

  /** The number of pages of tifffile's array, or the fallback. */
  private int readShape(int page, int fallback) throws FileProblem {
    Page kind = pages.kind(page);
    List<Integer> sizes = shape(page);
    double count = 1.0 / kind.width / kind.height / kind.samples;
    for (int size : sizes) {
      count *= size;
    }
    boolean whole = Math.abs(count - Math.rint(count)) < 1e-6;
    return sizes.isEmpty() || !whole ? fallback : (int) Math.rint(count);
  }

  private @Nullable Arrangement readAxes(int page) throws FileProblem {
    List<Integer> shape = shape(page);
    int outer = shape.size() - (pages.kind(page).samples > 1 ? 3 : 2);
    Matcher axes = AXES.matcher(pages.directory(page).text(Tag.DESCRIPTION));
    String letters = axes.find() && axes.group(1).length() == shape.size() ? axes.group(1) : "";
    int[] sizes = {1, 1, 1};
    StringBuilder order = new StringBuilder();
    for (int i = outer - 1; i >= 0; i--) {
      int axis = letters.isEmpty() ? -1 : Arrangement.IMAGEJ.indexOf(letters.charAt(i));
      if (axis >= 0 && order.indexOf(letters.substring(i, i + 1)) < 0) {
        sizes[axis] = shape.get(i);
        order.append(letters.charAt(i));
      } else if (shape.get(i) > 1) {
        if (shape.subList(0, outer).stream().filter(size -> size > 1).count() > 1) {
          image.notice(
              "The file does not say which of its axes "
                  + shape
                  + " are channels, slices and frames, so all planes were taken as slices.");
        }
        return null;
      }
    }
    String unnamed = Arrangement.IMAGEJ.replaceAll("[ " + order + "]", "");
    return new Arrangement(order + unnamed, sizes);
  }

  /** What plain TIFF says of a page, and ImageJ's records. */
  private FileMetadata metadata(int page) throws FileProblem {
    Directory directory = pages.directory(page);
    Page kind = pages.kind(page);
    FileMetadata metadata = new FileMetadata();
    ImageJTags.readRecords(directory, metadata);
    String text = page == 0 ? description : directory.text(Tag.DESCRIPTION);
    if (metadata.info.isEmpty() && !text.isEmpty() && !text.startsWith("ImageJ=")) {
      metadata.info = "ImageDescription: " + text + "\n";
    }
    long unit = directory.number(Tag.RESOLUTION_UNIT, 2);
    double resolution = directory.rational(Tag.X_RESOLUTION);
    // Programs that know no scale write 72 to the inch, or 1.
    if (resolution > 0
        && (unit != 2 || (resolution != 72 && resolution != 1))
        && ImageJTags.parse(text).isEmpty()) {
      setPixelSize(metadata, directory, unit == 3 ? 1e4 : 1);
      if (unit > 1) {
        metadata.entries.put("unit", unit == 3 ? "micron" : "inch");
      }
    }
    metadata.whiteIsZero = kind.photometric == 0;
    metadata.hasAlpha =
        kind.type == PixelType.UINT8
            && kind.interleaved % 2 == 0
            && directory.number(Tag.EXTRA_SAMPLES, 0) > 0
            && directory.count(Tag.EXTRA_SAMPLES) == 1;
    readColourMap(directory, kind, metadata, text);
    return metadata;
  }

  private static void readColourMap(
      Directory directory, Page kind, FileMetadata metadata, String text) throws FileProblem {
    long[] map = directory.numbers(Tag.COLOUR_MAP);
    byte[] lut = new byte[map.length];
    for (int i = 0; i < lut.length; i++) {
      lut[i] = (byte) (map[i] >> 8);
    }
    boolean usable = lut.length == Palettes.ENTRIES && kind.samples == 1;
    metadata.lut = usable ? lut : null;
    boolean intensities = text.startsWith("ImageJ=") && !text.contains("8bitcolor=true");
    if (kind.photometric == 3
        && kind.bits <= 8
        && !(usable && (intensities || Palettes.isRamp(lut)))) {
      throw new FileProblem(
          directory.file.name,
          "holds the numbers of palette colours, not intensities; convert it to RGB first");
    }
  }

  private static void setPixelSize(FileMetadata metadata, Directory directory, double scale)
      throws FileProblem {
    double x = directory.rational(Tag.X_RESOLUTION);
    double y = directory.rational(Tag.Y_RESOLUTION);
    metadata.pixelWidth = x > 0 ? scale / x : 1;
    metadata.pixelHeight = y > 0 ? scale / y : metadata.pixelWidth;
  }

  private void add(Arrangement arrangement, int[] stack, FileMetadata metadata) {
    Page kind = pages.kind(stack[0]);
    boolean shifted = kind.type == PixelType.UINT16 && ImageJTags.isShiftedInt16(metadata);
    int[] sizes = arrangement.sizes;
    int[] order = arrangement.toImageJ(stack);
    List<byte[]> labels = metadata.records.remove(FileMetadata.LABELS);
    if (labels != null && kind.interleaved == kind.samples) {
      List<byte[]> sorted = new ArrayList<>();
      for (int page : order) {
        sorted.add(page < labels.size() ? labels.get(page) : new byte[0]);
      }
      metadata.records.put(FileMetadata.LABELS, sorted);
    }
    if (kind.interleaved < kind.samples) {
      metadata.entries.putIfAbsent("mode", "composite");
    }
    Header header =
        new Header(
            kind.shape(sizes[0], sizes[1], sizes[2]),
            shifted ? PixelType.SHIFTED_INT16 : kind.type,
            kind.interleaved,
            metadata);
    image.add(header, pages.raster(header, order));
    for (int page : stack) {
      used.set(page);
    }
  }
}
