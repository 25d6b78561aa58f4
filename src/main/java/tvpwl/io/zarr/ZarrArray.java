package tvpwl.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Subdivision;
import tvpwl.image.grid.Workers;
import tvpwl.io.BinaryFile;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;

/**
 * Internal. An array, read chunk by chunk and written file by file. Whatever the store holds, a
 * chunk's bytes here are little-endian and in C order, and have the full size also at the edges.
 */
public final class ZarrArray {
  /** In a shard's index: an offset and a length of 8 bytes each. */
  private static final int ENTRY_BYTES = 16;

  private static final int MOST_CHUNKS_COPIED = 1 << 28;

  public final ArraySpec spec;
  private final Node node;

  /** The number of a file's chunks on each dimension. */
  private final int[] perFile;

  public ZarrArray(Node node, ArraySpec spec) {
    this.node = node;
    this.spec = spec;
    perFile =
        IntStream.range(0, spec.shape.length).map(d -> spec.file[d] / spec.chunk[d]).toArray();
  }

  public static ZarrArray open(Node node) {
    ZarrArray array = new ZarrArray(node, ArraySpec.read(node));
    ImageFile.requireMemory(node.folder, array.spec.chunkBytes());
    return array;
  }

  /** The names of the dimensions may be empty. */
  public void writeMetadata(JsonArray names, JsonObject attributes) {
    spec.write(node, names, attributes);
  }

  /** The number of files on each dimension. */
  public int[] files() {
    return IntStream.range(0, perFile.length)
        .map(d -> Subdivision.pieces(spec.shape[d], spec.file[d]))
        .toArray();
  }

  /** The position of the n-th cell of a grid, counted in C order. */
  public static int[] position(long number, int[] grid) {
    int[] position = new int[grid.length];
    long rest = number;
    for (int d = grid.length - 1; d >= 0; d--) {
      position[d] = (int) (rest % grid[d]);
      rest /= grid[d];
    }
    return position;
  }

  public static long count(int[] grid) {
    return (long) ArraySpec.product(grid);
  }

