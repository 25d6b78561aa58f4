package tvpwl.io.tiff.container;

import tvpwl.image.Shape;
import tvpwl.io.FileProblem;
import tvpwl.io.PixelType;

/** How one TIFF page stores its pixels, checked against the size of the file. */
public final class Page {
  public static final int NONE = 1;
  public static final int LZW = 5;
  public static final int OLD_JPEG = 6;
  public static final int JPEG = 7;
  public static final int DEFLATE = 8;
  public static final int OLD_DEFLATE = 32946;
  public static final int PACK_BITS = 32773;
  public static final int ZSTANDARD = 50000;
  public static final int OLD_ZSTANDARD = 34926;

  public static final int WHITE_IS_ZERO = 0;
  public static final int BLACK_IS_ZERO = 1;
  public static final int RGB = 2;
  public static final int PALETTE = 3;
  public static final int LUMA_CHROMA = 6;

  /** The longest side, with which a row's bytes are still counted in an int. */
  private static final int LONGEST_SIDE = 1 << 24;

  private static final int MOST_SAMPLES = 1 << 10;

  /** Deflate shrinks data by at most 1032, LZW by about 1400 and Zstandard by 32768. */
  private static final int BEST_COMPRESSION = 4096;

  private static final int BEST_ZSTANDARD = 32768;

  public final Directory directory;
  public final int width;
  public final int height;
  public final int samples;
  public final int bits;
  public final long compression;
  public final long photometric;
  public final PixelType type;

  /** The samples that lie next to each other: all of a pixel's, or 1 in a planar page. */
  public final int interleaved;

  /** The size of a chunk, which is a strip or a tile. */
  public final int chunkWidth;

  public final int chunkHeight;
  public final long[] offsets;
  public final long[] lengths;

