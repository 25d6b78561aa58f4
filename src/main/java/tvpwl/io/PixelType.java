package tvpwl.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import tvpwl.image.Raster;

/** Internal. How a file stores one sample. */
public enum PixelType {
  UINT8(1, 1, "uint8"),
  INT8(1, 2, "int8"),
  UINT16(2, 1, "uint16"),
  INT16(2, 2, "int16"),
  /** Signed 16-bit as ImageJ saves it: unsigned, with a calibration that subtracts 32768. */
  SHIFTED_INT16(2, 1, "uint16"),
  UINT32(4, 1, "uint32"),
  INT32(4, 2, "int32"),
  INT64(8, 2, "int64"),
  FLOAT32(4, 3, "float"),
  FLOAT64(8, 3, "double");

  public static final int SHIFT = 32768;

  public final int bytes;

  /** TIFF's SampleFormat: 1 is unsigned, 2 is signed and 3 is floating point. */
  public final int format;

  public final String omeName;

  PixelType(int bytes, int format, String omeName) {
    this.bytes = bytes;
    this.format = format;
    this.omeName = omeName;
  }

  public static @Nullable PixelType of(long bits, long format) {
    for (PixelType type : values()) {
      if (type.bytes * 8L == bits && type.format == format) {
        return type;
      }
    }
    return null;
  }

  public boolean isWhole() {
    return this != FLOAT32 && this != FLOAT64;
  }

  /** The nearest type that ImageJ can open. Only such types can be written. */
  public PixelType written() {
    return this == INT8 ? INT16 : bytes > 2 ? FLOAT32 : this;
  }

  /** Reads a row whose samples start at a byte offset and lie {@code stride} samples apart. */
  public void decode(ByteBuffer from, int offset, int stride, float[] row) {
    from.position(offset);
    if (this == FLOAT32 && stride == 1) {
      from.asFloatBuffer().get(row);
    } else if (this == UINT8) {
      byte[] samples = from.array();
      int start = from.arrayOffset() + offset;
      for (int i = 0; i < row.length; i++) {
        row[i] = samples[start + i * stride] & 0xff;
      }
    } else if (this == UINT16 && stride == 1) {
      byte[] samples = from.array();
      int high = from.arrayOffset() + offset + (from.order() == ByteOrder.BIG_ENDIAN ? 0 : 1);
      int low = from.arrayOffset() + offset + (from.order() == ByteOrder.BIG_ENDIAN ? 1 : 0);
      for (int i = 0; i < row.length; i++) {
        row[i] = ((samples[high + 2 * i] & 0xff) << 8) | (samples[low + 2 * i] & 0xff);
      }
    } else {
      for (int i = 0; i < row.length; i++) {
        row[i] = sample(from, offset + i * stride * bytes);
      }
    }
  }

  private float sample(ByteBuffer from, int at) {
    switch (this) {
      case INT8:
        return from.get(at);
      case UINT16:
        return from.getChar(at);
      case INT16:
        return from.getShort(at);
      case SHIFTED_INT16:
        return from.getChar(at) - SHIFT;
      case UINT32:
        return (float) Integer.toUnsignedLong(from.getInt(at));
      case INT32:
        return (float) from.getInt(at);
      case INT64:
        return (float) from.getLong(at);
      case FLOAT64:
        return (float) from.getDouble(at);
      default:
        return from.getFloat(at);
    }
  }

  /**
   * The inverse of {@link #decode}, for a {@link #written} type in big-endian order. Only bytes
   * take a stride.
   */
  public void encode(float[] row, ByteBuffer to, int offset, int stride) {
    to.position(offset);
    if (this == FLOAT32) {
      to.asFloatBuffer().put(row);
    } else if (this == UINT8) {
      byte[] samples = to.array();
      int start = to.arrayOffset() + offset;
      for (int i = 0; i < row.length; i++) {
        samples[start + i * stride] = (byte) Raster.quantise(row[i], 0, 0xff);
      }
    } else {
      int least = this == UINT16 ? 0 : -SHIFT;
      int shift = this == SHIFTED_INT16 ? SHIFT : 0;
      byte[] samples = to.array();
      int start = to.arrayOffset() + offset;
      for (int i = 0; i < row.length; i++) {
        int sample = Raster.quantise(row[i], least, least + 0xffff) + shift;
        samples[start + 2 * i] = (byte) (sample >> 8);
        samples[start + 2 * i + 1] = (byte) sample;
      }
    }
  }
}
