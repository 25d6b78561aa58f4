package tvpwl.io.tiff.container;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import tvpwl.io.FileProblem;

/** Zstandard from aircompressor. Only the command line's jar has that, so it is found by name. */
final class Zstandard {
  private Zstandard() {}

  static InputStream open(Path file, byte[] data) {
    try {
      return Class.forName("io.airlift.compress.zstd.ZstdInputStream")
          .asSubclass(InputStream.class)
          .getConstructor(InputStream.class)
          .newInstance(new ByteArrayInputStream(data));
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new FileProblem(
          file,
          "is compressed with Zstandard, which has no decoder here; use the command line, or open it with Bio-Formats");
    }
  }
}
