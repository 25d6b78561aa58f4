package tvpwl.io.zarr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.io.AtomicFolder;
import tvpwl.io.FileProblem;
import tvpwl.testing.Links;

/** The arrays are those of zarr-python, by the script beside them. */
class ZarrArrayTest {
  private static final Path ARRAYS = Path.of("src/test/resources/zarr");

  @TempDir Path folder;

  static List<String> arrays() {
    return AtomicFolder.list(ARRAYS).stream()
        .filter(Files::isDirectory)
        .map(path -> path.getFileName().toString())
        .toList();
  }

  private static void assertHasThePattern(Path place) {
    ZarrArray array = ZarrArray.open(Node.toRead(place));
    for (int z = 0; z < 3; z++) {
      byte[] chunk = Objects.requireNonNull(array.read(new int[] {z / 2, 0, 0}, new ChunkCache()));
      for (int i = 0; i < 15 * 30; i++) {
        int x = i % 30;
        int y = i / 30;
        int stored = Codecs.littleEndian(chunk).getChar(2 * ((z % 2 * 16 + y) * 32 + x));
        assertEquals(3 * x + 700 * (y / 4) + 31 * z + x * y % 3, stored);
      }
    }
  }

  /** Copies an array, and gives the file of its first chunk. */
  private static Path copy(String name, Path target) throws IOException {
    try (Stream<Path> all = Files.walk(ARRAYS.resolve(name))) {
      List<Path> files = all.filter(Files::isRegularFile).sorted().toList();
      for (Path file : files) {
        Path copy = target.resolve(ARRAYS.resolve(name).relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
      Path first = files.stream().filter(f -> f.toString().endsWith("0")).findFirst().orElseThrow();
      return target.resolve(ARRAYS.resolve(name).relativize(first));
    }
  }

  @ParameterizedTest
  @MethodSource("arrays")
  void readsEachCodecAndCopiesIntoBothVersions(String name) {
    assertHasThePattern(ARRAYS.resolve(name));
    for (int format = 2; format <= 3; format++) {
      Node target = Node.toWrite(folder.resolve("v" + format), format);
      ZarrArray.open(Node.toRead(ARRAYS.resolve(name))).copyTo(target, Json.array());
      assertHasThePattern(target.folder);
    }
  }

  @ParameterizedTest
  @MethodSource("arrays")
  void aChunkThatIsCutShortIsNamed(String name) throws IOException {
    Path chunk = copy(name, folder);
    byte[] bytes = Files.readAllBytes(chunk);
    for (int length : new int[] {0, 10, bytes.length - 1}) {
      Files.write(chunk, Arrays.copyOf(bytes, length));
      String message =
          assertThrows(FileProblem.class, () -> assertHasThePattern(folder)).getMessage();
      assertTrue(message.startsWith(chunk + " is truncated or damaged"), message);
    }
  }

  @Property(tries = 300, seed = "22")
  void aChangedByteGivesAWholeChunkOrOurOwnError(
      @ForAll @IntRange(max = 7) int which, @ForAll long seed) throws IOException {
    Path place = Files.createTempDirectory("zarr");
    try {
      Random random = new Random(seed);
      Path chunk = copy(arrays().get(which), place);
      Path metadata =
          place.resolve(Files.exists(place.resolve("zarr.json")) ? "zarr.json" : ".zarray");
      Path file = random.nextBoolean() ? chunk : metadata;
      byte[] bytes = Files.readAllBytes(file);
      bytes[random.nextInt(random.nextBoolean() ? 24 : bytes.length)] ^=
          (byte) (1 << random.nextInt(8));
      Files.write(file, bytes);
      ZarrArray array = ZarrArray.open(Node.toRead(place));
      byte[] read = array.read(new int[array.spec.shape.length], new ChunkCache());
      assertTrue(read == null || read.length == array.spec.chunkBytes());
    } catch (FileProblem e) {
      assertTrue(e.getMessage().startsWith(place.toString()), e.getMessage());
    } finally {
      AtomicFolder.delete(place);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "\"zstd\",\"lzma\",the codec \"lzma\"",
    "<u2,<f2,the data type \"float16\"",
    "<u2,<c8,the data type \"<c8\"",
    "32,2000000000,too large for the memory",
    "30,1e12,from 1 to 2^31",
    "\"shape\",\"size\",lack \"shape\""
  })
  void whatCannotBeReadIsRefusedByName(String old, String changed, String words)
      throws IOException {
    copy("zstd", folder);
    Path file = folder.resolve(".zarray");
    Files.writeString(file, Files.readString(file).replace(old, changed));
    String message =
        assertThrows(FileProblem.class, () -> assertHasThePattern(folder)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"..", "../other", "a/../../other", "/other", "..\\other", ""})
  void noPathLeadsOutOfTheStore(String path) throws IOException {
    Path store = Files.createDirectory(folder.resolve("store"));
    Files.createDirectory(folder.resolve("other"));
    assertThrows(FileProblem.class, () -> Node.toRead(store).child(path));
  }

  @Test
  void noLinkLeadsOutOfTheStore() throws IOException {
    Path store = Files.createDirectory(folder.resolve("store"));
    Links.symbolic(store.resolve("link"), Files.createDirectory(folder.resolve("other")));
    assertThrows(FileProblem.class, () -> Node.toRead(store).child("link"));
  }
}
