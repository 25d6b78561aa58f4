package tvpwl.io.zarr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tvpwl.image.grid.Workers;

/** The array has two shards of 64 chunks, and each chunk is filled with its own number. */
class ChunkCacheTest {
  private static final int CHUNK = 16;
  private static final int PER_SHARD = 64;

  @TempDir Path folder;
  private ZarrArray array;

  @BeforeEach
  void writeTwoShards() {
    int[] shape = {1, 2 * PER_SHARD * CHUNK};
    int[] shard = {1, PER_SHARD * CHUNK};
    array =
        new ZarrArray(
            Node.toWrite(folder, 3),
            ArraySpec.of(3, "uint8", shape, new int[] {1, CHUNK}, shard, true));
    array.writeMetadata(Json.array(), Json.of());
    for (int i = 0; i < 2; i++) {
      array.write(new int[] {0, i}, at -> filled(at[1]), Workers.SERIAL);
    }
  }

  private static byte[] filled(int value) {
    byte[] chunk = new byte[CHUNK];
    Arrays.fill(chunk, (byte) value);
    return chunk;
  }

  private int indexReadsForAllChunksInTurns(ChunkCache cache) {
    for (int i = 0; i < 2 * PER_SHARD; i++) {
      int number = i % 2 * PER_SHARD + i / 2;
      assertArrayEquals(filled(number), cache.get(array, new int[] {0, number}));
    }
    return cache.indexReads;
  }

  @Test
  void readsEachIndexOnce() {
    assertEquals(2, indexReadsForAllChunksInTurns(new ChunkCache()));
  }

  @Test
  void indicesInUseOutlastOldChunks() {
    assertEquals(2, indexReadsForAllChunksInTurns(new ChunkCache(4000)));
  }

  @Test
  void indicesCountTowardsTheCapacity() {
    // An index takes 1,028 bytes, so only one fits.
    assertEquals(2 * PER_SHARD, indexReadsForAllChunksInTurns(new ChunkCache(2000)));
  }

  @Test
  void aReplacedShardOfTheSameSizeIsNotReadByItsOldIndex() throws IOException {
    int[] first = {0, 0};
    ChunkCache cache = new ChunkCache();
    array.write(first, at -> at[1] == 1 ? null : filled(at[1]), Workers.SERIAL);
    Files.setLastModifiedTime(array.path(first), FileTime.fromMillis(86_400_000));
    assertArrayEquals(filled(0), cache.get(array, first));
    array.write(first, at -> at[1] == 9 ? null : filled(at[1]), Workers.SERIAL);
    assertArrayEquals(filled(5), cache.get(array, new int[] {0, 5}));
  }
}
