package tvpwl.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import tvpwl.image.Raster;

/** Internal. An open file of one or more series, such as stage positions, which never mix. */
public final class ImageFile implements Closeable {
  private final List<Header> headers = new ArrayList<>();
  private final List<Raster> rasters = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final Closeable source;

  /** A file with no series yet, which closes its source when it is closed. */
  public ImageFile(Closeable source) {
    this.source = source;
  }

  /** Opens TIFF or PNG, by the content and not the name, and checks that the file is complete. */
  public static ImageFile open(Path path) throws FileProblem {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new FileProblem(path, "is not a file; name an image, or use batch for a folder");
    }
    try {
      Bytes file = Bytes.open(path);
      boolean opened = false;
      try {
        ImageFile image = read(file);
        opened = true;
        return image;
      } finally {
        if (!opened) {
          file.close();
        }
      }
    } catch (IOException e) {
      throw FileProblem.reading(path, e);
    }
  }

  private static ImageFile read(Bytes file) throws IOException {
    ByteBuffer first = file.read(0, ByteBuffer.allocate((int) Math.min(4, file.size())));
    String start = new String(first.array(), StandardCharsets.ISO_8859_1);
    // Some vendor formats are TIFF inside, with an arrangement that only their own tags explain.
    if (FileNames.isVendor(file.name)) {
      throw FileProblem.needsFiji(
          file.name, "has a vendor format (" + FileNames.extension(file.name) + ")");
    }
    if (Directory.isTiff(start)) {
      return TiffReader.open(file);
    }
    if (start.equals("\211PNG")) {
      return PngReader.open(file);
    }
    throw start.length() < 4
        ? FileProblem.damaged(file.name, "it is empty or nearly so")
        : FileProblem.needsFiji(file.name, "is neither TIFF nor PNG");
  }

  /** Refuses to hold a piece of a file that would, with its working copies, exhaust the heap. */
  static void requireMemory(Path file, double bytes) throws FileProblem {
    int copies = 4;
    if (bytes > Math.min(Runtime.getRuntime().maxMemory() / copies, 1 << 30)) {
      throw new FileProblem(
          file,
          "has a piece of "
              + (long) Math.ceil(bytes / (1 << 20))
              + " MB that must be decoded at once, which is too large for the memory; raise Java's"
              + " -Xmx, or save it as uncompressed TIFF");
    }
  }

  public void add(Header header, Raster raster) {
    headers.add(header);
    rasters.add(raster);
  }

  void notice(String sentence) {
    notices.add(sentence);
  }

  /** One for each series. */
  public List<Header> headers() {
    return headers;
  }

  public Raster raster(int series) {
    return rasters.get(series);
  }

  /** What the user should know about how the file was understood, as whole sentences. */
  public List<String> notices() {
    return notices;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
