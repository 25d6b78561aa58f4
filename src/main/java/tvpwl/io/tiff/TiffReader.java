package tvpwl.io.tiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tvpwl.image.Shape;
import tvpwl.io.BinaryFile;
import tvpwl.io.DimensionOrder;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.Palettes;
import tvpwl.io.PixelType;
import tvpwl.io.tiff.container.Directory;
import tvpwl.io.tiff.container.Page;
import tvpwl.io.tiff.container.Pages;
import tvpwl.io.tiff.container.Tag;

/** Internal. Sorts the pages of a TIFF file into series, by what its writer says about them. */
public final class TiffReader {
  private static final Pattern OME = Pattern.compile("<(\\w+:)?OME[\\s>]");

  /** Pages' own descriptions become their labels, up to so many characters in all. */
  private static final int MOST_LABEL_TEXT = 1 << 23;

  private final Directory first;
  private final Pages pages;
  private final ImageFile image;
  private final BitSet used = new BitSet();

  private TiffReader(Directory first) {
    this.first = first;
    pages = new Pages(first);
    image = new ImageFile(pages::close);
  }

  /** Whether a file's first bytes are those of TIFF or BigTIFF. */
  public static boolean isTiff(String start) {
    return start.matches("(?s)(II[*+]\0|MM\0[*+]).*");
  }

  public static ImageFile open(BinaryFile file) {
    Directory first = Directory.first(file);
    if (first.has(Tag.ZEISS_LSM) || first.count(Tag.METAMORPH_PLANES) > 1) {
      throw FileProblem.needsFiji(file.name, "has a vendor format (Zeiss LSM or MetaMorph STK)");
    }
    TiffReader reader = new TiffReader(first);
    try {
      reader.readDescribed();
      reader.readRest();
    } catch (RuntimeException | Error e) {
      reader.pages.close();
      throw e;
    }
    if (reader.pages.sparse) {
      reader.image.notice("The file leaves out some tiles or strips, which were taken as 0.");
    }
    long compression = reader.pages.format(0).compression;
    if (compression == Page.JPEG || compression == Page.OLD_JPEG) {
      reader.image.notice(
          "The file is JPEG-compressed, which can hide the noise from its estimate. Denoise the"
              + " uncompressed original if there is one.");
    }
    return reader.image;
  }

  private void readDescribed() {
    String description = first.text(Tag.DESCRIPTION);
    Map<String, String> entries = ImageJTags.parse(description);
    if (description.startsWith("<") && OME.matcher(description).find()) {
      for (Series series : OmeTiff.read(first, pages, image)) {
        add(series);
      }
      entries =
          used.isEmpty() ? ImageJTags.parse(first.text(Directory.SECOND_DESCRIPTION)) : entries;
      if (used.isEmpty() && describesItself(first)) {
        return;
      } else if (used.isEmpty() && entries.isEmpty()) {
        add(Series.unsorted(alike(0), plainMetadata(0), image, "No OME-XML describes this file"));
      }
    }
    if (!entries.isEmpty()) {
      readImageJ(entries);
    }
  }

  private void readImageJ(Map<String, String> entries) {
    int[] sizes = new int[3];
    String[] keys = {"channels", "slices", "frames"};
    Arrays.setAll(sizes, axis -> (int) Math.max(1, FileMetadata.number(entries, keys[axis], 1)));
    String order = entries.getOrDefault("order", "").toUpperCase(Locale.ROOT).replace("XY", "");
    DimensionOrder claimed =
        new DimensionOrder(DimensionOrder.isOrder(order) ? order : DimensionOrder.IMAGEJ, sizes);
    Page format = pages.format(0);
    long count = (long) FileMetadata.number(entries, "images", 1);
    if (format.samples > 1
        && sizes[0] == format.samples
        && claimed.planes() > alike(0).length
        && count != claimed.planes()) {
      // ImageJ saves 48-bit colour with the samples counted as channels.
      sizes[0] = 1;
    }
    if (count > pages.count()) {
      pages.extendTo(count);
    }
    int[] stack = alike(0);
    FileMetadata metadata = PageTags.read(first, format);
    PageTags.readImageJ(first, entries, metadata);
    VendorScales.read(first, metadata);
    Series series;
    if (claimed.planes() == stack.length) {
      series = new Series(sizes, claimed.toImageJ(stack), metadata);
    } else if (claimed.planes() > 1) {
      series =
          Series.unsorted(
              stack,
              metadata,
              image,
              "The file's channels, slices and frames do not match its pages");
    } else {
      series = Series.slices(stack, metadata);
    }
    OmeTiff.readRecord(first.file.name, series, format.samples);
    add(series);
  }

  /** Pages that neither OME nor ImageJ accounts for: each size makes a series. */
  private void readRest() {
    boolean reduced = first.has(Tag.SUB_DIRECTORIES);
    for (int page = used.nextClearBit(0);
        page < pages.count();
        page = used.nextClearBit(page + 1)) {
      if (isSmallCopy(page)) {
        reduced = true;
        continue;
      }
      for (Series series : sort(page)) {
        labelWithDescriptions(series);
        add(series);
      }
    }
    if (reduced) {
      image.notice("The file's thumbnails or smaller pyramid levels are not part of the result.");
    }
  }

