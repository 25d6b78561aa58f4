package tvpwl.io.png;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import tvpwl.image.Units;
import tvpwl.io.BinaryFile;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.Palettes;
import tvpwl.io.PixelType;
import tvpwl.wording.Provenance;

/**
 * Internal. Reads a PNG file whole, with its stored values: no gamma or colour profile is applied.
 */
public final class PngReader {
  private static final int BEST_DEFLATE = 1032;
  private static final int SIGNATURE_BYTES = 8;

  /** Just under the dot of 1200 to the inch. */
  private static final double FINEST_PRINT_MICRONS = 21;

  /**
   * The keyword, the flag for no compression, the language, the translated keyword and the text.
   */
  private static final Pattern PLAIN_TEXT =
      Pattern.compile("(?s)([^\0]*)\0\0.[^\0]*\0[^\0]*\0(.*)");

  private PngReader() {}

  public static ImageFile open(BinaryFile file) {
    ImageFile.requireMemory(file.name, (double) file.size());
    ByteBuffer data = file.read(0, ByteBuffer.allocate((int) file.size()));
    FileMetadata metadata = new FileMetadata();
    check(file, data.array(), metadata);
    BufferedImage picture;
    try {
      picture =
          ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(data.array())));
    } catch (IOException | RuntimeException e) {
      throw FileProblem.damaged(file.name, "its pixels cannot be decoded");
    }
    if (picture == null) {
      throw FileProblem.damaged(file.name, "its signature is not PNG's");
    }
    WritableRaster pixels = picture.getRaster();
    if (picture.getColorModel() instanceof IndexColorModel) {
      pixels = resolve(pixels, (IndexColorModel) picture.getColorModel(), metadata);
    }
    metadata.alpha.set(pixels.getNumBands() - 1, pixels.getNumBands() % 2 == 0);
    AwtRaster raster = new AwtRaster(pixels);
    boolean deep = pixels.getTransferType() == DataBuffer.TYPE_USHORT;
    PixelType type = deep ? PixelType.UINT16 : PixelType.UINT8;
    ImageFile image = new ImageFile(file::close);
    if (metadata.lut != null && !Palettes.isRamp(metadata.lut)) {
      image.notice(Palettes.MARKS_NOTICE);
    }
    image.add(new Header(raster.shape(), type, pixels.getNumBands(), metadata), raster);
    return image;
  }

  /** Java's reader checks no checksums, allocates what the header claims, and ignores animation. */
  private static void check(BinaryFile file, byte[] bytes, FileMetadata metadata) {
    ByteBuffer data = ByteBuffer.wrap(bytes);
    String type = "";
    StringBuilder info = new StringBuilder();
    ByteBuffer resolution = ByteBuffer.allocate(0);
    for (int at = SIGNATURE_BYTES; !type.equals("IEND"); ) {
      int length = at + 12 > data.limit() ? -1 : data.getInt(at);
      if (length < 0 || length > data.limit() - at - 12) {
        throw FileProblem.damaged(file.name, "it ends before its data does");
      }
      type = new String(bytes, at + 4, 4, StandardCharsets.ISO_8859_1);
      CRC32 sum = new CRC32();
      sum.update(bytes, at + 4, length + 4);
      if ((int) sum.getValue() != data.getInt(at + 8 + length)) {
        throw FileProblem.damaged(
            file.name,
            type.equals("IDAT")
                ? "its pixels fail their checksum"
                : "a part of its header fails its checksum");
      }
      if (type.equals("acTL")) {
        throw FileProblem.needsFiji(file.name, "is an animated PNG");
      }
      if (type.equals("IHDR") && length >= 10) {
        double pixels = (double) data.getInt(at + 8) * data.getInt(at + 12);
        int depth = data.get(at + 16);
        if (pixels * depth / 8 > (double) data.limit() * BEST_DEFLATE) {
          throw FileProblem.damaged(file.name, "its header claims more pixels than it can hold");
        }
        int samples = data.get(at + 17) == 0 ? 1 : 4;
        ImageFile.requireMemory(file.name, pixels * samples * (depth > 8 ? 2 : 1));
      }
      ByteBuffer chunk = ByteBuffer.wrap(bytes, at + 8, length).slice();
      if (type.equals("pHYs")) {
        resolution = chunk;
      } else {
        describe(type, chunk, metadata, info);
      }
      at += length + 12;
    }
    metadata.info = Provenance.inherited(info.toString());
    if (resolution.limit() == 9 && metadata.calibration.x == null) {
      readResolution(resolution, metadata);
    }
  }

  /** The pixels to the metre in x and y, and 1; or their ratio, and 0. */
  private static void readResolution(ByteBuffer data, FileMetadata metadata) {
    double width = 1e6 / data.getInt(0);
    long perInch = Math.round(Units.microns("inch") / width);
    if (data.get(8) != 1) {
      if (data.getInt(0) != data.getInt(4)) {
        metadata.notRead.add("PNG's aspect ratio of the pixels");
      }
    } else if (width < FINEST_PRINT_MICRONS) {
      metadata.calibration.setMicrons(width, 1e6 / data.getInt(4), 0);
    } else if (perInch != 72 && perInch != 96 && data.getInt(0) != 0) {
      // Programs that know no scale write a screen's.
      metadata.notRead.add(
          "PNG's pixel size of " + (float) width + " µm, which may be a printer's resolution");
    }
  }

  /** 1 for metres or 2 for radians, and then the pixel's sides as text. */
  private static void readScale(ByteBuffer data, FileMetadata metadata) {
    String text = StandardCharsets.ISO_8859_1.decode(data).toString();
    String[] sides = text.startsWith("\1") ? text.substring(1).split("\0", 2) : new String[0];
    if (sides.length == 2) {
      metadata.calibration.setMicrons(
          1e6 * FileMetadata.parse(sides[0], 0), 1e6 * FileMetadata.parse(sides[1], 0), 0);
    }
    if (metadata.calibration.x == null) {
      metadata.notRead.add("PNG's scale, which is no length");
    }
  }

  private static void describe(
      String chunk, ByteBuffer data, FileMetadata metadata, StringBuilder info) {
    if (chunk.equals("sCAL")) {
      readScale(data, metadata);
    } else if (chunk.equals("tEXt")) {
      info.append(StandardCharsets.ISO_8859_1.decode(data).toString().replace("\0", ": "))
          .append('\n');
    } else if (chunk.equals("iTXt")) {
      Matcher plain = PLAIN_TEXT.matcher(StandardCharsets.UTF_8.decode(data));
      if (plain.matches()) {
        info.append(plain.group(1)).append(": ").append(plain.group(2).trim()).append('\n');
      } else {
        metadata.notRead.add("PNG's compressed text");
      }
    } else if (!chunk.matches("IHDR|PLTE|IDAT|IEND|tRNS|sRGB|bKGD|hIST|sPLT")) {
      metadata.notRead.add("PNG's " + name(chunk));
    }
  }

  private static String name(String chunk) {
    switch (chunk) {
      case "zTXt":
        return "compressed text";
      case "iCCP":
      case "gAMA":
      case "cHRM":
        return "colour profile";
      case "eXIf":
        return "EXIF data";
      case "oFFs":
        return "position";
      case "pCAL":
        return "calibration of the values";
      case "sBIT":
        return "significant bits";
      case "tIME":
        return "date";
      default:
        return "chunks of other programs";
    }
  }

  /**
   * Keeps the indices under a coloured look-up table, and else replaces each index by its colour.
   */
  private static WritableRaster resolve(
      WritableRaster indices, IndexColorModel palette, FileMetadata metadata) {
    byte[] lut = new byte[Palettes.ENTRIES];

    for (int i = 0; i < palette.getMapSize(); i++) {
      lut[i] = (byte) palette.getRed(i);
      lut[256 + i] = (byte) palette.getGreen(i);
      lut[512 + i] = (byte) palette.getBlue(i);
    }
    boolean grey = Palettes.isGrey(lut);
    boolean full = Palettes.used(lut) >= Palettes.SHORTEST_RAMP && !palette.hasAlpha();
    if (full
        && Palettes.isRamp(lut, Palettes.count(new AwtRaster(indices)))
        && (!grey || palette.getRed(0) > palette.getRed(palette.getMapSize() - 1))) {
      metadata.lut = lut;
      // Indices of 4 bits are widened.
      WritableRaster bytes =
          Raster.createInterleavedRaster(
              DataBuffer.TYPE_BYTE, indices.getWidth(), indices.getHeight(), 1, null);
      bytes.setRect(indices);
      return bytes;
    }
    int colours = grey ? 1 : 3;
    int bands = colours + (palette.hasAlpha() ? 1 : 0);
    WritableRaster pixels =
        Raster.createInterleavedRaster(
            DataBuffer.TYPE_BYTE, indices.getWidth(), indices.getHeight(), bands, null);
    for (int y = 0; y < pixels.getHeight(); y++) {
      for (int x = 0; x < pixels.getWidth(); x++) {
        int index = indices.getSample(x, y, 0);
        for (int band = 0; band < bands; band++) {
          pixels.setSample(
              x, y, band, band < colours ? lut[256 * band + index] : palette.getAlpha(index));
        }
      }
    }
    return pixels;
  }
}
