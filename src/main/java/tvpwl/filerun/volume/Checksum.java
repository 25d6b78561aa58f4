package tvpwl.filerun.volume;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import tvpwl.io.BinaryFile;

/** Tells whether files still have the bytes that they were written with. */
final class Checksum {
  private static final int READ_AT_ONCE = 1 << 20;

  private Checksum() {}

  /** Of the files' names, sizes and bytes. A file that is absent counts by its name. */
  static long of(List<Path> files) {
    CRC32 sum = new CRC32();
    ByteBuffer piece = ByteBuffer.allocate(READ_AT_ONCE);
    for (Path file : files) {
      long size = Files.isRegularFile(file) ? file.toFile().length() : -1;
      sum.update((file.getFileName() + " " + size).getBytes(StandardCharsets.UTF_8));
      if (size > 0) {
        try (BinaryFile in = BinaryFile.open(file)) {
          for (long at = 0; at < size; at += READ_AT_ONCE) {
            piece.limit((int) Math.min(READ_AT_ONCE, size - at));
            sum.update(in.read(at, piece));
          }
        }
      }
    }
    return sum.getValue();
  }
}
