package tvpwl.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * Internal. A file that appears whole or not at all.
 *
 * <p>The content goes into a draft, the hidden and locked ".NAME.part", which is then renamed. A
 * killed process leaves the draft without its lock, and the next writer of NAME removes the draft.
 */
public final class AtomicFile implements PendingOutput {
  /** File systems allow 255 bytes. */
  private static final int LONGEST_NAME = 240;

  private static final int COPIED_AT_ONCE = 1 << 20;

  private static final Pattern SHARED_DRAFT = Pattern.compile("\\.[0-9a-f-]{36}\\.part");

  private static final Set<AtomicFile> OPEN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(AtomicFile::close)));
  }

  private final Path target;
  private final Path draft;
  private final FileChannel channel;
  private final WriteBehind behind;

  /**
   * Tells our draft from one that another writer put in its place. Empty until the identity is
   * known.
   */
  private String identity = "";

  private boolean sealed;

  /** Whether the content is empty, so that the byte which the draft started with must go. */
  private boolean empty;

  /** Starts a file. An existing file is untouched until {@link #commit}. */
  public AtomicFile(Path target) {
    this(requireNoFolder(target), draftOf(target));
  }

  /** A file beside a store, for pixels on their way. Its lock keeps other runs from the store. */
  public static AtomicFile scratchOf(Path store) {
    return new AtomicFile(store, scratchPath(store));
  }

  static Path scratchPath(Path store) {
    return draftOf(FileNames.plus(store, ".pixels"));
  }

  private static Path requireNoFolder(Path target) {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileProblem(target, "is a folder or a device; name a file");
    }
    return target;
  }

  private AtomicFile(Path target, Path draft) {
    this.target = target;
    this.draft = draft;
    try {
      removeAbandoned();
      channel =
          FileChannel.open(
              draft,
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw FileProblem.writing(target, e);
    }
    behind = new WriteBehind(channel);
    OPEN.add(this);
    try {
      lock(channel);
      // On macOS, an empty file on a FAT or exFAT drive gets another inode at its first write.
      channel.write(ByteBuffer.allocate(1), 0);
      identity = identity();
    } catch (IOException e) {
      close();
      throw FileProblem.writing(target, e);
    }
  }

  /**
   * Starts a file that other processes may be writing too. Each writes a draft of its own, in a
   * folder on the target's drive.
   */
  public static AtomicFile shared(Path target, Path draftFolder) {
    return new AtomicFile(
        requireNoFolder(target), draftFolder.resolve("." + UUID.randomUUID() + ".part"));
  }

  /** Whether a file is the draft of a {@link #shared} file, as a killed process leaves one. */
  public static boolean isSharedDraft(Path file) {
    return SHARED_DRAFT.matcher(String.valueOf(file.getFileName())).matches();
  }

  /** Writes a {@link #shared} file in one step. */
  public static void replace(Path target, byte[] content, Path draftFolder) {
    try (AtomicFile file = shared(target, draftFolder)) {
      file.write(content);
      file.commit();
    }
  }

  /** The hidden name under which a file or a store is written. */
  public static Path draftOf(Path target) {
    String name = String.valueOf(target.getFileName());
    boolean plain = name.length() <= LONGEST_NAME && name.chars().allMatch(c -> c < 0x7f);
    String uri = plain ? name : FileNames.uri(target);
    return target.resolveSibling(
        "." + (plain ? name : FileNames.digest(uri.substring(uri.lastIndexOf('/')))) + ".part");
  }

  private void removeAbandoned() {
    if (!Files.exists(draft, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (!Files.isRegularFile(draft, LinkOption.NOFOLLOW_LINKS)) {
      throw blocked("is no plain file");
    }
    boolean abandoned;
    try (FileChannel old = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      abandoned = lock(old);
      if (abandoned) {
        Files.deleteIfExists(draft);
      }
    } catch (NoSuchFileException goneMeanwhile) {
      return;
    } catch (IOException e) {
      throw blocked("may not be removed");
    }
    if (!abandoned) {
      throw new FileProblem(
          target, "is being written by another run, as " + draft + "; wait for that to end");
    }
  }

  private FileProblem blocked(String why) {
    return new FileProblem(
        target,
        "cannot be written: "
            + draft
            + " is in the way, and "
            + why
            + "; delete it, unless another run is writing it");
  }

  /** False if another writer holds the file. Some cluster file systems have no locks at all. */
  private static boolean lock(FileChannel file) {
    try {
      // A range past the end, because Windows keeps readers out of a locked one.
      return file.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    } catch (IOException noLocks) {
      return true;
    }
  }

  /** The draft's inode, and after closing its size too, since a new file may reuse an inode. */
  private String identity() throws IOException {
    BasicFileAttributes file = Files.readAttributes(draft, BasicFileAttributes.class);
    return file.fileKey() + (sealed ? " " + file.size() : "");
  }

  private void requireOurs() throws IOException {
    if (!identity.equals(identity())) {
      throw new FileProblem(target, "was taken over by another run; let that one finish");
    }
  }

  public BinaryFile bytes() {
    return new BinaryFile(target, channel, behind);
  }

  /** Gives the file its length, and fails at once where the disk has no room for that. */
  public void reserve(long length) {
    long free = draft.toFile().getUsableSpace();
    // Some network drives report 0 whatever they have.
    if (free > 0 && free < length) {
      throw new FileProblem(
          target,
          "needs "
              + ((length >> 20) + 1)
              + " MB, and its disk has "
              + (free >> 20)
              + " MB; free some space, or choose another place");
    }
    bytes().write(length - 1, ByteBuffer.allocate(1));
  }

  /** Writes the file's whole content. */
  public void write(byte[] content) {
    bytes().write(0, ByteBuffer.wrap(content));
    empty = content.length == 0;
  }

  /** Takes another file's whole content, of any size. */
  public void copyFrom(Path source) {
    try (BinaryFile in = BinaryFile.open(source)) {
      long size = in.size();
      for (long at = 0; at < size; at += COPIED_AT_ONCE) {
        byte[] piece = new byte[(int) Math.min(COPIED_AT_ONCE, size - at)];
        bytes().write(at, in.read(at, ByteBuffer.wrap(piece)));
      }
      empty = size == 0;
    }
  }

  /**
   * Ends the writing: waits until the content is on the disk, and closes the file. Network drives
   * report a full disk only then, and set the time of change once more.
   */
  @Override
  public synchronized void seal() {
    if (sealed) {
      return;
    }
    try {
      if (empty) {
        requireOurs();
        channel.truncate(0);
        identity = identity();
      }
      behind.finish();
      channel.close();
      requireOurs();
      sealed = true;
      identity = identity();
    } catch (IOException e) {
      throw FileProblem.writing(target, e);
    }
  }

  @Override
  public Path draft() {
    return draft;
  }

  @Override
  public synchronized void commit() {
    seal();
    try {
      requireOurs();
      Retry.rename(draft, target);
      OPEN.remove(this);
    } catch (IOException e) {
      throw FileProblem.replacing(target, e);
    }
  }

  @Override
  public synchronized void close() {
    try {
      try {
        if (OPEN.remove(this) && (identity.isEmpty() || identity.equals(identity()))) {
          Files.delete(draft);
        }
      } finally {
        channel.close();
      }
    } catch (IOException leftForTheNextWriter) {
      return;
    }
  }
}
