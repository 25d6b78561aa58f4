package tvpwl.filerun;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import tvpwl.io.AtomicFolder;
import tvpwl.io.FileProblem;

/** Tells whether a file has changed, without reading all of it. */
public final class Fingerprint {
  private static final int SAMPLES = 16;
  private static final int SAMPLE_BYTES = 1 << 16;

  /** In a store with more files than this, an evenly spread sample stands for all files. */
  private static final int MOST_FILES = 100_000;

  /** The files in that sample. Each may need a folder to be listed. */
  private static final int SAMPLED_FILES = 2000;

  /** What a file manager leaves in a folder that it has shown. */
  private static final Pattern LITTER =
      Pattern.compile("\\.DS_Store|\\._.*|Thumbs\\.db|desktop\\.ini");

  /** Deeper folders, which only a loop of links makes in a store, are left out. */
  private static final int DEEPEST = 16;

  private Fingerprint() {}

  /** The size of the files that a store's fingerprint covers; 0 if the store cannot be read. */
  public static long bytesOfFolder(Path folder) {
    try {
      return Tally.of(folder).bytes;
    } catch (FileProblem reportedWhenItIsOpened) {
      return 0;
    }
  }

  /** The names, sizes and times of change of the files in a store. */
  private static final class Tally {
    final CRC32 names = new CRC32();
    long bytes;
    long times;
    private int seen;

    static Tally of(Path folder) {
      Tally tally = new Tally();
      if (!tally.add(folder, Integer.MAX_VALUE, DEEPEST)) {
        tally = new Tally();
        tally.add(folder, SAMPLED_FILES, DEEPEST);
      }
      return tally;
    }

    /** Takes about so many files, evenly chosen. False once it has seen too many to go on. */
    private boolean add(Path folder, int allowed, int depth) {
      List<Path> all = new ArrayList<>(AtomicFolder.list(folder));
      all.removeIf(path -> LITTER.matcher(String.valueOf(path.getFileName())).matches());
      boolean whole = allowed == Integer.MAX_VALUE;
      seen += all.size();
      if (whole && seen > MOST_FILES) {
        return false;
      }
      int taken = Math.min(all.size(), allowed);
      int each = whole ? allowed : Math.max(1, allowed / Math.max(1, taken));
      update(String.valueOf(all.size()));
      for (long i = 0; i < taken; i++) {
        Path path = all.get((int) (i * all.size() / taken));
        File file = path.toFile();
        update(file.getName());
        if (!Files.isDirectory(path)) {
          long length = file.length();
          bytes += length;
          times = 31 * times + file.lastModified();
          update(" " + length);
        } else if (depth > 0 && !add(path, each, depth - 1)) {
          return false;
        }
      }
      return true;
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
   * The size, the time of change and a checksum of 1 MB that is spread over the file. For a store,
   * the same figures come from its files' names, sizes and times.
   */
  public static String of(Path file) {
    if (Files.isDirectory(file)) {
      Tally tally = Tally.of(file);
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
