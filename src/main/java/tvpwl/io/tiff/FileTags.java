package tvpwl.io.tiff;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import tvpwl.image.Calibration;
import tvpwl.io.Channel;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;
import tvpwl.io.Palettes;
import tvpwl.io.PixelType;
import tvpwl.io.ome.OmeWriter;
import tvpwl.io.tiff.container.DirectoryWriter;
import tvpwl.io.tiff.container.Page;
import tvpwl.io.tiff.container.Tag;
import tvpwl.wording.Provenance;

/** The tags that tell ImageJ, OME and plain TIFF readers what a file's pixels mean. */
final class FileTags {
  private FileTags() {}

  /** Adds to a file's first directory the descriptions and records of all its series. */
  static void describe(
      DirectoryWriter directory, List<Header> headers, List<String> infoLines, boolean ome) {
    Header first = headers.get(0);
    if (ome) {
      List<String> lines = new ArrayList<>(infoLines);
      for (int series = 1; series < headers.size(); series++) {
        // ImageJ has room for one Info.
        if (!headers.get(series).metadata.info.equals(first.metadata.info)) {
          lines.set(series, headers.get(series).infoWith(lines.get(series)));
        }
      }
      directory.text(Tag.DESCRIPTION, OmeWriter.describe(headers, lines));
    }
    if (headers.size() == 1) {
      // In OME-TIFF this is a second description, as Micro-Manager writes it for plain ImageJ.
      directory.text(Tag.DESCRIPTION, ImageJTags.describe(first));
      ImageJTags.writeRecords(directory, records(first, ome), first.infoWith(infoLines.get(0)));
    } else {
      StringBuilder lines = new StringBuilder();
      for (int series = 0; series < headers.size(); series++) {
        lines
            .append(Provenance.format("series", Integer.toString(series + 1)))
            .append(infoLines.get(series));
      }
      ImageJTags.writeRecords(directory, Collections.emptyMap(), first.infoWith(lines.toString()));
    }
  }

  /** ImageJ shows channels' names as labels. What else it has no place for goes in our record. */
  static Map<String, List<byte[]>> records(Header header, boolean ome) {
    FileMetadata metadata = header.metadata.copy();
    List<Channel> channels = metadata.acquisition.channels;
    if (!metadata.records.containsKey(FileMetadata.LABELS) && !channels.isEmpty()) {
      String[] names = new String[header.pages()];
      Arrays.setAll(
          names, page -> channels.get(page % channels.size()).name.replaceAll("\\R|\\p{Cc}", " "));
      metadata.putTexts(FileMetadata.LABELS, names);
    }
    // A macro's getInfo looks into a plane's label before the Info.
    metadata.putTexts(
        FileMetadata.LABELS,
        metadata.texts(FileMetadata.LABELS).stream()
            .map(Provenance::inherited)
            .toArray(String[]::new));
    if (!ome
        && !(metadata.acquisition.isEmpty() && ImageJCalibration.holdsAll(metadata.calibration))) {
      String xml =
          OmeWriter.describe(Collections.singletonList(header), Collections.singletonList(""));
      metadata.records.put(
          ImageJTags.OME_RECORD, Collections.singletonList(xml.getBytes(StandardCharsets.UTF_8)));
    }
    return metadata.records;
  }

  /** What a series loses in such a file, or shows to few programs, as phrases for a note. */
  static List<String> notWritten(Header header, boolean ome, boolean alone) {
    FileMetadata metadata = header.metadata;
    List<String> lost = new ArrayList<>();
    if (ome) {
      lost.addAll(OmeWriter.notWritten(header));
    } else if (!metadata.acquisition.modulos.isEmpty() || metadata.acquisition.describesPlanes()) {
      lost.add(
          "planes' times, positions and further axes in a form that other programs read (name an .ome.tif for that)");
    }
    if (!OmeWriter.hasUnitsFor(metadata.acquisition)) {
      lost.add("times or positions whose unit is not known");
    }
    boolean display =
        metadata.records.size() > (metadata.records.containsKey(FileMetadata.LUTS) ? 1 : 0);
    if (!alone
        && (display
            || header.hasValueCalibration()
            || Arrays.stream(metadata.calibration.originPixels).anyMatch(at -> at != 0))) {
      lost.add(
          "ImageJ's labels, display ranges, overlay, origin and value calibration, which hold for one series only");
    }
    return lost;
  }

  /** Adds a page's scale, orientation and colours. */
  static void addDisplayTags(DirectoryWriter directory, Header header, boolean firstPage) {
    FileMetadata metadata = header.metadata;
    if (header.samples == 4) {
      directory.shorts(
          Tag.EXTRA_SAMPLES, metadata.premultiplied ? 1 : metadata.alpha.get(3) ? 2 : 0);
    }
    if (metadata.orientation != 1) {
      directory.shorts(Tag.ORIENTATION, metadata.orientation);
    }
    Calibration calibration = metadata.calibration;
    if (calibration.x != null) {
      String unit = calibration.x.unit;
      directory.rational(Tag.X_RESOLUTION, 1 / calibration.x.value);
      directory.rational(
          Tag.Y_RESOLUTION, 1 / (calibration.y == null ? calibration.x : calibration.y).value);
      directory.shorts(Tag.RESOLUTION_UNIT, "inch".equals(unit) ? 2 : "cm".equals(unit) ? 3 : 1);
    }
    addColours(directory, header, firstPage);
  }

  private static void addColours(DirectoryWriter directory, Header header, boolean firstPage) {
    FileMetadata metadata = header.metadata;
    byte[] lut = metadata.lut;
    // A map on deeper pixels is ImageJ's own extension, which it reads from the first page.
    boolean palette = lut != null && header.type == PixelType.UINT8;
    int grey = metadata.whiteIsZero ? Page.WHITE_IS_ZERO : Page.BLACK_IS_ZERO;
    directory.shorts(
        Tag.PHOTOMETRIC, header.samples > 1 ? Page.RGB : palette ? Page.PALETTE : grey);
    if (lut != null && (firstPage || palette)) {
      int[] map = new int[Palettes.ENTRIES];
      Arrays.setAll(map, i -> (lut[i] & 0xff) << 8);
      directory.shorts(Tag.COLOUR_MAP, map);
    }
  }
}
