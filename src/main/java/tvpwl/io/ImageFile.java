package tvpwl.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import tvpwl.image.Raster;

/** Internal. An open file of one or more series, such as stage positions, which never mix. */
public final class ImageFile implements AutoCloseable {
  private final List<Header> headers = new ArrayList<>();
  private final List<Raster> rasters = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final List<Path> companions = new ArrayList<>();
  private final Runnable closeSource;

  /** A file with no series yet, which closes its source when it is closed. */
  public ImageFile(Runnable closeSource) {
    this.closeSource = closeSource;
  }

  /** Refuses to hold a piece of a file that would, with its working copies, exhaust the heap. */
  public static void requireMemory(Path file, double bytes) {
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

  public void notice(String sentence) {
    notices.add(sentence);
  }

  /**
   * Names another file that the image or its metadata comes from, or would if that file existed.
   */
  public void addCompanion(Path file) {
    companions.add(file);
  }

  public List<Path> companions() {
    return companions;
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
  public void close() {
    closeSource.run();
  }
}
