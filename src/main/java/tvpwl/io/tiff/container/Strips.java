package tvpwl.io.tiff.container;

import java.nio.ByteBuffer;
import java.util.zip.Deflater;
import tvpwl.io.BinaryFile;
import tvpwl.io.Header;

/** The offsets and lengths of the strips of one written page. */
public final class Strips {
  /** Large enough to compress well, and small enough for any reader's memory. */
  private static final int STRIP_BYTES = 1 << 18;

  public final int compression;
  public final int rows;
  public final long[] offsets;
  public final long[] lengths;

  private Strips(int compression, int rows, long[] offsets, long[] lengths) {
    this.compression = compression;
    this.rows = rows;
    this.offsets = offsets;
    this.lengths = lengths;
  }

  public static Strips raw(Header header, long start) {
    return new Strips(
        Page.NONE, header.shape.height(), new long[] {start}, new long[] {header.pageBytes()});
  }

  /** Compresses a raw page into another file. It uses no predictor, as ImageJ reads none here. */
  public static Strips deflate(
      Header header, BinaryFile source, long start, BinaryFile target, long position) {
    int height = header.shape.height();
    int rowBytes = (int) (header.pageBytes() / height);
    int rows = Math.max(1, Math.min(height, STRIP_BYTES / rowBytes));
    int count = (height - 1) / rows + 1;
    Strips strips = new Strips(Page.DEFLATE, rows, new long[count], new long[count]);
    ByteBuffer raw = ByteBuffer.allocate(rows * rowBytes);
    ByteBuffer packed = ByteBuffer.allocate(Math.min(raw.capacity() + 64, STRIP_BYTES / 4));
    Deflater deflater = new Deflater();
    try {
      long end = position;
      for (int strip = 0; strip < count; strip++) {
        raw.limit(Math.min(rows, height - strip * rows) * rowBytes);
        source.read(start + (long) strip * rows * rowBytes, raw);
        deflater.reset();
        deflater.setInput(raw.array(), 0, raw.limit());
        deflater.finish();
        strips.offsets[strip] = end;
        while (!deflater.finished()) {
          packed.limit(deflater.deflate(packed.array()));
          target.write(end, packed);
          end += packed.limit();
        }
        strips.lengths[strip] = end - strips.offsets[strip];
      }
    } finally {
      deflater.end();
    }
    return strips;
  }

  public long end() {
    return offsets[offsets.length - 1] + lengths[lengths.length - 1];
  }
}