  public Page(Directory directory) {
    this.directory = directory;
    width = size(Tag.WIDTH, 0, LONGEST_SIDE);
    height = size(Tag.HEIGHT, 0, LONGEST_SIDE);
    samples = size(Tag.SAMPLES, 1, MOST_SAMPLES);
    bits = size(Tag.BITS, 1, Long.SIZE);
    interleaved = directory.number(Tag.PLANAR, 1) == 2 ? 1 : samples;
    compression = Math.max(NONE, directory.number(Tag.COMPRESSION, NONE));
    photometric = directory.number(Tag.PHOTOMETRIC, 1);
    type = pixelType();
    boolean tiled = directory.has(Tag.TILE_WIDTH);
    long rows = directory.number(Tag.ROWS_PER_STRIP, height);
    chunkWidth = tiled ? size(Tag.TILE_WIDTH, 0, LONGEST_SIDE) : width;
    chunkHeight =
        tiled
            ? size(Tag.TILE_HEIGHT, 0, LONGEST_SIDE)
            : (int) (rows < 1 || rows > height ? height : rows);
    boolean tileTags = directory.has(Tag.TILE_OFFSETS);
    offsets = directory.numbers(tileTags ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    lengths = directory.numbers(tileTags ? Tag.TILE_BYTES : Tag.STRIP_BYTES);
    checkChunks();
    if ((double) chunkWidth * interleaved * type.bytes > 1 << 30) {
      throw damaged("its header claims rows of more than 1 GB");
    }
  }

  private int size(int tag, long fallback, int most) {
    long value = directory.number(tag, fallback);
    if (value < 1 || value > most) {
      throw damaged("its header claims a size of " + value + ", where 1 to " + most + " can be");
    }
    return (int) value;
  }

  private PixelType pixelType() {
    long format = directory.number(Tag.SAMPLE_FORMAT, 1);
    // Packed bits are widened to the next whole type.
    int stored = format == 1 && bits < 16 ? (bits + 7) / 8 * 8 : bits;
    PixelType found = PixelType.of(stored, format == 4 ? 1 : format);
    if (found == null
        || !areAll(directory.numbers(Tag.BITS), bits)
        || directory.number(Tag.IMAGE_DEPTH, 1) != 1) {
      throw FileProblem.needsFiji(
          directory.file.name, "has an unusual kind of " + bits + "-bit pixel");
    }
    return found;
  }

  private void checkChunks() {

    long chunks = (long) across() * down() * (samples / interleaved);
    if (offsets.length < chunks || (compression != NONE && lengths.length < chunks)) {
      throw damaged("its header claims " + this + " pixels, but lists too little data for them");
    }
    for (int chunk = 0; chunk < chunks; chunk++) {
      if (!isAbsent(chunk)) {
        checkChunk(chunk);
      }
    }
  }

  private void checkChunk(int chunk) {
    // In YCbCr the chroma may be subsampled, so only the luma is sure to be stored in full.
    double needed =
        (double) rowBytes() * rows(chunk) / (photometric == LUMA_CHROMA ? interleaved : 1);
    long stored = compression == NONE ? (long) needed : lengths[chunk];
    directory.requireInFile(offsets[chunk], stored);
    int best = isZstandard() ? BEST_ZSTANDARD : BEST_COMPRESSION;
    boolean fax = bits == 1 && compression != NONE;
    if (offsets[chunk] < 8 || (!fax && needed > (double) stored * best)) {
      throw damaged("its header claims " + this + " pixels, but it has too little data for them");
    }
    if (compression == NONE
        && chunk < lengths.length
        && lengths[chunk] > 0
        && lengths[chunk] < stored) {
      throw damaged("its header claims " + this + " pixels, but gives too few bytes for them");
    }
  }

  /** Whether a sparse file leaves a chunk out, which then counts as zeros. */
  public boolean isAbsent(int chunk) {
    return chunk < lengths.length && offsets[chunk] == 0 && lengths[chunk] == 0;
  }

  public boolean isSparse() {
    for (int chunk = 0; chunk < offsets.length; chunk++) {
      if (isAbsent(chunk)) {
        return true;
      }
    }
    return false;
  }

  /** The bytes that the decoded page takes on a disk, where absent chunks are holes. */
  public long presentBytes() {
    long bytes = 0;
    for (int chunk = 0; chunk < across() * down() * (samples / interleaved); chunk++) {
      bytes += isAbsent(chunk) ? 0 : rowBytes() * rows(chunk);
    }
    return isCommon() ? Math.min(bytes, bytes()) : bytes();
  }

  public boolean isZstandard() {
    return compression == ZSTANDARD || compression == OLD_ZSTANDARD;
  }

  public FileProblem damaged(String why) {
    return FileProblem.damaged(directory.file.name, why);
  }

  public int across() {
    return (width - 1) / chunkWidth + 1;
  }

  public int down() {
    return (height - 1) / chunkHeight + 1;
  }

  public int top(int chunk) {
    return chunk / across() % down() * chunkHeight;
  }

  /** The rows of a chunk that lie in the image. */
  public int rows(int chunk) {
    return Math.min(chunkHeight, height - top(chunk));
  }

  /** The stored bytes of one row of a chunk. */
  public long rowBytes() {
    return ((long) chunkWidth * interleaved * bits + 7) / 8;
  }

  /** The bytes of the decoded page. */
  public long bytes() {
    return (long) width * height * samples * type.bytes;
  }

  /** Whether the pixels are whole samples, in a lossless compression that is decoded here. */
  public boolean isCommon() {
    boolean known =
        compression == NONE
            || compression == LZW
            || compression == DEFLATE
            || compression == OLD_DEFLATE
            || compression == PACK_BITS
            || isZstandard();
    return known
        && bits == 8 * type.bytes
        && photometric != LUMA_CHROMA
        && directory.number(Tag.FILL_ORDER, 1) == 1;
  }

  /** Whether the pixels can be read where they lie, from the first offset on. */
  public boolean isRaw() {
    if (compression != NONE || chunkWidth != width || !isCommon() || isSparse()) {
      return false;
    }
    long expected = offsets[0];
    for (int chunk = 0; chunk < down() * (samples / interleaved); chunk++) {
      if (offsets[chunk] != expected) {
        return false;
      }
      expected += rowBytes() * rows(chunk);
    }
    return true;
  }

  /** Whether two pages can be planes of one stack. */
  public boolean isLike(Page other) {
    return width == other.width
        && height == other.height
        && samples == other.samples
        && interleaved == other.interleaved
        && type == other.type;
  }

  public Shape shape(int channels, int slices, int frames) {
    return new Shape(width, height, channels * samples, slices, frames);
  }

  @Override
  public String toString() {
    return width + "x" + height;
  }

  private static boolean areAll(long[] numbers, long value) {
    for (long number : numbers) {
      if (number != value) {
        return false;
      }
    }
    return true;
  }
}
