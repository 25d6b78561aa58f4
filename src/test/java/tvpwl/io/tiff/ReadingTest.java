package tvpwl.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.image.Shape;
import tvpwl.io.FileMetadata;
import tvpwl.io.ImageFile;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;
import tvpwl.io.tiff.container.Page;
import tvpwl.io.tiff.container.Tag;
import tvpwl.testing.Picture;

/** Files that other programs wrote. Those in the folder formats come from its make.py. */
class ReadingTest {
  static final Path FORMATS = Path.of("src/test/resources/formats");

  @TempDir Path folder;

  static Picture pattern(int planes) {
    return Picture.of(37, 21, planes, (x, y, p) -> (7 * x + 13 * y + x * y + 31 * p) % 251);
  }

  @ParameterizedTest
  @CsvSource({
    "u1, 1, 0, 1, 2, 1",
    "i1, 1, -125, 1, 2, 1",
    "u2, 257, 0, 1, 2, 1",
    "i2, 257, -32000, 1, 2, 1",
    "u4, 65536, 0, 1, 2, 1",
    "i4, 1, -125, 1, 2, 1",
    "i8, 1, -125, 1, 2, 1",
    "f4, 0.25, -9, 1, 2, 1",
    "f8, 0.25, -9, 1, 2, 1",
    "u1-packbits, 1, 0, 1, 2, 1",
    "u1-lzw-predictor-tiled, 1, 0, 1, 2, 1",
    "u2-lzw-predictor-big-endian, 257, 0, 1, 2, 1",
    "u2-bigtiff-tiled, 257, 0, 1, 2, 1",
    "u2-reversed-bits, 257, 0, 1, 2, 1",
    "i2-deflate-predictor-bigtiff, 257, -32000, 1, 2, 1",
    "f4-deflate-predictor, 0.25, -9, 1, 2, 1",
    "f8-lzw-predictor-tiled, 0.25, -9, 1, 2, 1",
    "u2-zstd-predictor-tiled, 257, 0, 1, 2, 1",
    "f4-zstd, 0.25, -9, 1, 2, 1",
    "u1-rgb, 1, 0, 3, 2, 1",
    "u1-rgba, 1, 0, 4, 1, 1",
    "u1-planar, 1, 0, 3, 1, 1",
    "u2-rgb, 257, 0, 3, 1, 1",
    "u1-one-directory, 1, 0, 1, 1, 5",
    "u1-imagej, 1, 0, 2, 2, 1",
    "u1-axes, 1, 0, 2, 1, 5",
    "u1-ctz.ome, 1, 0, 2, 2, 3"
  })
  void everyLayoutGivesItsPixelsAndAxes(
      String name, double scale, double offset, int c, int z, int t) throws IOException {
    try (ImageFile file = Formats.open(FORMATS.resolve(name + ".tif"))) {
      assertEquals(
          List.of(new Shape(37, 21, c, z, t)),
          file.headers().stream().map(header -> header.shape).toList());
      assertEquals(List.of(), file.notices());
      Picture expected = pattern(c * z * t).map(value -> value * scale + offset);
      float[][] corner = new float[2][3];
      file.raster(0).read(1, 34, 19, corner);
      assertEquals(expected.at(36, 20, 1), corner[1][2]);
      assertArrayEquals(expected.pixels(), Rasters.read(file.raster(0)).pixels());
    }
  }