  private List<Series> sort(int page) {
    Directory directory = pages.directory(page);
    FileMetadata metadata = plainMetadata(page);
    int[] stack = alike(page);
    if (describesItself(directory)) {
      return PageSorter.sort(pages, stack, metadata, image);
    }
    ScanImageHeader scanImage = new ScanImageHeader(directory);
    if (!scanImage.channels().isEmpty()) {
      return Collections.singletonList(
          new ScanImage(scanImage, pages, metadata, image).sort(stack));
    }
    ArrayShape shape = new ArrayShape(directory.text(Tag.DESCRIPTION), pages.format(page));
    if (shape.pages() > stack.length) {
      pages.extendTo(shape.pages());
      stack = alike(page);
    } else if (shape.pages() > 1) {
      stack = Arrays.copyOf(stack, shape.pages());
    }
    return Collections.singletonList(shape.sort(stack, metadata, image));
  }

  /** Whether a page has {@link PageMetadata}. */
  private static boolean describesItself(Directory page) {
    return page.has(Tag.MICRO_MANAGER) || page.text(Tag.DESCRIPTION).startsWith("<MetaData>");
  }

  private FileMetadata plainMetadata(int page) {
    Directory directory = pages.directory(page);
    FileMetadata metadata = PageTags.read(directory, pages.format(page));
    PageTags.readText(directory, Tag.DESCRIPTION, "ImageDescription", metadata);
    PageTags.readResolution(directory, metadata);
    VendorScales.read(directory, metadata);
    return metadata;
  }

  /** As ImageJ does, where the pages have names or descriptions that differ. */
  private void labelWithDescriptions(Series series) {
    if (!pages.laterDescriptions || series.metadata.records.containsKey(FileMetadata.LABELS)) {
      return;
    }
    String[] labels = new String[pages.count()];
    Set<String> distinct = new HashSet<>();
    long length = 0;
    for (int page : series.pages) {
      Directory directory = pages.directory(page);
      String text = directory.text(Tag.PAGE_NAME) + "\n" + directory.text(Tag.DESCRIPTION);
      labels[page] = ScanImageHeader.SETTING.matcher(text).replaceAll("").trim();
      distinct.add(labels[page]);
      length += labels[page].length();
      if (length > MOST_LABEL_TEXT) {
        series.metadata.notRead.add("the descriptions of the pages after the first");
        return;
      }
    }
    distinct.remove("");
    if (distinct.size() > 1) {
      series.metadata.putTexts(FileMetadata.LABELS, labels);
    }
  }

  /** Some programs mark every page as reduced, so it takes a larger page to make it a copy. */
  private boolean isSmallCopy(int page) {
    for (int other = 0; pages.isReduced(page) && other < pages.count(); other++) {
      if (pages.format(other).width > pages.format(page).width) {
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
      if (!used.get(other) && pages.format(other).isLike(pages.format(page))) {
        found[count++] = other;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private void add(Series series) {
    FileMetadata metadata = series.metadata;
    Page format = pages.format(series.pages[0]);
    Shape shape = format.shape(series.sizes[0], series.sizes[1], series.sizes[2]);
    sortLabels(series, format.samples);
    Directory directory = pages.directory(series.pages[0]);
    byte[] greys = PageTags.mayHoldIndices(directory, format) ? judgePalette(series, shape) : null;
    PageTags.readAlpha(directory, format.samples, series.sizes[0], metadata);
    if (metadata.flybackSlices < 0 || metadata.flybackSlices >= shape.slices()) {
      metadata.flybackSlices = 0;
    }
    boolean colour = format.photometric == Page.RGB || format.photometric == Page.LUMA_CHROMA;
    boolean greyAndAlpha = format.samples == 2 && metadata.alpha.get(1);
    int samples = colour || greyAndAlpha ? format.interleaved : 1;
    if (samples < format.samples) {
      metadata.separate(format.samples, shape.planes());
    }
    boolean shifted = format.type == PixelType.UINT16 && ImageJTags.isShiftedInt16(metadata);
    Header header =
        new Header(shape, shifted ? PixelType.SHIFTED_INT16 : format.type, samples, metadata);
    image.add(header, pages.raster(header, series.pages, greys));
    for (int page : series.pages) {
      used.set(page);
    }
  }

  /** Gives the greys that are to replace the pixels' values; null where those are intensities. */
  private byte @Nullable [] judgePalette(Series series, Shape shape) {
    byte[] lut = series.metadata.lut;
    if (lut == null || Arrays.equals(lut, Palettes.ramp(-1))) {
      return null;
    }
    Header indices = Header.of(shape, pages.format(series.pages[0]).type);
    if (Palettes.isRamp(lut, Palettes.count(pages.raster(indices, series.pages, null)))) {
      if (!Palettes.isRamp(lut)) {
        image.notice(Palettes.MARKS_NOTICE);
      }
      return null;
    }
    if (!Palettes.isGrey(lut)) {
      throw new FileProblem(
          first.file.name,
          "holds the numbers of palette colours, not intensities; convert it to RGB first");
    }
    series.metadata.lut = null;
    image.notice("The numbers of the file's palette were replaced by its greys.");
    return lut;
  }

  /** A file has a label for each of its pages or, with 48-bit colour, for each sample. */
  private void sortLabels(Series series, int samples) {
    List<byte[]> labels = series.metadata.records.get(FileMetadata.LABELS);
    if (labels == null) {
      return;
    }
    int each = labels.size() == pages.count() * samples ? samples : 1;
    List<byte[]> sorted = new ArrayList<>();
    for (int page : series.pages) {
      for (int i = page * each; i < (page + 1) * each; i++) {
        sorted.add(i < labels.size() ? labels.get(i) : new byte[0]);
      }
    }
    series.metadata.records.put(FileMetadata.LABELS, sorted);
  }
}
