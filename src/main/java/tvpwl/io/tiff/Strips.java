package tvpwl.io.tiff;

import java.nio.ByteBuffer;
import java.util.zip.Deflater;
import tvpwl.io.Bytes;
import tvpwl.io.Header;

/** Where the strips of one written page lie. */
final class Strips {
  /** Large enough to compress well, and small enough for any reader's memory. */
  private static final int STRIP_BYTES = 1 << 18;

  final int compression;
  final int rows;
  final long[] offsets;
  final long[] lengths;

  private Strips(int compression, int rows, long[] offsets, long[] lengths) {
    this.compression = compression;
    this.rows = rows;
    this.offsets = offsets;
    this.lengths = lengths;
  }

  static Strips raw(Header header, long start) {
    return new Strips(
        Page.NONE, header.shape.height(), new long[] {start}, new long[] {header.pageBytes()});
  }

  /** Compresses a raw page into another file. It uses no predictor, as ImageJ reads none here. */
  static Strips deflate(Header header, Bytes source, long start, Bytes target, long position) {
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

  long end() {
    return offsets[offsets.length - 1] + lengths[lengths.length - 1];
  }
}
