package tvpwl.filerun;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import tvpwl.io.AtomicFolder;
import tvpwl.io.FileProblem;

/** Tells whether a file has changed, without reading all of it. */
public final class Fingerprint {
  private static final int SAMPLES = 16;
  private static final int SAMPLE_BYTES = 1 << 16;

  /** In a folder with more files than this, an even choice of them stands for all. */
  private static final int MOST_FILES = 50_000;

  /** Deeper folders, which only a loop of links makes in a store, are left out. */
  private static final int DEEPEST = 16;

  private Fingerprint() {}

  /** Of the files that its fingerprint covers; 0 if it cannot be read. */
  public static long bytesOfFolder(Path folder) {
    try {
      return new Tally(folder).bytes;
    } catch (FileProblem reportedWhenItIsOpened) {
      return 0;
    }
  }

  /** The names, sizes and times of change of the files in a store. */
  private static final class Tally {
    final CRC32 names = new CRC32();
    long bytes;
    long times;

    Tally(Path folder) {
      add(folder, MOST_FILES, DEEPEST);
    }

    private void add(Path folder, int allowed, int depth) {
      List<Path> all = AtomicFolder.list(folder);
      long folders =
          all.size() > allowed ? allowed : all.stream().filter(Files::isDirectory).count();
      int taken = Math.min(all.size(), allowed);
      update(String.valueOf(all.size()));
      for (long i = 0; i < taken; i++) {
        Path path = all.get((int) (i * all.size() / taken));
        File file = path.toFile();
        if (!Files.isDirectory(path)) {
          bytes += file.length();
          times += file.lastModified();
          update(file.getName() + " " + file.length());
        } else if (depth > 0) {
          add(path, (int) Math.max(1, allowed / Math.max(1, folders)), depth - 1);
        }
      }
    }

    private void update(String text) {
      names.update(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  public static String orAbsent(Path file) {
    return Files.isRegularFile(file) || Files.isDirectory(file) ? of(file) : "absent";
  }

  /** Whether two fingerprints differ at most in their time of change. */
  public static boolean isCopy(String one, String other) {
    return one.replaceFirst(":.*:", ":").equals(other.replaceFirst(":.*:", ":"));
  }

  /**
   * The size, the time of change and a checksum of 1 MB that is spread over the file. A store has
   * its own.
   */
  public static String of(Path file) {
    if (Files.isDirectory(file)) {
      Tally tally = new Tally(file);
      return tally.bytes + ":" + tally.times + ":" + tally.names.getValue();
    }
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
