package tvpwl.io;

import java.io.Closeable;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tvpwl.image.Raster;

/**
 * Internal. An image file in the making. Closing the writer before {@link #commit} leaves nothing.
 */
public abstract class ImageWriter implements Closeable {
  public final AtomicFile file;

  /** What the headers hold and this format cannot, as phrases for a note. */
  public final Set<String> notWritten = new LinkedHashSet<>();

  protected ImageWriter(Path target) {
    this(new AtomicFile(target));
  }

  protected ImageWriter(AtomicFile file) {
    this.file = file;
  }

  /** The pixels of a series, which take rectangles in any order and can be read back. */
  public abstract Raster raster(int series);

  /** Completes the content, once all pixels are written. Each series' Info gains its lines. */
  public abstract void finish(List<String> infoLines);

  /** What takes the target's place. */
  public PendingOutput output() {
    return file;
  }

  /** Puts the finished file in its place, over any that is there. */
  public final void commit() {
    output().commit();
  }

  @Override
  public void close() {
    file.close();
  }
}
