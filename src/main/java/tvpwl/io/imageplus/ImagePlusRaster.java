package tvpwl.io.imageplus;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import tvpwl.Monitor;
import tvpwl.image.Raster;
import tvpwl.image.Shape;

/**
 * Internal. An {@link ImagePlus} as a {@link Raster}, which shares its pixels.
 *
 * <p>An RGB channel counts as three channels. A signed 16-bit image has its true values, from
 * −32768; any other density calibration is left out, because noise lives in the raw values.
 */
public final class ImagePlusRaster implements Raster {
  private static final int SIGNED_OFFSET = 32768;
  private static final int OPAQUE = 0xff000000;

  private final ImagePlus image;
  private final Shape shape;
  private final int bitDepth;
  private final int components;
  private final int offset;
  private final IntFunction<ImageProcessor> planes;

  private ImagePlusRaster(ImagePlus image, boolean asFrames) {
    this.image = image;
    bitDepth = BitDepth.of(image);
    components = bitDepth == 24 ? 3 : 1;
    offset = bitDepth == 16 && image.getLocalCalibration().isSigned16Bit() ? SIGNED_OFFSET : 0;
    int[] size = image.getDimensions();
    Shape own = new Shape(size[0], size[1], size[2] * components, size[3], size[4]);
    shape = asFrames ? own.asFrames() : own;
    planes = Planes.of(image);
  }

  /**
   * The image's own pixels. A virtual stack is read plane by plane, and cannot be written.
   *
   * @throws IllegalArgumentException if its pixels are no intensities
   */
  public static ImagePlusRaster of(ImagePlus image) {
    ImageProcessor plane = image.getProcessor();
    if (plane == null) {
      throw new IllegalArgumentException("\"" + image.getTitle() + "\" has been closed");
    }
    if (image.getType() == ImagePlus.COLOR_256 && plane.isColorLut() && !plane.isPseudoColorLut()) {
      throw new IllegalArgumentException(
          "\""
              + image.getTitle()
              + "\" holds the numbers of palette colours, not intensities; convert it with"
              + " Image > Type > RGB Color");
    }
    return new ImagePlusRaster(image, false);
  }

  /** The same pixels as a time series, unless the image has frames already. */
  public ImagePlusRaster asFrames() {
    return new ImagePlusRaster(image, true);
  }

  /**
   * A new image in memory of this shape, and of this pixel type unless it is to be float. RGB turns
   * into three float channels. {@link InheritedProperties} gives it the rest.
   *
   * @throws CancellationException if the monitor cancels: gigabytes take seconds to allocate
   */
  public ImagePlusRaster blank(boolean asFloat, Monitor monitor) {
    int channels = asFloat ? shape.channels() : image.getNChannels();
    ImageStack stack = new ImageStack(shape.width(), shape.height());
    for (int index = 0; index < channels * shape.slices() * shape.frames(); index++) {
      if (monitor.isCancelled()) {
        throw new CancellationException();
      }
      stack.addSlice(asFloat ? new FloatProcessor(shape.width(), shape.height()) : like(index));
    }
    ImagePlus blank = new ImagePlus(image.getTitle(), stack);
    blank.setDimensions(channels, image.getNSlices(), image.getNFrames());
    if (!asFloat && offset != 0) {
      blank.getLocalCalibration().setSigned16BitCalibration();
    }
    return new ImagePlusRaster(blank, false);
  }

  private ImageProcessor like(int index) {
    if (bitDepth == 8) {
      return new ByteProcessor(shape.width(), shape.height());
    }
    if (bitDepth == 16) {
      return new ShortProcessor(shape.width(), shape.height());
    }
    if (bitDepth == 32) {
      return new FloatProcessor(shape.width(), shape.height());
    }
    // Macros see the fourth byte of an RGB pixel, so an unchanged pixel has to keep it.
    int[] source = isVirtual() ? null : (int[]) planes.apply(index).getPixels();
    int[] pixels = new int[shape.width() * shape.height()];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = source == null ? OPAQUE : source[i] & OPAQUE;
    }
    return new ColorProcessor(shape.width(), shape.height(), pixels);
  }

  public ImagePlus image() {
    return image;
  }

  /** Whether each three channels of the shape are the red, green and blue of one. */
  public boolean isRgb() {
    return components == 3;
  }

  /** Whether the planes are read on demand. */
  public boolean isVirtual() {
    return Planes.isVirtual(image);
  }

  /** The size in memory of what {@link #blank} makes. */
  public long bytes(boolean asFloat) {
    long pixels = (long) shape.width() * shape.height() * shape.planes();
    return asFloat ? 4 * pixels : pixels / components * BitDepth.bytes(bitDepth);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public boolean isWhole() {
    return bitDepth != 32;
  }

  @Override
  public void read(int plane, int x, int y, float[][] rows) {
    ImageProcessor source = planes.apply(plane / components);
    for (int j = 0; j < rows.length; j++) {
      float[] row = rows[j];
      int start = (y + j) * shape.width() + x;
      if (bitDepth == 32) {
        System.arraycopy((float[]) source.getPixels(), start, row, 0, row.length);
      } else if (bitDepth == 16) {
        short[] pixels = (short[]) source.getPixels();
        for (int i = 0; i < row.length; i++) {
          row[i] = (pixels[start + i] & 0xffff) - offset;
        }
      } else if (bitDepth == 8) {
        byte[] pixels = (byte[]) source.getPixels();
        for (int i = 0; i < row.length; i++) {
          row[i] = pixels[start + i] & 0xff;
        }
      } else {
        int[] pixels = (int[]) source.getPixels();
        int shift = shift(plane);
        for (int i = 0; i < row.length; i++) {
          row[i] = (pixels[start + i] >> shift) & 0xff;
        }
      }
    }
  }

  @Override
  public void write(int plane, int x, int y, float[][] rows) {
    if (isVirtual()) {
      throw new UnsupportedOperationException("A virtual stack is read-only");
    }
    ImageProcessor target = planes.apply(plane / components);
    for (int j = 0; j < rows.length; j++) {
      float[] row = rows[j];
      int start = (y + j) * shape.width() + x;
      if (bitDepth == 32) {
        System.arraycopy(row, 0, (float[]) target.getPixels(), start, row.length);
      } else if (bitDepth == 16) {
        short[] pixels = (short[]) target.getPixels();
        for (int i = 0; i < row.length; i++) {
          pixels[start + i] = (short) (Raster.quantise(row[i], -offset, 0xffff - offset) + offset);
        }
      } else if (bitDepth == 8) {
        byte[] pixels = (byte[]) target.getPixels();
        for (int i = 0; i < row.length; i++) {
          pixels[start + i] = (byte) Raster.quantise(row[i], 0, 0xff);
        }
      } else {
        int[] pixels = (int[]) target.getPixels();
        int shift = shift(plane);
        for (int i = 0; i < row.length; i++) {
          int others = pixels[start + i] & ~(0xff << shift);
          pixels[start + i] = others | (Raster.quantise(row[i], 0, 0xff) << shift);
        }
      }
    }
  }

  /** The position of a plane's byte in a packed RGB pixel. */
  private static int shift(int plane) {
    return 16 - 8 * (plane % 3);
  }
}
