package tvpwl.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Internal. An open file that is read and written at given positions. Its errors name the user's
 * file.
 */
public final class BinaryFile implements Closeable {
  public final Path name;
  private final FileChannel channel;

  private final @Nullable WriteBehind behind;

  /** Whether the name is only that of the temporary folder. */
  private boolean temporary;

  public BinaryFile(Path name, FileChannel channel) {
    this(name, channel, null);
  }

  BinaryFile(Path name, FileChannel channel, @Nullable WriteBehind behind) {
    this.behind = behind;
    this.name = name;
    this.channel = channel;
  }

  public static BinaryFile open(Path file) {
    try {
      return new BinaryFile(file, FileChannel.open(file));
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }

  /**
   * A temporary file that goes when it is closed, and on Unix also when the process is killed. What
   * is never written takes no space. The call fails at once where there is no room for so many
   * bytes.
   */
  public static BinaryFile scratch(double bytes) {
    Path folder = Paths.get(System.getProperty("java.io.tmpdir"));
    long free = folder.toFile().getUsableSpace();
    // Some network drives report 0 whatever they have.
    if (free > 0 && free < bytes) {
      throw FileProblem.temporary(
          folder,
          "needs "
              + (long) Math.ceil(bytes / (1 << 20))
              + " MB for uncompressed pixels, and has "
              + (free >> 20)
              + " MB");
    }
    boolean posix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
    FileAttribute<?>[] access = {
      PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
    };
    try {
      BinaryFile file =
          new BinaryFile(
              folder,
              FileChannel.open(
                  folder.resolve("tvpwl-" + UUID.randomUUID() + ".raw"),
                  EnumSet.of(
                      StandardOpenOption.CREATE_NEW,
                      StandardOpenOption.SPARSE,
                      StandardOpenOption.READ,
                      StandardOpenOption.WRITE,
                      StandardOpenOption.DELETE_ON_CLOSE),
                  posix ? access : new FileAttribute<?>[0]));
      file.temporary = true;
      return file;
    } catch (IOException e) {
      throw FileProblem.temporary(folder, "is missing, or cannot be written");
    }
  }

  public long size() {
    try {
      return channel.size();
    } catch (IOException e) {
      throw FileProblem.reading(name, e);
    }
  }

  /** Fills the buffer from its start to its limit. */
  public ByteBuffer read(long position, ByteBuffer buffer) {
    try {
      buffer.position(0);
      while (buffer.hasRemaining()) {
        if (position < 0 || channel.read(buffer, position + buffer.position()) < 0) {
          throw FileProblem.damaged(name, "it ends before its data does");
        }
      }
      buffer.position(0);
      return buffer;
    } catch (IOException e) {
      throw FileProblem.reading(name, e);
    }
  }

  /** Writes the buffer from its start to its limit. */
  public void write(long position, ByteBuffer buffer) {
    try {
      buffer.position(0);
      while (buffer.hasRemaining()) {
        channel.write(buffer, position + buffer.position());
      }
      if (behind != null) {
        behind.wrote(buffer.limit());
      }
    } catch (IOException e) {
      throw temporary
          ? FileProblem.temporary(name, "cannot be written: " + e.getMessage())
          : FileProblem.writing(name, e);
    }
  }

  /** For an input or a temporary file, so a failure loses nothing. */
  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException nothingIsLost) {
      return;
    }
  }
}
