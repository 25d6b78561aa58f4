package tvpwl.io.tiff.container;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import tvpwl.io.BinaryFile;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;

/** One directory of a TIFF or BigTIFF file. No value is read before its size has been checked. */
public final class Directory {
  /** The bytes of one value, by TIFF's number for its type. */
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  /** Stands for ImageJ's description where it follows OME's, as Micro-Manager writes them. */
  public static final int SECOND_DESCRIPTION = -Tag.DESCRIPTION;

  private static final int RATIONAL = 5;
  private static final int MOST_ENTRIES = 4096;

  public final BinaryFile file;
  public final ByteOrder order;
  public final long position;
  public final long fileSize;

  /** The bytes of an offset: 4, or 8 in BigTIFF. */
  private final int word;

  private final ByteBuffer table;
  private final Map<Integer, Integer> entries = new HashMap<>();

  private Directory(BinaryFile file, long fileSize, ByteOrder order, int word, long position) {
    this.file = file;
    this.fileSize = fileSize;
    this.order = order;
    this.word = word;
    this.position = position;
    int countBytes = word == 8 ? 8 : 2;
    long count = unsigned(read(position, countBytes), 0, countBytes);
    if (position < 8 || count < 1 || count > MOST_ENTRIES) {
      throw FileProblem.damaged(file.name, "a page has no valid directory");
    }
    int entryBytes = 4 + 2 * word;
    table = read(position + countBytes, count * entryBytes + word);
    for (int i = 0; i < count; i++) {
      int tag = table.getChar(i * entryBytes);
      if (entries.putIfAbsent(tag, i * entryBytes) != null && tag == Tag.DESCRIPTION) {
        entries.put(SECOND_DESCRIPTION, i * entryBytes);
      }
    }
  }

  public static Directory first(BinaryFile file) {
    ByteBuffer start = file.read(0, ByteBuffer.allocate(16));
    start.order(start.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int word = start.getShort(2) == 43 ? 8 : 4;
    return new Directory(file, file.size(), start.order(), word, unsigned(start, word, word));
  }

  /** Another directory of the same file. */
  public Directory at(long other) {
    return new Directory(file, fileSize, order, word, other);
  }

  /** The position of the next directory, or 0. */
  public long next() {
    return unsigned(table, table.limit() - word, word);
  }

  public Set<Integer> tags() {
    return new TreeSet<>(entries.keySet());
  }

  /** Where the values are, of a tag that has more than fit in its entry. */
  public long start(int tag) {
    Integer entry = entries.get(tag);
    return entry == null ? -1 : unsigned(table, entry + 4 + word, word);
  }

  public boolean has(int tag) {
    return count(tag) != 0;
  }

  public long count(int tag) {
    Integer entry = entries.get(tag);
    return entry == null ? 0 : unsigned(table, entry + 4, word);
  }

  private int type(int tag) {
    Integer entry = entries.get(tag);
    int type = entry == null ? 0 : table.getChar(entry + 2);
    return type < TYPE_BYTES.length ? type : 0;
  }

  /** A tag's values as they are stored; none if the tag is missing. */
  public ByteBuffer bytes(int tag) {
    Integer entry = entries.get(tag);
    if (entry == null) {
      return ByteBuffer.allocate(0);
    }
    long count = count(tag);
    long length = count < 0 || count > fileSize ? Long.MAX_VALUE : count * TYPE_BYTES[type(tag)];
    if (length > word) {
      return read(start(tag), length);
    }
    byte[] inline = new byte[(int) length];
    table.position(entry + 4 + word);
    table.get(inline);
    return ByteBuffer.wrap(inline).order(order);
  }

  public long[] numbers(int tag) {
    ByteBuffer data = bytes(tag);
    int size = Math.max(1, TYPE_BYTES[type(tag)]);
    long[] values = new long[data.limit() / size];
    for (int i = 0; i < values.length; i++) {
      values[i] = unsigned(data, i * size, size);
    }
    return values;
  }

  public long number(int tag, long fallback) {
    long[] values = numbers(tag);
    return values.length == 0 ? fallback : values[0];
  }

  /** 0 if the tag is missing or no fraction. */
  public double rational(int tag) {
    if (type(tag) != RATIONAL || !has(tag)) {
      return 0;
    }
    ByteBuffer data = bytes(tag);
    long denominator = unsigned(data, 4, 4);
    return denominator == 0 ? 0 : unsigned(data, 0, 4) / (double) denominator;
  }

  /** Read as UTF-8, or as Latin-1 where it is not that. */
  public String text(int tag) {
    return text(bytes(tag));
  }

  public static String text(ByteBuffer data) {
    String text;
    try {
      text = StandardCharsets.UTF_8.newDecoder().decode(data).toString();
    } catch (CharacterCodingException e) {
      data.position(0);
      text = StandardCharsets.ISO_8859_1.decode(data).toString();
    }
    return text.replace('\0', '\n').replace("\uFEFF", "").trim();
  }

  public ByteBuffer read(long start, long length) {
    requireInFile(start, length);
    ImageFile.requireMemory(file.name, (double) length);
    return file.read(start, ByteBuffer.allocate((int) length).order(order));
  }

  public void requireInFile(long start, long length) {
    if (start < 0 || length < 0 || length > fileSize - start) {
      throw FileProblem.damaged(
          file.name, "its header describes more than the " + fileSize + " bytes that it has");
    }
  }

  private static long unsigned(ByteBuffer data, int at, int size) {
    switch (size) {
      case 1:
        return Byte.toUnsignedLong(data.get(at));
      case 2:
        return data.getChar(at);
      case 4:
        return Integer.toUnsignedLong(data.getInt(at));
      default:
        return data.getLong(at);
    }
  }
}
