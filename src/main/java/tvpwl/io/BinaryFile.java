package tvpwl.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Internal. An open file that is read and written at given positions. Its errors name the user's
 * file.
 */
public final class BinaryFile implements Closeable {
  public final Path name;
  private final FileChannel channel;

  private final @Nullable WriteBehind behind;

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

  /** A temporary file that goes when it is closed, and on Unix also when the process is killed. */
  public static BinaryFile scratch() {
    try {
      Path file = Files.createTempFile("tvpwl", ".raw");
      return new BinaryFile(
          file,
          FileChannel.open(
              file,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE));
    } catch (IOException e) {
      throw FileProblem.writing(Paths.get(System.getProperty("java.io.tmpdir")), e);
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
      throw FileProblem.writing(name, e);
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
