package tvpwl.io.tiff;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
    readColourMap(directory, format, metadata);
    for (int tag : directory.tags()) {
      boolean positionOrXmp = tag == 286 || tag == 287 || tag == 700;
      if (positionOrXmp || (tag >= FIRST_PRIVATE_TAG && !READ.contains(tag))) {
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

  /** Adds the text tags to the Info, under the names that ImageJ gives them. */
  static void readTexts(Directory directory, FileMetadata metadata) {
    int[] tags = {Tag.DESCRIPTION, Tag.SOFTWARE, Tag.DATE_TIME, Tag.ARTIST, Tag.MAKE, Tag.MODEL};
    String[] names = {"ImageDescription", "Software", "DateTime", "Artist", "Make", "Model"};
    for (int i = 0; i < tags.length; i++) {
      String text = directory.text(tags[i]);
      if (!text.isEmpty()) {
        metadata.addInfo(names[i] + ": " + text.replaceAll("\r\n?", "\n"));
      }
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
      setPixelSize(directory, metadata, unit == CENTIMETRE ? 1e4 : 1);
      if (unit >= INCH) {
        metadata.entries.put("unit", unit == CENTIMETRE ? "micron" : "inch");
      }
    }
  }

  /** ImageJ's entries, and the resolution in the unit that they name. */
  static void readImageJ(Directory directory, Map<String, String> entries, FileMetadata metadata) {
    ImageJTags.keep(entries, metadata);
    boolean perCentimetre = directory.number(Tag.RESOLUTION_UNIT, 1) == CENTIMETRE;
    String unit = entries.getOrDefault("unit", "").trim();
    if (unit.isEmpty() && perCentimetre) {
      readResolution(directory, metadata);
      metadata.hasDepth = entries.containsKey("spacing");
      if (metadata.hasDepth) {
        metadata.entries.putIfAbsent("zunit", "cm");
      }
    } else {
      // Micro-Manager's resolution is per cm, although its unit says µm.
      setPixelSize(directory, metadata, perCentimetre && unit.equals("um") ? 1e4 : 1);
    }
  }

  private static void setPixelSize(Directory directory, FileMetadata metadata, double scale) {
    double x = directory.rational(Tag.X_RESOLUTION);
    double y = directory.rational(Tag.Y_RESOLUTION);
    metadata.pixelWidth = x > 0 ? scale / x : 1;
    metadata.pixelHeight = y > 0 ? scale / y : metadata.pixelWidth;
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
    if (holdsIndices(directory, format, lut) && !Palettes.isGrey(lut)) {
      throw new FileProblem(
          directory.file.name,
          "holds the numbers of palette colours, not intensities; convert it to RGB first");
    }
  }

  /** Whether the pixels only number a palette's entries, and are no intensities themselves. */
  static boolean holdsIndices(Directory directory, Page format, byte[] lut) {
    String description =
        directory.text(Tag.DESCRIPTION) + directory.text(Directory.SECOND_DESCRIPTION);
    boolean saidToBeGrey =
        description.contains("ImageJ=") && !description.contains("8bitcolor=true");
    return format.photometric == Page.PALETTE
        && format.bits <= 8
        && !saidToBeGrey
        && !Palettes.isRamp(lut);
  }
}
