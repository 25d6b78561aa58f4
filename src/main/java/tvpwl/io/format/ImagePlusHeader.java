package tvpwl.io.format;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileSaver;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import tvpwl.image.Shape;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;
import tvpwl.io.Palettes;
import tvpwl.io.PixelType;
import tvpwl.io.imageplus.BitDepth;
import tvpwl.io.tiff.ImageJTags;

/** Internal. The header that saves an open image's metadata as ImageJ would. */
public final class ImagePlusHeader {
  private ImagePlusHeader() {}

  /** An RGB image has three channels, and a signed 16-bit one has its signed values. */
  public static Header of(ImagePlus image) {
    FileSaver saver = new FileSaver(image);
    FileMetadata metadata = new FileMetadata();
    ImageJTags.keep(
        ImageJTags.parse(saver.getDescriptionString().replace('\0', '\n')),
        image.getCalibration().pixelWidth,
        image.getCalibration().pixelHeight,
        metadata);
    metadata.info = image.getInfoProperty() == null ? "" : image.getInfoProperty();
    String[] labels = new String[image.getStackSize()];
    Arrays.setAll(labels, plane -> image.getStack().getSliceLabel(plane + 1));
    metadata.putTexts(FileMetadata.LABELS, labels);
    if (image.getPropertiesAsArray() != null) {
      metadata.putTexts(FileMetadata.PROPERTIES, image.getPropertiesAsArray());
    }
    byte[][] overlay = FileSaver.getOverlay(image);
    if (overlay != null) {
      metadata.records.put(FileMetadata.OVERLAY, Arrays.asList(overlay));
    }
    addColours(image, saver, metadata);
    int samples = BitDepth.of(image) == 24 ? 3 : 1;
    int[] size = image.getDimensions();
    Shape shape = new Shape(size[0], size[1], size[2] * samples, size[3], size[4]);
    return new Header(shape, type(image), samples, metadata);
  }

  private static void addColours(ImagePlus image, FileSaver saver, FileMetadata metadata) {
    FileInfo file = image.getFileInfo();
    metadata.whiteIsZero = file.whiteIsZero;
    if (file.lutSize == 256) {
      metadata.lut =
          ByteBuffer.allocate(Palettes.ENTRIES)
              .put(file.reds)
              .put(file.greens)
              .put(file.blues)
              .array();
    }
    if (image.isComposite()) {
      saver.saveDisplayRangesAndLuts(image, file);
      ByteBuffer ranges = ByteBuffer.allocate(file.displayRanges.length * Double.BYTES);
      ranges.asDoubleBuffer().put(file.displayRanges);
      metadata.records.put(FileMetadata.RANGES, Collections.singletonList(ranges.array()));
      if (file.channelLuts != null) {
        metadata.records.put(FileMetadata.LUTS, Arrays.asList(file.channelLuts));
      }
    }
  }

  private static PixelType type(ImagePlus image) {
    if (BitDepth.of(image) == 16) {
      return image.getCalibration().isSigned16Bit() ? PixelType.SHIFTED_INT16 : PixelType.UINT16;
    }
    return BitDepth.of(image) == 32 ? PixelType.FLOAT32 : PixelType.UINT8;
  }
}
