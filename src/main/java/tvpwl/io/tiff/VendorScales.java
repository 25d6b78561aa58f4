package tvpwl.io.tiff;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tvpwl.image.Units;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileProblem;
import tvpwl.io.tiff.container.Directory;
import tvpwl.io.tiff.container.Tag;

/** The pixel sizes that electron microscopes and MetaMorph put in tags of their own. */
final class VendorScales {
  private static final String NUMBER = "([-+.,\\deE]+)";

  private static final int UIC_CALIBRATED = 3;
  private static final int UIC_WIDTH = 4;
  private static final int UIC_HEIGHT = 5;
  private static final int UIC_UNIT = 6;
  private static final int UIC_NAME = 7;

  private VendorScales() {}

  /** Their text goes into the Info. */
  static void read(Directory directory, FileMetadata metadata) {
    for (int tag : new int[] {Tag.FEI_SFEG, Tag.FEI_HELIOS, Tag.FEI_TITAN, Tag.ZEISS_SEM}) {
      if (directory.has(tag)) {
        String text = directory.text(tag).replaceAll("\r\n?", "\n");
        if (tag == Tag.ZEISS_SEM) {
          metadata.calibration.setMicrons(zeiss(text), 0, 0);
        } else {
          metadata.calibration.setMicrons(fei(text, "Width"), fei(text, "Height"), 0);
        }
        metadata.addInfo((tag == Tag.ZEISS_SEM ? "Zeiss SEM: " : "FEI: ") + text);
      }
    }
    if (directory.has(Tag.METAMORPH)) {
      readMetaMorph(directory, metadata);
    }
  }

  /** Metres, in the section [Scan] or, from a Titan, in XML. */
  private static double fei(String text, String side) {
    Matcher size =
        Pattern.compile("(?m)(?:^Pixel" + side + " *= *|<pixel" + side + "[^<>]*> *)" + NUMBER)
            .matcher(text);
    return size.find() ? 1e6 * FileMetadata.parse(size.group(1), 0) : 0;
  }

  private static double zeiss(String text) {
    double size = zeissLength(text, "AP_IMAGE_PIXEL_SIZE");
    if (size > 0) {
      return size;
    }
    // This older key is for an image of 1024 pixels, whatever width was stored.
    Matcher stored = Pattern.compile("DP_IMAGE_STORE\\n[^=\\n]*= *(\\d+)").matcher(text);
    return zeissLength(text, "AP_PIXEL_SIZE")
        * (stored.find() ? 1024 / FileMetadata.parse(stored.group(1), 0) : 1);
  }

  /** A key stands on the line above its entry, such as "Pixel Size = 3.4 nm". */
  private static double zeissLength(String text, String key) {
    Matcher size = Pattern.compile(key + "\\n[^=\\n]*= *" + NUMBER + " *(\\S+)").matcher(text);
    return size.find() ? FileMetadata.parse(size.group(1), 0) * Units.microns(size.group(2)) : 0;
  }

  /** The tag counts pairs of a key and a number, which for most keys is the place of the value. */
  private static void readMetaMorph(Directory directory, FileMetadata metadata) {
    try {
      ByteBuffer pairs =
          directory.read(directory.start(Tag.METAMORPH), 8 * directory.count(Tag.METAMORPH));
      Map<Integer, Long> values = new HashMap<>();
      while (pairs.hasRemaining()) {
        values.put(pairs.getInt(), Integer.toUnsignedLong(pairs.getInt()));
      }
      if (values.getOrDefault(UIC_CALIBRATED, 0L) != 0) {
        String name = text(directory, values.getOrDefault(UIC_UNIT, 0L));
        double unit = Units.microns(name);
        if (Double.isNaN(unit) && !name.matches("(?i)|pixels?")) {
          metadata.notRead.add("the pixel size, as \"" + name + "\" is no known length");
        }
        metadata.calibration.setMicrons(
            unit * fraction(directory, values.getOrDefault(UIC_WIDTH, 0L)),
            unit * fraction(directory, values.getOrDefault(UIC_HEIGHT, 0L)),
            0);
      }
      metadata.acquisition.name = text(directory, values.getOrDefault(UIC_NAME, 0L));
    } catch (FileProblem e) {
      // Programs that copy the tag leave its places pointing anywhere.
      metadata.notRead.add("MetaMorph's pixel size, whose tag is damaged");
    }
  }

  /** A length, and then text in which leftovers may follow the closing zero. */
  private static String text(Directory directory, long place) {
    return place == 0
        ? ""
        : Directory.text(directory.read(place + 4, directory.read(place, 4).getInt()))
            .split("\n", 2)[0];
  }

  private static double fraction(Directory directory, long place) {
    ByteBuffer fraction = directory.read(place, 8);
    return place == 0
        ? 0
        : Integer.toUnsignedLong(fraction.getInt())
            / (double) Integer.toUnsignedLong(fraction.getInt());
  }
}
