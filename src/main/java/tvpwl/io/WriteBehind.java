package tvpwl.io;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * Sends a large file to the disk while it is still being written, so that little is left to wait
 * for at its end. The system would hold the data back for half a minute.
 */
final class WriteBehind implements Runnable {
  private static final long BATCH_BYTES = 16 << 20;

  private final FileChannel channel;
  private long unsent;
  private @Nullable Thread sender;

  /** The system reports a failed write to one flush only, which may be the background one. */
  private volatile @Nullable IOException failure;

  WriteBehind(FileChannel channel) {
    this.channel = channel;
  }

  synchronized void wrote(int bytes) {
    unsent += bytes;
    if (unsent >= BATCH_BYTES && (sender == null || !sender.isAlive())) {
      unsent = 0;
      sender = new Thread(this, "tvpwl-writer");
      sender.setDaemon(true);
      sender.start();
    }
  }

  @Override
  public void run() {
    try {
      channel.force(false);
    } catch (IOException e) {
      failure = e;
    }
  }

  /** Waits until all is on the disk. */
  synchronized void finish() throws IOException {
    try {
      if (sender != null) {
        sender.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClosedByInterruptException();
    }
    if (failure != null) {
      throw failure;
    }
    channel.force(true);
  }
}
