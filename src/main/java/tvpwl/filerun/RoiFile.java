package tvpwl.filerun;

import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import tvpwl.Selection;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.imageplus.Rois;
import tvpwl.wording.Provenance;

/** The ROIs of an ImageJ ".roi" file, or of a ".zip" from the ROI Manager. */
final class RoiFile {
  private static final int LARGEST_ROI = 1 << 24;
  private static final int HEADER_BYTES = 64;

  private final Path path;
  private final String option;
  private final List<Roi> rois = new ArrayList<>();

  RoiFile(String option, Path path) {
    this.option = option;
    this.path = path;
    try (InputStream stream = Files.newInputStream(path)) {
      byte[] start = readOneRoi(stream);
      if (start.length > 1 && start[0] == 'P' && start[1] == 'K') {
        readZip();
      } else {
        Roi roi = decode(start);
        if (roi.getName() == null) {
          roi.setName(label(String.valueOf(path.getFileName())));
        }
        rois.add(roi);
      }
    } catch (ZipException e) {
      throw notRois();
    } catch (IOException e) {
      throw FileProblem.reading(path, e);
    }
    if (rois.isEmpty()) {
      throw notRois();
    }
  }

  private void readZip() throws IOException {
    // Latin-1 takes any name; an entry that is marked as UTF-8 is still read as that.
    try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        // macOS adds a "._" twin of each file when it zips a folder.
        if (entry.getName().matches("(?is)(.*/)?(?!\\._)[^/]*\\.roi")) {
          try (InputStream stream = zip.getInputStream(entry)) {
            Roi roi = decode(readOneRoi(stream));
            // The ROI Manager lists a zip's ROIs by the names of its entries.
            roi.setName(label(entry.getName()));
            rois.add(roi);
          }
        }
      }
    }
  }

  private static byte[] readOneRoi(InputStream stream) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 13];
    for (int count = 0; count >= 0 && bytes.size() < LARGEST_ROI; count = stream.read(buffer)) {
      bytes.write(buffer, 0, count);
    }
    return bytes.toByteArray();
  }

  private static String label(String fileName) {
    return fileName.replaceAll("(?is)^.*[/\\\\]|\\.roi$", "");
  }

  private Roi decode(byte[] data) {
    // ImageJ allocates whatever number of points the header claims.
    if (data.length < HEADER_BYTES
        || ByteBuffer.wrap(data).getInt(RoiDecoder.SHAPE_ROI_SIZE) > data.length) {
      throw notRois();
    }
    Roi roi;
    try {
      roi = new RoiDecoder(data, null).getRoi();
    } catch (IOException | RuntimeException e) {
      throw notRois();
    }
    if (roi == null) {
      throw notRois();
    }
    return roi;
  }

  private FileProblem notRois() {
    return new FileProblem(
        path, "is not a whole ImageJ .roi or ROI .zip; save it again from the ROI Manager");
  }

  String firstName() {
    return String.valueOf(rois.get(0).getName());
  }

  String infoLine() {
    return Provenance.format(option + "_file", path.toString());
  }

  Selection selection(Header header) {
    return Rois.positioned(option, rois, header.shape, header.isRgb());
  }
}
