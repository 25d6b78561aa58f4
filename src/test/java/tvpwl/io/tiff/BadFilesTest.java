package tvpwl.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.io.BinaryFile;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;
import tvpwl.io.tiff.container.Page;
import tvpwl.io.tiff.container.Tag;

/** A file that cannot be read in full is refused, with its name and the cause. */
class BadFilesTest {
  @TempDir Path folder;

  /** The pixels of the first series, once all have been read. */
  private static float[] read(Path path) throws IOException {
    try (ImageFile file = Formats.open(path)) {
      for (int series = 1; series < file.headers().size(); series++) {
        Rasters.read(file.raster(series));
      }
      return Rasters.read(file.raster(0)).pixels();
    }
  }

  private static void assertRefused(Path file, String cause) {
    String message = assertThrows(FileProblem.class, () -> read(file)).getMessage();
    assertTrue(message.startsWith(file + " ") && message.contains(cause), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"u2", "u1-lzw-predictor-tiled", "u1-one-directory", "u1-ctz.ome", "u1-planar"})
  void aFileCutAnywhereIsRefusedOrStillWhole(String name) throws IOException {
    Path source = ReadingTest.FORMATS.resolve(name + ".tif");
    byte[] whole = Files.readAllBytes(source);
    for (int length = 0; length < whole.length; length += 23) {
      Path cut = Files.write(folder.resolve("cut.tif"), Arrays.copyOf(whole, length));
      try {
        assertArrayEquals(read(source), read(cut), "Cut at " + length);
      } catch (FileProblem e) {
        assertTrue(e.getMessage().contains("truncated"), e.getMessage());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u1-imagej",
        "i2-deflate-predictor-bigtiff",
        "u1-lzw-predictor-tiled",
        "u1-packbits",
        "u1-axes"
      })
  void flippedBytesGiveNoOtherFailureThanAMessage(String name) throws IOException {
    byte[] whole = Files.readAllBytes(ReadingTest.FORMATS.resolve(name + ".tif"));
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      byte[] damaged = whole.clone();
      // Directories lie near one of the two ends.
      damaged[Math.floorMod(random.nextInt(800) - 400, whole.length)] ^=
          (byte) (1 + random.nextInt(255));
      try {
        read(Files.write(folder.resolve("damaged.tif"), damaged));
      } catch (FileProblem e) {
        refused++;
      }
    }
    assertTrue(refused > 0);
  }

  @ParameterizedTest
  @CsvSource({
    "100000,100000,1",
    "100000,100000,5",
    "100000,100000,7",
    "100000,100000,8",
    "2000000000,2,1",
    "-1,-1,1",
    "0,5,1"
  })
  void anAbsurdSizeIsRefused(int width, int height, int compression) throws IOException {
    assertRefused(
        Forged.page(folder.resolve("a.tif"), new byte[64], width, height, 16, compression),
        "header");
  }

  @Test
  void anAbsurdNumberOfPlanesIsRefused() throws IOException {
    assertRefused(
        Forged.described(folder.resolve("a.tif"), 1, "ImageJ=1\nimages=2000000000"), "planes");
    assertRefused(
        Forged.described(folder.resolve("b.tif"), 1, "{\"shape\": [999999999, 2, 4]}"), "planes");
  }

  @Test
  void pagesInALoopAreRefused() throws IOException {
    Path file = Forged.page(folder.resolve("a.tif"), new byte[8], 4, 2, 8, Page.NONE);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    assertRefused(
        Files.write(file, bytes.putInt(bytes.limit() - 4, bytes.getInt(4)).array()), "loop");
  }

  @ParameterizedTest
  @ValueSource(ints = {Page.LZW, Page.DEFLATE, Page.PACK_BITS})
  void compressedDataThatEndsEarlyIsNotPadded(int compression) throws IOException {
    assertRefused(
        Forged.page(folder.resolve("a.tif"), new byte[8], 40, 20, 8, compression),
        "cannot be decoded");
  }

  @Test
  void aCutOrDamagedPngIsRefused() throws IOException {
    Path file = Rasters.saveNoisy(folder.resolve("a.png"), 10);
    byte[] bytes = Files.readAllBytes(file);
    assertRefused(Files.write(file, Arrays.copyOf(bytes, bytes.length - 100)), "truncated");
    bytes[bytes.length - 100] ^= 1;
    assertRefused(Files.write(file, bytes), "checksum");
    assertRefused(Files.write(file, ByteBuffer.wrap(bytes).putInt(16, 1 << 30).array()), "header");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.czi", "a.ND2", "a.lif", "a.jpg", "a.tif"})
  void otherFormatsPointToFiji(String name) throws IOException {
    assertRefused(Files.writeString(folder.resolve(name), "something else"), "Fiji");
  }

  @Test
  void aMetaMorphStackIsNotTakenForItsFirstPlane() throws IOException {
    assertRefused(
        Forged.write(
            folder.resolve("a.tif"),
            new byte[8],
            1,
            new int[] {4, 2, 8, 1},
            first -> first.ints(Tag.METAMORPH_PLANES, 1, 2, 3)),
        "Fiji");
  }

  @Test
  void theIndicesOfAColourPictureAreNoIntensities() throws IOException {
    Path file =
        Forged.write(
            folder.resolve("a.tif"),
            new byte[8],
            1,
            new int[] {4, 2, 8, 1},
            first -> {
              first.shorts(Tag.PHOTOMETRIC, 3);
              first.shorts(Tag.COLOUR_MAP, new Random(1).ints(768, 0, 65536).toArray());
            });
    assertRefused(file, "convert it to RGB");
  }

  @Test
  void aMissingFileAndAFolderAreNamed() {
    assertRefused(folder.resolve("none.tif"), "no such file");
    assertRefused(folder, "use batch");
  }

  @Test
  void tooLittleTemporarySpaceIsFoundAtOnce() {
    String message = assertThrows(FileProblem.class, () -> BinaryFile.scratch(1e18)).getMessage();
    assertTrue(
        message.contains("temporary folder") && message.contains("-Djava.io.tmpdir"), message);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x50, 0x78, 0xa8})
  void zstandardMayHaveSeveralFramesAndAnyWindow(int window) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(36).order(ByteOrder.LITTLE_ENDIAN);
    // A frame to be skipped, one with four plain bytes, and one that repeats a byte four times.
    data.putInt(0x184D2A53).putInt(4).putInt(-1);
    data.putInt(0xFD2FB528).put(new byte[] {0, (byte) window, 4 << 3 | 1, 0, 0, 1, 2, 3, 4});
    data.putInt(0xFD2FB528).put(new byte[] {0, (byte) window, 4 << 3 | 3, 0, 0, 9});
    Path file = Forged.page(folder.resolve("a.tif"), data.array(), 4, 2, 8, Page.ZSTANDARD);
    assertArrayEquals(new float[] {1, 2, 3, 4, 9, 9, 9, 9}, read(file));
    assertRefused(Forged.page(file, data.array(), 4, 3, 8, Page.ZSTANDARD), "cannot be decoded");
  }
}
