package tvpwl.io.tiff;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import tvpwl.io.BinaryFile;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileNames;
import tvpwl.io.ImageFile;
import tvpwl.io.ome.OmeDocument;
import tvpwl.io.ome.OmeImage;
import tvpwl.io.ome.OmeReader;
import tvpwl.io.tiff.container.Directory;
import tvpwl.io.tiff.container.Pages;
import tvpwl.io.tiff.container.Tag;

/** The series that a TIFF file's OME-XML describes, in the file itself or in its companion. */
final class OmeTiff {
  private OmeTiff() {}

  /** None if the XML is missing or is about other files. */
  static List<Series> read(Directory first, Pages pages, ImageFile file) {
    Path path = first.file.name;
    OmeDocument own = new OmeDocument(path, first.text(Tag.DESCRIPTION));
    OmeDocument full = own;
    if (!own.metadataFile().isEmpty()) {
      Path companion = FileNames.beside(path, own.metadataFile());
      file.addCompanion(companion);
      if (!Files.isRegularFile(companion)) {
        file.notice(
            "The file's metadata is in " + own.metadataFile() + ", which is not beside it.");
        return new ArrayList<>();
      }
      full = new OmeDocument(companion, xmlOf(companion));
    }
    List<OmeImage> images = new OmeReader(path, pages::layout, pages.count()).read(own, full, file);
    List<Series> all = new ArrayList<>();
    for (OmeImage image : images) {
      int page = image.pages()[0];
      Directory directory = pages.directory(page);
      int samples = pages.format(page).samples;
      int[] sizes = image.sizes(samples);
      FileMetadata metadata = PageTags.read(directory, pages.format(page));
      Map<String, String> entries = ImageJTags.parse(directory.text(Directory.SECOND_DESCRIPTION));
      if (images.size() == 1 && !entries.isEmpty()) {
        PageTags.readImageJ(directory, entries, metadata);
        if (full.isForeign()) {
          metadata.calibration.assumedZ = null;
        }
      } else {
        PageTags.readResolution(directory, metadata);
      }
      if (!all.isEmpty() && first.has(Tag.MICRO_MANAGER) && sizes[0] == all.get(0).sizes[0]) {
        // Its channels' colours are stored once, for all positions.
        metadata.records.put(
            FileMetadata.LUTS,
            all.get(0).metadata.records.getOrDefault(FileMetadata.LUTS, Collections.emptyList()));
      }
      image.describe(metadata, samples);
      metadata.axisOrder = image.axisOrder();
      if (all.isEmpty()) {
        full.keepIn(metadata);
      }
      all.add(new Series(sizes, image.pages(), metadata));
    }
    return all;
  }

  /** A companion is XML, or another TIFF file of the set, as with Micro-Manager. */
  private static String xmlOf(Path companion) {
    try (BinaryFile file = BinaryFile.open(companion)) {
      byte[] start = file.read(0, ByteBuffer.allocate(4)).array();
      String magic = new String(start, StandardCharsets.ISO_8859_1);
      if (TiffReader.isTiff(magic)) {
        return Directory.first(file).text(Tag.DESCRIPTION);
      }
      ImageFile.requireMemory(companion, 4.0 * file.size());
      ByteBuffer data = file.read(0, ByteBuffer.allocate((int) file.size()));
      if (magic.startsWith("\376\377") || magic.startsWith("\377\376")) {
        return StandardCharsets.UTF_16.decode(data).toString().trim();
      }
      if (start[0] == 0 || start[1] == 0) {
        return (start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE)
            .decode(data)
            .toString()
            .trim();
      }
      return Directory.text(data);
    }
  }

  /** Adds the OME-XML that our own plain TIFF files have in a record. */
  static void readRecord(Path path, Series series, int samples) {
    List<byte[]> records = series.metadata.records.remove(ImageJTags.OME_RECORD);
    if (records == null || records.isEmpty()) {
      return;
    }
    for (OmeImage image :
        new OmeDocument(path, new String(records.get(0), StandardCharsets.UTF_8)).images()) {
      if (Arrays.equals(image.claimedSizes(samples), series.sizes)) {
        image.describe(series.metadata, samples);
        return;
      }
    }
  }
}
