package tvpwl.io.png;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import tvpwl.InvalidSettingException;
import tvpwl.image.Calibration;
import tvpwl.image.Raster;
import tvpwl.image.Units;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.ImageWriter;
import tvpwl.io.PixelType;

/** Internal. Collects one plane in memory and saves it as PNG, with its Info as a comment. */
public final class PngWriter extends ImageWriter {
  private static final String FORMAT = "javax_imageio_png_1.0";

  private final BufferedImage picture;

  private final Header header;

  private PngWriter(Path target, Header header, BufferedImage picture) {
    super(target);
    this.header = header;
    this.picture = picture;
    FileMetadata metadata = header.metadata;
    Calibration steps = metadata.calibration;
    if (steps.x != null
        || steps.y != null
        || steps.z != null
        || steps.t != null
        || Arrays.stream(steps.originPixels).anyMatch(at -> at != 0)) {
      notWritten.add("the calibration" + (metres(0) > 0 ? " in a form that ImageJ reads" : ""));
    }
    if (metadata.orientation != 1) {
      notWritten.add("the orientation tag, so that the rows show as they are stored");
    }
    if (!metadata.acquisition.isEmpty() || !metadata.records.isEmpty() || metadata.premultiplied) {
      notWritten.add(
          "names, times, positions, labels and display settings, for which PNG has no place");
    }
    if (metadata.lut != null && !(picture.getColorModel() instanceof IndexColorModel)) {
      notWritten.add("the look-up table");
    }
    if (isInverted()) {
      notWritten.add(
          "the stored values, which were inverted because white is zero in the input and never in PNG");
    }
  }

  private boolean isInverted() {
    return header.metadata.whiteIsZero && !(picture.getColorModel() instanceof IndexColorModel);
  }

  /** A side of the pixel; NaN for an unknown side. */
  private double metres(int axis) {
    return header.voxelSize()[axis] * Units.microns(header.metadata.calibration.unit()) / 1e6;
  }

  /** 0 where the pixel's size is unknown, or beyond what PNG can state. */
  private long dotsPerMetre(int axis) {
    long dots = Math.round(1 / metres(axis));
    return dots > Integer.MAX_VALUE ? 0 : dots;
  }

  private void invertGrey() {
    WritableRaster pixels = picture.getRaster();
    int white = (1 << (8 * header.type.bytes)) - 1;
    for (int y = 0; y < pixels.getHeight(); y++) {
      for (int x = 0; x < pixels.getWidth(); x++) {
        pixels.setSample(x, y, 0, white - pixels.getSample(x, y, 0));
      }
    }
  }

  public static ImageWriter start(Path target, List<Header> headers) {
    Header header = headers.get(0);
    if (headers.size() > 1 || !header.fitsPng()) {
      throw new InvalidSettingException(
          target.toString(),
          "cannot hold this result, as PNG is one plane of unsigned 8 or 16 bits; name a .tif");
    }
    ImageFile.requireMemory(target, (double) header.pageBytes());
    ColorModel model = colourModel(header);
    int width = header.shape.width();
    int height = header.shape.height();
    return new PngWriter(
        target,
        header,
        new BufferedImage(model, model.createCompatibleWritableRaster(width, height), false, null));
  }

  private static ColorModel colourModel(Header header) {
    byte[] lut = header.metadata.lut;
    boolean deep = header.type == PixelType.UINT16;
    if (lut != null && !deep) {
      return new IndexColorModel(
          8, 256, lut, Arrays.copyOfRange(lut, 256, 512), Arrays.copyOfRange(lut, 512, 768));
    }
    boolean alpha = header.samples % 2 == 0;
    return new ComponentColorModel(
        ColorSpace.getInstance(header.samples > 2 ? ColorSpace.CS_sRGB : ColorSpace.CS_GRAY),
        alpha,
        false,
        alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
        deep ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE);
  }

  @Override
  public Raster raster(int series) {
    return new AwtRaster(picture.getRaster());
  }

  @Override
  public void finish(List<String> infoLines) {
    javax.imageio.ImageWriter encoder = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = encoder.getDefaultImageMetadata(new ImageTypeSpecifier(picture), null);

    if (isInverted()) {
      invertGrey();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      metadata.mergeTree(FORMAT, chunks(header.infoWith(infoLines.get(0))));
      encoder.setOutput(stream);
      encoder.write(new IIOImage(picture, null, metadata));
    } catch (IOException e) {
      throw FileProblem.writing(file.bytes().name, e);
    } finally {
      encoder.dispose();
    }
    file.write(bytes.toByteArray());
  }

  private IIOMetadataNode chunks(String text) {
    IIOMetadataNode entry = new IIOMetadataNode("iTXtEntry");
    entry.setAttribute("keyword", "Comment");
    entry.setAttribute("compressionFlag", "FALSE");
    entry.setAttribute("compressionMethod", "0");
    entry.setAttribute("languageTag", "");
    entry.setAttribute("translatedKeyword", "");
    entry.setAttribute("text", text);
    IIOMetadataNode root = new IIOMetadataNode(FORMAT);
    root.appendChild(new IIOMetadataNode("iTXt")).appendChild(entry);
    if (dotsPerMetre(0) > 0 && dotsPerMetre(1) > 0) {
      IIOMetadataNode scale = new IIOMetadataNode("pHYs");
      scale.setAttribute("pixelsPerUnitXAxis", Long.toString(dotsPerMetre(0)));
      scale.setAttribute("pixelsPerUnitYAxis", Long.toString(dotsPerMetre(1)));
      scale.setAttribute("unitSpecifier", "meter");
      root.appendChild(scale);
    }
    if (metres(0) > 0) {
      // Unlike pHYs, this is exact, and cannot be taken for a printer's resolution.
      IIOMetadataNode size = new IIOMetadataNode("UnknownChunk");
      size.setAttribute("type", "sCAL");
      size.setUserObject(("\1" + metres(0) + "\0" + metres(1)).getBytes(StandardCharsets.US_ASCII));
      root.appendChild(new IIOMetadataNode("UnknownChunks")).appendChild(size);
    }
    return root;
  }
}
