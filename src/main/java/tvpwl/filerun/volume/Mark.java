package tvpwl.filerun.volume;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import tvpwl.io.BinaryFile;

/** The record of a finished part. It is stored as JSON, by the names of these fields. */
final class Mark {
  private static final int READ_AT_ONCE = 1 << 20;

  Findings findings = new Findings();

  /** A checksum of the sizes of the part's files. */
  private long sizes;

  /** A checksum of their bytes. */
  private long content;

  /** For when all of a part's files are in their places. */
  static Mark of(Findings findings, List<Path> files) {
    Mark mark = new Mark();
    mark.findings = findings;
    mark.sizes = sizes(files);
    mark.content = content(files);
    return mark;
  }

  /**
   * Whether the part's files are as they were written. A cluster's scratch drive may have purged or
   * emptied some. The bytes are read only if a file has changed at or after the given time.
   */
  boolean matches(List<Path> files, long trustedBefore) {
    return files.stream().allMatch(Files::isRegularFile)
        && sizes(files) == sizes
        && (files.stream().allMatch(file -> file.toFile().lastModified() < trustedBefore)
            || content(files) == content);
  }

  private static long sizes(List<Path> files) {
    CRC32 sum = new CRC32();
    files.forEach(
        file ->
            sum.update(ByteBuffer.allocate(Long.BYTES).putLong(file.toFile().length()).array()));
    return sum.getValue();
  }

  private static long content(List<Path> files) {
    CRC32 sum = new CRC32();
    ByteBuffer piece = ByteBuffer.allocate(READ_AT_ONCE);
    for (Path file : files) {
      try (BinaryFile in = BinaryFile.open(file)) {
        long size = in.size();
        for (long at = 0; at < size; at += READ_AT_ONCE) {
          piece.limit((int) Math.min(READ_AT_ONCE, size - at));
          sum.update(in.read(at, piece));
        }
      }
    }
    return sum.getValue();
  }
}