  private String key(int[] file) {
    return spec.keyPrefix
        + Arrays.stream(file)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(spec.separator));
  }

  /** The file at a position in the grid of files. */
  public Path path(int[] file) {
    return node.folder.resolve(key(file));
  }

  /**
   * The chunk at this position in the grid of chunks; null for an absent chunk, which is all fill.
   *
   * @param indices keeps a shard's index for the shard's other chunks
   */
  byte @Nullable [] read(int[] chunk, ChunkCache indices) {
    int[] file = new int[chunk.length];
    int entry = 0;
    for (int d = 0; d < chunk.length; d++) {
      file[d] = chunk[d] / perFile[d];
      entry = entry * perFile[d] + chunk[d] % perFile[d];
    }
    Path path = path(file);
    if (isFill(path)) {
      return null;
    }
    // Taken before the file is opened, so that an old index is never kept under a newer time.
    long changed = spec.sharded ? path.toFile().lastModified() : 0;
    try (BinaryFile in = BinaryFile.open(path)) {
      byte[] stored =
          spec.sharded
              ? fromShard(in, indices.index(this, in, changed), entry)
              : piece(in, 0, in.size());
      return stored == null
          ? null
          : plain(Codecs.decode(spec.codecs, stored, (int) spec.chunkBytes()));
    } catch (IOException e) {
      throw FileProblem.damaged(path, e.getMessage() == null ? "it ends early" : e.getMessage());
    }
  }

  /**
   * Whether a chunk's file is known to be absent from an array that is there. A drive that has
   * dropped out, or a folder that is a broken link, must not pass for fill.
   */
  private boolean isFill(Path path) {
    if (!isAbsent(path)) {
      return false;
    }
    for (Path above = path;
        above != null && above.startsWith(node.folder);
        above = above.getParent()) {
      if (Files.isSymbolicLink(above) && !Files.exists(above)) {
        throw FileProblem.brokenLink(above);
      }
    }
    // An array that is being written has no metadata yet, and none of its files may be absent.
    if (!Files.exists(node.folder.resolve(node.format == 2 ? Node.V2_ARRAY : Node.V3))) {
      throw new FileProblem(path, "has gone during the run; check its drive, and run again");
    }
    // The drive may have come back between the two looks.
    return isAbsent(path);
  }

  private static boolean isAbsent(Path path) {
    try {
      if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
        throw FileProblem.damaged(path, "it is no file, but the metadata make it a chunk");
      }
      return false;
    } catch (NoSuchFileException e) {
      return true;
    } catch (IOException e) {
      throw FileProblem.reading(path, e);
    }
  }

  byte[] readIndex(BinaryFile in) throws IOException {
    int size =
        (int) count(perFile) * ENTRY_BYTES + (spec.indexHasChecksum ? Codecs.CHECKSUM_BYTES : 0);
    if (size > in.size()) {
      throw new IOException("it is shorter than its index");
    }
    byte[] index =
        in.read(spec.indexAtEnd ? in.size() - size : 0, ByteBuffer.allocate(size)).array();
    if (spec.indexHasChecksum) {
      Codecs.verified(index);
    }
    return index;
  }

  private byte @Nullable [] fromShard(BinaryFile in, byte[] index, int entry) throws IOException {
    long offset = Codecs.littleEndian(index).getLong(entry * ENTRY_BYTES);
    long length = Codecs.littleEndian(index).getLong(entry * ENTRY_BYTES + Long.BYTES);
    return offset == -1 && length == -1 ? null : piece(in, offset, length);
  }

  private byte[] piece(BinaryFile in, long offset, long length) throws IOException {
    // No compressor adds as much as a half and a few kilobytes.
    if (offset < 0
        || length < 0
        || length > 1.5 * spec.chunkBytes() + 4096
        || offset > in.size() - length) {
      throw new IOException("a chunk in it has an impossible place or length");
    }
    return in.read(offset, ByteBuffer.allocate((int) length)).array();
  }

  /** Undoes the stored order of the bytes and of the dimensions. */
  private byte[] plain(byte[] stored) {
    int rank = spec.order.length;
    if (!spec.bigEndian && IntStream.range(0, rank).allMatch(d -> spec.order[d] == d)) {
      return stored;
    }
    int width = spec.elementBytes();
    int[] strides = new int[rank];
    for (int i = rank - 1, stride = width; i >= 0; stride *= spec.chunk[spec.order[i--]]) {
      strides[spec.order[i]] = stride;
    }
    byte[] out = new byte[stored.length];
    int length = spec.chunk[rank - 1];
    for (int to = 0; to < out.length; to += length * width) {
      int[] start = position(to / width, spec.chunk);
      int from = IntStream.range(0, rank).map(d -> start[d] * strides[d]).sum();
      for (int lane = 0; lane < width; lane++) {
        int first = from + (spec.bigEndian ? width - 1 - lane : lane);
        for (int i = 0; i < length; i++) {
          out[to + i * width + lane] = stored[first + i * strides[rank - 1]];
        }
      }
    }
    return out;
  }

  /**
   * Writes one file, whole or not at all.
   *
   * @param chunks gives the chunk at a position in the grid of chunks, or null to leave the chunk
   *     out
   */
  public void write(int[] file, Function<int[], byte @Nullable []> chunks, Workers workers) {
    byte[][] packed = new byte[(int) count(perFile)][0];
    workers.forEach(
        packed.length,
        i -> {
          int[] at = position(i, perFile);
          Arrays.setAll(at, d -> file[d] * perFile[d] + at[d]);
          boolean inside =
              IntStream.range(0, at.length)
                  .allMatch(d -> (long) at[d] * spec.chunk[d] < spec.shape[d]);
          byte[] bytes = inside ? chunks.apply(at) : null;
          if (bytes != null) {
            packed[i] = Blosc.encode(bytes, spec.elementBytes());
          }
        });
    int total = Arrays.stream(packed).mapToInt(bytes -> bytes.length).reduce(0, Math::addExact);
    if (total > 0) {
      node.write(key(file), spec.sharded ? shard(packed, total) : packed[0]);
    }
  }

  private static byte[] shard(byte[][] packed, int total) {
    byte[] entries = new byte[packed.length * ENTRY_BYTES];
    byte[] file = new byte[total + entries.length + Codecs.CHECKSUM_BYTES];
    ByteBuffer index = Codecs.littleEndian(entries);
    ByteBuffer shard = Codecs.littleEndian(file);
    for (byte[] chunk : packed) {
      index.putLong(chunk.length == 0 ? -1 : shard.position());
      index.putLong(chunk.length == 0 ? -1 : chunk.length);
      shard.put(chunk);
    }
    shard.put(entries).putInt(Codecs.crc32c(entries, entries.length));
    return file;
  }

  /** Writes this array, with the same chunks, into a store of any format. */
  public void copyTo(Node target, JsonArray names) {
    ArraySpec same =
        ArraySpec.of(target.format, spec.type, spec.shape, spec.chunk, spec.chunk, false);
    same.fill = spec.fill;
    ZarrArray copy = new ZarrArray(target, same);
    int[] files = copy.files();
    if (count(files) > MOST_CHUNKS_COPIED) {
      throw new FileProblem(
          node.folder,
          "claims over " + MOST_CHUNKS_COPIED + " chunks, too many to convert; keep the version");
    }
    copy.writeMetadata(names, node.attributes());
    ChunkCache indices = new ChunkCache();
    for (long i = 0; i < count(files); i++) {
      copy.write(position(i, files), at -> read(at, indices), Workers.SERIAL);
    }
  }
}
