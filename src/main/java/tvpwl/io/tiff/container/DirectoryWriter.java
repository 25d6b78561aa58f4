package tvpwl.io.tiff.container;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Encodes one TIFF directory, followed by its longer values, in big-endian order. */
public final class DirectoryWriter {
  private static final int BYTE = 1;
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int LONG8 = 16;

  private final List<Entry> entries = new ArrayList<>();

  /** The bytes of an offset: 4, or 8 in BigTIFF. */
  private final int word;

  public DirectoryWriter(boolean bigTiff) {
    word = bigTiff ? 8 : 4;
  }

  public void bytes(int tag, byte[] values) {
    entries.add(new Entry(tag, BYTE, values.length, values));
  }

  public void text(int tag, String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    entries.add(
        new Entry(tag, ASCII, encoded.length + 1, Arrays.copyOf(encoded, encoded.length + 1)));
  }

  public void shorts(int tag, int... values) {
    ByteBuffer data = ByteBuffer.allocate(2 * values.length);
    for (int value : values) {
      data.putShort((short) value);
    }
    entries.add(new Entry(tag, SHORT, values.length, data.array()));
  }

  public void ints(int tag, int... values) {
    ByteBuffer data = ByteBuffer.allocate(4 * values.length);
    data.asIntBuffer().put(values);
    entries.add(new Entry(tag, LONG, values.length, data.array()));
  }

  /** Positions or lengths in the file. */
  public void offset(int tag, long... values) {
    ByteBuffer data = ByteBuffer.allocate(word * values.length);
    for (long value : values) {
      data.put(word(value));
    }
    entries.add(new Entry(tag, word == 8 ? LONG8 : LONG, values.length, data.array()));
  }

  /** A positive number, over the largest power of ten that keeps the numerator below 2^31. */
  public void rational(int tag, double value) {
    int denominator = 1_000_000_000;
    while (denominator > 1 && value * denominator > Integer.MAX_VALUE) {
      denominator /= 10;
    }
    int numerator = (int) Math.max(1, Math.rint(value * denominator));
    byte[] data = ByteBuffer.allocate(8).putInt(numerator).putInt(denominator).array();
    entries.add(new Entry(tag, RATIONAL, 1, data));
  }

  private byte[] word(long value) {
    return Arrays.copyOfRange(ByteBuffer.allocate(8).putLong(value).array(), 8 - word, 8);
  }

  private int tableBytes() {
    return (word == 8 ? 8 : 2) + entries.size() * (4 + 2 * word) + word;
  }

  public int size() {
    int size = tableBytes();
    for (Entry entry : entries) {
      size += entry.data.length > word ? entry.paddedLength() : 0;
    }
    return size;
  }

  /** The bytes for a position in the file. The next directory, if any, follows them directly. */
  public ByteBuffer encode(long position, boolean last) {
    entries.sort(Comparator.comparingInt(entry -> entry.tag));
    ByteBuffer table = ByteBuffer.allocate(size());
    if (word == 8) {
      table.putLong(entries.size());
    } else {
      table.putShort((short) entries.size());
    }
    int spill = tableBytes();
    for (Entry entry : entries) {
      table.putShort((short) entry.tag).putShort((short) entry.type).put(word(entry.count));
      if (entry.data.length <= word) {
        table.put(Arrays.copyOf(entry.data, word));
      } else {
        table.put(word(position + spill));
        System.arraycopy(entry.data, 0, table.array(), spill, entry.data.length);
        spill += entry.paddedLength();
      }
    }
    return table.put(word(last ? 0 : position + spill));
  }

  /** The start of a file whose first directory is at a position. */
  public ByteBuffer fileHeader(long position) {
    byte[] magic =
        word == 8 ? new byte[] {'M', 'M', 0, 43, 0, 8, 0, 0} : new byte[] {'M', 'M', 0, 42};
    return ByteBuffer.allocate(magic.length + word).put(magic).put(word(position));
  }

  private static final class Entry {
    final int tag;
    final int type;
    final int count;
    final byte[] data;

    Entry(int tag, int type, int count, byte[] data) {
      this.tag = tag;
      this.type = type;
      this.count = count;
      this.data = data;
    }

    /** Values start at even positions. */
    int paddedLength() {
      return data.length + (data.length & 1);
    }
  }
}
