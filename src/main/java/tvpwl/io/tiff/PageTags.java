package tvpwl.io.tiff;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tvpwl.image.Calibration;
import tvpwl.image.Quantity;
import tvpwl.image.Units;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileProblem;
import tvpwl.io.Palettes;
import tvpwl.io.tiff.container.Directory;
import tvpwl.io.tiff.container.Page;
import tvpwl.io.tiff.container.Tag;

/** What plain TIFF's tags say of a page: scale, colours, orientation and text. */
final class PageTags {
  private static final int INCH = 2;
  private static final int CENTIMETRE = 3;
  private static final int FIRST_PRIVATE_TAG = 32768;

  /** The private tags that reach the metadata whole. 34119 repeats Zeiss's in UTF-16. */
  private static final List<Integer> READ =
      Arrays.asList(
          Tag.IMAGEJ_COUNTS,
          Tag.IMAGEJ_DATA,
          Tag.IMAGE_DEPTH,
          Tag.ZEISS_SEM,
          34119,
          Tag.FEI_SFEG,
          Tag.FEI_HELIOS,
          Tag.FEI_TITAN);

  private static final Map<Integer, String> TEXTS = new TreeMap<>();

  static {
    TEXTS.put(269, "DocumentName");
    TEXTS.put(271, "Make");
    TEXTS.put(272, "Model");
    TEXTS.put(Tag.PAGE_NAME, "PageName");
    TEXTS.put(Tag.SOFTWARE, "Software");
    TEXTS.put(306, "DateTime");
    TEXTS.put(315, "Artist");
    TEXTS.put(316, "HostComputer");
    TEXTS.put(333, "InkNames");
    TEXTS.put(337, "TargetPrinter");
    TEXTS.put(33432, "Copyright");
  }

  /** The public tags that say what the values mean or where they lie, and are not carried. */
  private static final List<Integer> NOT_READ = Arrays.asList(286, 287, 291, 301, 318, 319, 700);

  private PageTags() {}

  /** With ImageJ's records, and without the description. */
  static FileMetadata read(Directory directory, Page format) {
    requireIntensities(directory);
    FileMetadata metadata = new FileMetadata();
    ImageJTags.readRecords(directory, metadata);
    metadata.whiteIsZero =
        directory.number(Tag.PHOTOMETRIC, Page.BLACK_IS_ZERO) == Page.WHITE_IS_ZERO;
    long orientation = directory.number(Tag.ORIENTATION, 1);
    metadata.orientation = orientation >= 1 && orientation <= 8 ? (int) orientation : 1;
    readTexts(directory, metadata);
    readColourMap(directory, format, metadata);
    for (int tag : directory.tags()) {
      boolean isPrivate = tag >= FIRST_PRIVATE_TAG && !TEXTS.containsKey(tag);
      if (NOT_READ.contains(tag) || (isPrivate && !READ.contains(tag))) {
        metadata.notRead.add(name(tag));
      }
    }
    return metadata;
  }

  private static String name(int tag) {
    switch (tag) {
      case 286:
      case 287:
        return "TIFF's page position";
      case 291:
      case 301:
      case 318:
      case 319:
        return "TIFF's response curves and primary colours";
      case 700:
      case 33723:
      case 34665:
        return "XMP, IPTC or EXIF data";
      case 34675:
        return "the ICC colour profile";
      case Tag.METAMORPH:
      case Tag.METAMORPH_PLANES:
      case 33630:
      case 33631:
        return "MetaMorph's tags, but for the pixel size and the name";
      case Tag.MICRO_MANAGER:
        return "Micro-Manager's device settings for each plane";
      default:
        return "TIFF tag " + tag;
    }
  }

  private static void requireIntensities(Directory directory) {
    long photometric = directory.number(Tag.PHOTOMETRIC, Page.BLACK_IS_ZERO);
    String space;
    if (photometric == 5) {
      space = "CMYK inks";
    } else if (photometric >= 8 && photometric <= 10) {
      space = "CIE Lab colours";
    } else if (photometric == 32803) {
      space = "a camera's raw colour mosaic (CFA)";
    } else if (photometric == 32844 || photometric == 32845) {
      space = "LogLuv colours";
    } else {
      return;
    }
    throw new FileProblem(
        directory.file.name,
        "holds " + space + ", which a result cannot; convert it to RGB or grey first");
  }

