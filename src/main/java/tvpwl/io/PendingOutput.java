package tvpwl.io;

import java.io.Closeable;
import java.nio.file.Path;

/** Internal. A file or folder that appears whole at {@link #commit}, or not at all. */
public interface PendingOutput extends Closeable {
  /** Where the content is until it is committed. */
  Path part();

  /** Ends the writing, once the content is on the disk. */
  void seal();

  /** Puts it in its place, over what is there. */
  void commit();

  /** Discards it, unless it was committed. */
  @Override
  void close();
}