  @Test
  void jpegInTiffIsDecoded() throws IOException {
    assertArrayEquals(
        pattern(2).pixels(), Rasters.read(FORMATS.resolve("u1-jpeg.tif"), 0).pixels(), 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"u1-jpeg", "colours-ycbcr-jpeg", "colours-ycbcr", "colours"})
  void onlyJpegBringsANoticeOfItsLoss(String name) {
    try (ImageFile file = Formats.open(FORMATS.resolve(name + ".tif"))) {
      assertEquals(name.endsWith("jpeg"), file.notices().toString().contains("JPEG-compressed"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ycbcr-jpeg", "rgb-jpeg", "ycbcr", "ycbcr-planar"})
  void lumaAndChromaBecomeRgb(String kind) throws IOException {
    assertArrayEquals(
        Rasters.read(FORMATS.resolve("colours.tif"), 0).pixels(),
        Rasters.read(FORMATS.resolve("colours-" + kind + ".tif"), 0).pixels(),
        3);
  }

  @Test
  void planesThatWereAppendedOneByOneAreSlices() throws IOException {
    Path path =
        Forged.tagged(
            folder.resolve("a.tif"),
            5,
            (directory, page) -> directory.text(Tag.DESCRIPTION, "{\"shape\": [2, 4]}"));
    try (ImageFile file = Formats.open(path)) {
      assertEquals(new Shape(4, 2, 1, 5, 1), file.headers().get(0).shape);
      assertEquals(List.of(), file.notices());
    }
  }

  @Test
  void anAxisThatImageJLacksJoinsTheChannels() throws IOException {
    String description = "{\"shape\": [2, 3, 2, 4], \"axes\": \"HTYX\"}";
    try (ImageFile file = Formats.open(Forged.described(folder.resolve("a.tif"), 6, description))) {
      assertEquals(new Shape(4, 2, 2, 1, 3), file.headers().get(0).shape);
      assertEquals(List.of(0, 3, 1, 4, 2, 5), Forged.order(file, 0));
    }
  }

  @Test
  void aShuffledPaletteOfGreysIsReplacedByThem() throws IOException {
    Path file =
        Forged.tagged(
            folder.resolve("a.tif"),
            3,
            (directory, page) -> {
              directory.shorts(Tag.PHOTOMETRIC, Page.PALETTE);
              directory.shorts(
                  Tag.COLOUR_MAP,
                  IntStream.range(0, 768).map(i -> i % 256 * (i % 256) * 37 % 256 * 257).toArray());
            });
    try (ImageFile image = Formats.open(file)) {
      assertEquals(List.of(0, 37, 148), Forged.order(image, 0));
    }
  }

  @Test
  void packedBitsKeepTheirValues() throws IOException {
    byte[] data = {0x12, 0x34, 0x56, (byte) 0xff, (byte) 0xf0, 0x01};
    Path file = Forged.page(folder.resolve("a.tif"), data, 2, 2, 12, Page.NONE);
    assertArrayEquals(new float[] {0x123, 0x456, 0xfff, 1}, Rasters.read(file, 0).pixels());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 20, 65536})
  void lzwSurvivesFullTablesAndLongRuns(int levels) throws IOException {
    Random random = new Random(levels);
    Picture picture = Picture.of(900, 300, 1, (x, y, z) -> random.nextInt(levels));
    BufferedImage image = new BufferedImage(900, 300, BufferedImage.TYPE_USHORT_GRAY);
    image.getRaster().setPixels(0, 0, 900, 300, picture.pixels());
    javax.imageio.ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam lzw = writer.getDefaultWriteParam();
    lzw.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    lzw.setCompressionType("LZW");
    Path file = folder.resolve("a.tif");
    try (ImageOutputStream stream = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, null), lzw);
    }
    assertArrayEquals(picture.pixels(), Rasters.read(file, 0).pixels());
  }

  @ParameterizedTest
  @ValueSource(strings = {"u1-imagej.tif", "u1-ctz.ome.tif"})
  void voxelSizesAreBroughtToOneUnit(String name) throws IOException {
    try (ImageFile file = Formats.open(FORMATS.resolve(name))) {
      assertArrayEquals(new double[] {0.1, 0.2, 0.4}, file.headers().get(0).voxelSize(), 1e-12);
    }
  }

  @Test
  void littleEndianRecordsAreTurnedRound() throws IOException {
    try (ImageFile file = Formats.open(FORMATS.resolve("u1-imagej.tif"))) {
      FileMetadata metadata = file.headers().get(0).metadata;
      assertEquals("Zelle 細胞\nSoftware: tifffile.py\n", metadata.info);
      assertEquals(
          4, ByteBuffer.wrap(metadata.records.get(FileMetadata.RANGES).get(0)).getDouble(24));
      assertArrayEquals(new byte[] {0, 'd'}, metadata.records.get(FileMetadata.LABELS).get(3));
    }
  }

  @Test
  void aPrintersResolutionSetsNoSliceSpacing() throws IOException {
    Path file =
        Forged.write(
            folder.resolve("a.tif"),
            new byte[16],
            2,
            new int[] {4, 2, 8, 1},
            first -> first.rational(Tag.X_RESOLUTION, 300));
    try (ImageFile image = Formats.open(file)) {
      double[] voxel = image.headers().get(0).voxelSize();
      assertEquals(voxel[0], voxel[2]);
    }
  }

  @Test
  void unnamedAxesAreNotGuessedInSilence() throws IOException {
    try (ImageFile file = Formats.open(FORMATS.resolve("u1-no-axes.tif"))) {
      assertEquals(4, file.headers().get(0).shape.slices());
      assertTrue(file.notices().get(0).contains("taken as slices"));
    }
  }

  @Test
  void pagesOfAnotherSizeAreAnotherSeries() throws IOException {
    try (ImageFile file = Formats.open(FORMATS.resolve("u1-two-sizes.tif"))) {
      assertEquals(
          "[37×21×2, 8×9]",
          file.headers().stream().map(header -> header.shape).toList().toString());
      assertTrue(file.notices().get(0).contains("thumbnails"));
    }
  }

  @Test
  void imageJsOtherOrderIsSorted() throws IOException {
    String description = "ImageJ=1.54p\nimages=6\nchannels=2\nslices=3\norder=zct\n";
    Picture read = Rasters.read(Forged.described(folder.resolve("a.tif"), 6, description), 0);
    assertArrayEquals(Picture.of(4, 2, 6, (x, y, p) -> p / 2 + p % 2 * 3).pixels(), read.pixels());
  }

  @Test
  void aPngsPaletteIsReplacedByItsColoursWhateverTheFileIsCalled() throws IOException {
    byte[] reds = {(byte) 200, 10};
    IndexColorModel palette = new IndexColorModel(8, 2, reds, new byte[] {1, 2}, new byte[] {3, 4});
    BufferedImage image = new BufferedImage(2, 1, BufferedImage.TYPE_BYTE_INDEXED, palette);
    image.getRaster().setSample(1, 0, 0, 1);
    ImageIO.write(image, "png", folder.resolve("a.png").toFile());
    Path misnamed = Files.move(folder.resolve("a.png"), folder.resolve("a.TIF"));
    assertArrayEquals(new float[] {200, 10, 1, 2, 3, 4}, Rasters.read(misnamed, 0).pixels());
  }
}