  /** Adds the text tags but the description to the Info, under the names that TIFF gives them. */
  private static void readTexts(Directory directory, FileMetadata metadata) {
    TEXTS.forEach((tag, name) -> readText(directory, tag, name, metadata));
  }

  static void readText(Directory directory, int tag, String name, FileMetadata metadata) {
    String text = directory.text(tag).replaceAll("\r\n?", "\n");
    if (!text.isEmpty()) {
      metadata.addInfo(name + ": " + text);
    }
  }

  /** The scale of a file whose description names no unit. */
  static void readResolution(Directory directory, FileMetadata metadata) {
    long unit = directory.number(Tag.RESOLUTION_UNIT, INCH);
    double x = directory.rational(Tag.X_RESOLUTION);
    // Programs that know no scale write 72 to the inch, or 1.
    boolean placeholder =
        unit >= INCH && (x == 1 || Math.abs(x * (unit == INCH ? 1 : 2.54) - 72) < 0.05);
    if (x > 0 && !placeholder) {
      double[] sides = pixelSize(directory, unit == CENTIMETRE ? 1e4 : 1);
      String name = unit == CENTIMETRE ? Units.MICRON : unit >= INCH ? "inch" : "";
      if (!name.isEmpty() || sides[0] != 1 || sides[1] != 1) {
        metadata.calibration.x = Quantity.step(sides[0], name);
        metadata.calibration.y = Quantity.step(sides[1], name);
      }
    }
  }

  /** ImageJ's entries, and the resolution in the unit that they name. */
  static void readImageJ(Directory directory, Map<String, String> entries, FileMetadata metadata) {
    boolean perCentimetre = directory.number(Tag.RESOLUTION_UNIT, 1) == CENTIMETRE;
    String unit = entries.getOrDefault("unit", "").trim();
    if (unit.isEmpty() && perCentimetre) {
      ImageJTags.keep(entries, 1, 1, metadata);
      readResolution(directory, metadata);
      Calibration calibration = metadata.calibration;
      calibration.assumedZ = null;
      if (calibration.z != null) {
        calibration.z = Quantity.step(calibration.z.value, entries.getOrDefault("zunit", "cm"));
      }
    } else {
      // Micro-Manager's resolution is per cm, although its unit says µm.
      double[] sides = pixelSize(directory, perCentimetre && unit.equals("um") ? 1e4 : 1);
      ImageJTags.keep(entries, sides[0], sides[1], metadata);
    }
  }

  private static double[] pixelSize(Directory directory, double scale) {
    double x = directory.rational(Tag.X_RESOLUTION);
    double y = directory.rational(Tag.Y_RESOLUTION);
    double width = x > 0 ? scale / x : 1;
    return new double[] {width, y > 0 ? scale / y : width};
  }

  /** Marks the samples that are transparency, in an image with so many pages to a slice. */
  static void readAlpha(Directory directory, int samples, int channels, FileMetadata metadata) {
    long[] extras = directory.numbers(Tag.EXTRA_SAMPLES);
    for (int i = 0; i < extras.length && extras.length < samples; i++) {
      for (int page = 0; page < channels && (extras[i] == 1 || extras[i] == 2); page++) {
        metadata.alpha.set((page + 1) * samples - extras.length + i);
        metadata.premultiplied |= extras[i] == 1;
      }
    }
  }

  private static void readColourMap(Directory directory, Page format, FileMetadata metadata) {
    long[] map = directory.numbers(Tag.COLOUR_MAP);
    int size = map.length / 3;
    if (size == 0 || format.samples > 1) {
      return;
    }
    // Some programs store 8-bit colours where TIFF has 16.
    int shift = Arrays.stream(map).allMatch(value -> value < 256) ? 0 : 8;
    byte[] lut = new byte[Palettes.ENTRIES];
    for (int i = 0; i < lut.length; i++) {
      int index = size > 256 ? (int) (i % 256 * (size - 1L) / 255) : i % 256;
      lut[i] = (byte) (index < size ? map[i / 256 * size + index] >> shift : 0);
    }
    metadata.lut = lut;
  }

  /** Whether the pixels may only number a palette's entries, and be no intensities themselves. */
  static boolean mayHoldIndices(Directory directory, Page format) {
    String description =
        directory.text(Tag.DESCRIPTION) + directory.text(Directory.SECOND_DESCRIPTION);
    boolean saidToBeGrey =
        description.contains("ImageJ=") && !description.contains("8bitcolor=true");
    return format.photometric == Page.PALETTE && format.bits <= 8 && !saidToBeGrey;
  }
}
