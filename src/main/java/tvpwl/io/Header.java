package tvpwl.io;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.image.Calibration;
import tvpwl.image.Quantity;
import tvpwl.image.Shape;
import tvpwl.wording.Provenance;

/** Internal. All that a file says about an image, but for its pixels. Immutable. */
public final class Header {
  private static final List<String> VALUE_CALIBRATION =
      Arrays.asList("cf", "c0", "c1", "c2", "c3", "c4", "zeroclip");

  /** The colours of an RGB image count as channels. */
  public final Shape shape;

  public final PixelType type;

  /** How many successive channels share a pixel: 3 for RGB, and usually 1. */
  public final int samples;

  public final FileMetadata metadata;

  public Header(Shape shape, PixelType type, int samples, FileMetadata metadata) {
    this.shape = shape;
    this.type = type;
    this.samples = samples;
    this.metadata = metadata;
  }

  /** An image with no calibration or other metadata. */
  public static Header of(Shape shape, PixelType type) {
    return new Header(shape, type, 1, new FileMetadata());
  }

  /** Whether each three channels are one RGB channel to ImageJ. */
  public boolean isRgb() {
    return samples == 3 && type == PixelType.UINT8;
  }

  /** Whether the values are read through a function, which ImageJ cannot apply to floats. */
  public boolean hasValueCalibration() {
    return type != PixelType.SHIFTED_INT16
        && metadata.entries.containsKey("cf")
        && metadata.entries.containsKey("c0");
  }

  /** Whether the slice spacing is only ImageJ's default of one unit, which its files leave out. */
  public boolean impliesSliceSpacing() {
    Calibration calibration = metadata.calibration;
    return calibration.z == null
        && shape.slices() > 1
        && Quantity.microns(calibration.assumedZ) > 0;
  }

  /** The voxel's sides in the unit of x. An unknown depth is taken to be the width. */
  public double[] voxelSize() {
    return metadata.calibration.voxelSize(shape.slices());
  }

  /** Where the image lies: by its first plane, else by its stage position, else by its origin. */
  public Position position() {
    List<Plane> planes = metadata.acquisition.planes;
    if (!planes.isEmpty() && !planes.get(0).position.isEmpty()) {
      return planes.get(0).position;
    }
    Calibration steps = metadata.calibration;
    return metadata.acquisition.stage.isEmpty()
        ? new Position(start(0, steps.x), start(1, steps.y), start(2, steps.z))
        : metadata.acquisition.stage;
  }

  private @Nullable Quantity start(int axis, @Nullable Quantity step) {
    double origin = metadata.calibration.originPixels[axis];
    return step == null || origin == 0 ? null : Quantity.of(-origin * step.value, step.unit);
  }

  /** The header of a result with the same intensities, as floats. */
  public Header asFloat() {
    if (type == PixelType.FLOAT32) {
      return this;
    }
    FileMetadata changed = metadata.copy();
    if (changed.entries.keySet().removeAll(VALUE_CALIBRATION)) {
      changed.entries.remove("vunit");
    }
    changed.acquisition.significantBits = 0;
    if (type.written() == PixelType.INT16 || type == PixelType.SHIFTED_INT16) {
      unshiftDisplayRanges(changed);
    } else if (type == PixelType.UINT8) {
      changed.entries.putIfAbsent("min", "0.0");
      changed.entries.putIfAbsent("max", "255.0");
    }
    return new Header(shape, PixelType.FLOAT32, samples, changed);
  }

  /** ImageJ holds signed pixels, and so their display ranges, with 32768 added. */
  private static void unshiftDisplayRanges(FileMetadata changed) {
    for (String key : Arrays.asList("min", "max")) {
      if (changed.entries.containsKey(key)) {
        changed.entries.put(key, Double.toString(changed.number(key, 0) - PixelType.SHIFT));
      }
    }
    for (byte[] old : changed.records.getOrDefault(FileMetadata.RANGES, Collections.emptyList())) {
      ByteBuffer ranges = ByteBuffer.wrap(old.clone());
      for (int at = 0; at + Double.BYTES <= old.length; at += Double.BYTES) {
        ranges.putDouble(at, ranges.getDouble(at) - PixelType.SHIFT);
      }
      changed.records.put(FileMetadata.RANGES, Collections.singletonList(ranges.array()));
    }
  }

  /** The header of a float image on another scale, such as γ: the display ranges do not apply. */
  public Header asMap() {
    FileMetadata changed = asFloat().metadata.copy();
    changed.entries.keySet().removeAll(Arrays.asList("min", "max", "vunit"));
    changed.records.remove(FileMetadata.RANGES);
    return new Header(shape, PixelType.FLOAT32, samples, changed);
  }

  /** The nearest header that ImageJ can open: only 8-bit colour stays interleaved. */
  public Header forTiff(boolean ome) {
    // OME knows nothing of ImageJ's calibration, and would give values that are 32768 too high.
    PixelType written = ome && type == PixelType.SHIFTED_INT16 ? PixelType.INT16 : type.written();
    if (samples == 1 || (type == PixelType.UINT8 && (samples == 3 || samples == 4))) {
      return new Header(shape, written, samples, metadata);
    }
    FileMetadata changed = metadata.copy();
    changed.separate(samples, shape.planes());
    return new Header(shape, written, 1, changed);
  }

  /** Whether the image is one grey or colour plane of unsigned 8 or 16 bits. */
  public boolean fitsPng() {
    return pages() == 1 && samples <= 4 && (type == PixelType.UINT8 || type == PixelType.UINT16);
  }

  /** Whether the two have the same size, type and interleaving. */
  public boolean isLike(Header other) {
    return shape.equals(other.shape) && type == other.type && samples == other.samples;
  }

  /** The number of TIFF pages that the image takes. */
  public int pages() {
    return shape.planes() / samples;
  }

  public long pageBytes() {
    return (long) shape.width() * shape.height() * samples * type.bytes;
  }

  /** The image's Info, with more lines at its end. */
  public String infoWith(String lines) {
    return Provenance.append(metadata.info, lines);
  }
}
