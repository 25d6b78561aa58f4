package tvpwl.filerun;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import tvpwl.io.FileProblem;

/** Tells whether a file has changed, without reading all of it. */
public final class Fingerprint {
  private static final int SAMPLES = 16;
  private static final int SAMPLE_BYTES = 1 << 16;

  private Fingerprint() {}

  public static String orAbsent(Path file) {
    return Files.isRegularFile(file) ? of(file) : "absent";
  }

  /** Whether two fingerprints differ at most in their time of change. */
  public static boolean isCopy(String one, String other) {
    return one.replaceFirst(":.*:", ":").equals(other.replaceFirst(":.*:", ":"));
  }

  /** The size, the time of change and a checksum of 1 MB that is spread over the file. */
  public static String of(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new FileProblem(file, "is not a plain file; move it away");
    }
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      long stride = Math.max(SAMPLE_BYTES, (size - SAMPLE_BYTES) / (SAMPLES - 1));
      CRC32 sum = new CRC32();
      ByteBuffer sample = ByteBuffer.allocate(SAMPLE_BYTES);
      for (long start = 0; start < size; start += stride) {
        sample.clear();
        sum.update(sample.array(), 0, Math.max(0, channel.read(sample, start)));
      }
      return size + ":" + Files.getLastModifiedTime(file).toMillis() + ":" + sum.getValue();
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }
}
