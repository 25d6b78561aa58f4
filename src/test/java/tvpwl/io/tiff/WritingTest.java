package tvpwl.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.image.Shape;
import tvpwl.io.AtomicFile;
import tvpwl.io.Compression;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.PixelType;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;
import tvpwl.io.format.ImagePlusHeader;
import tvpwl.io.imageplus.ImagePlusRaster;
import tvpwl.testing.Picture;

/** What is written is read back with ImageJ. */
class WritingTest {
  @TempDir Path folder;

  private Header throughImageJsFile(ImagePlus image) throws IOException {
    IJ.saveAsTiff(image, folder.resolve("in.tif").toString());
    try (ImageFile file = Formats.open(folder.resolve("in.tif"))) {
      return file.headers().get(0);
    }
  }

  private ImagePlus write(String name, Header header, long limit) throws IOException {
    Path file = folder.resolve(name);
    try (TiffWriter writer = new TiffWriter(file, List.of(header), Compression.NONE, limit)) {
      Rasters.fill(writer.raster(0), ReadingTest.pattern(header.shape.planes())::at);
      writer.finish(List.of("added = 1\n"));
      writer.commit();
    }
    assertArrayEquals(
        ReadingTest.pattern(header.shape.planes()).pixels(), Rasters.read(file, 0).pixels());
    return IJ.openImage(file.toString());
  }

  private static ImagePlus hyperstack() {
    ImagePlus image = IJ.createHyperStack("in", 37, 21, 2, 3, 2, 16);
    image.setDisplayMode(IJ.COMPOSITE);
    LUT lut = LUT.createLutFromColor(Color.MAGENTA);
    lut.min = 5;
    lut.max = 900;
    ((CompositeImage) image).setChannelLut(lut, 2);
    image.getCalibration().setUnit("µm");
    image.getCalibration().pixelWidth = 0.125;
    image.getCalibration().pixelDepth = 0.5;
    image.getCalibration().frameInterval = 2.5;
    image.getStack().setSliceLabel("Zelle 細胞", 7);
    image.setProperty("Info", "old = é");
    image.setProp("well", "B2");
    image.setOverlay(new Overlay(new OvalRoi(1, 2, 3, 4)));
    return image;
  }

  @ParameterizedTest
  @CsvSource({"true,a.tif,false", "false,a.tif,false", "true,a.tif,true", "true,a.ome.tif,false"})
  void aHyperstackKeepsItsMetadata(boolean fromFile, String name, boolean large)
      throws IOException {
    Header header = fromFile ? throughImageJsFile(hyperstack()) : ImagePlusHeader.of(hyperstack());
    ImagePlus read = write(name, header.asFloat(), large ? 1 : Long.MAX_VALUE);
    assertArrayEquals(new int[] {37, 21, 2, 3, 2}, read.getDimensions());
    assertArrayEquals(
        ReadingTest.pattern(12).pixels(), Rasters.read(ImagePlusRaster.of(read)).pixels());
    assertEquals(IJ.COMPOSITE, read.getCompositeMode());
    LUT lut = read.getLuts()[1];
    assertEquals(
        List.of(5.0, 900.0, Color.MAGENTA), List.of(lut.min, lut.max, new Color(lut.getRGB(255))));
    Calibration scale = read.getCalibration();
    assertEquals(
        List.of("µm", 0.125, 1.0, 0.5, 2.5),
        List.of(
            scale.getUnit(),
            scale.pixelWidth,
            scale.pixelHeight,
            scale.pixelDepth,
            scale.frameInterval));
    assertEquals("Zelle 細胞", read.getStack().getSliceLabel(7));
    assertEquals("old = é\nadded = 1\n", read.getInfoProperty());
    assertEquals("B2", read.getProp("well"));
    assertEquals(new OvalRoi(1, 2, 3, 4), read.getOverlay().get(0));
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 32})
  void aStacksLookUpTableIsKept(int bitDepth) throws IOException {
    ImagePlus image = IJ.createImage("in", 37, 21, 2, bitDepth);
    image.setLut(LUT.createLutFromColor(Color.GREEN));
    ImagePlus read = write("a.tif", throughImageJsFile(image), Long.MAX_VALUE);
    assertEquals(Color.GREEN, new Color(read.getProcessor().getLut().getRGB(255)));
    assertEquals(bitDepth, read.getBitDepth());
  }

  @Test
  void imageJsSignedPixelsKeepTheirValuesAndDisplayRange() throws IOException {
    ImagePlus image = IJ.createImage("in", 37, 21, 1, 16);
    image.getCalibration().setSigned16BitCalibration();
    image.setDisplayRange(32758, 32868);
    Header header = throughImageJsFile(image);
    assertEquals(-32768, Rasters.read(folder.resolve("in.tif"), 0).at(0, 0, 0));
    assertEquals(7, write("a.tif", header, Long.MAX_VALUE).getProcessor().getPixelValue(1, 0));
    assertEquals(7, write("a.ome.tif", header, Long.MAX_VALUE).getProcessor().getPixelValue(1, 0));
    assertEquals(-10, write("b.tif", header.asFloat(), Long.MAX_VALUE).getDisplayRangeMin());
  }

  @Test
  void rgbStaysRgbAndAsFloatHasThreeChannels() throws IOException {
    Header header = throughImageJsFile(IJ.createImage("in", 37, 21, 2, 24));
    assertEquals(0xff001f3e, write("a.tif", header, Long.MAX_VALUE).getProcessor().get(0, 0));
    assertArrayEquals(
        new int[] {37, 21, 3, 2, 1},
        write("b.tif", header.asFloat(), Long.MAX_VALUE).getDimensions());
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 24, 32})
  void imageJOpensADeflatedHyperstack(int bitDepth) throws IOException {
    Header header = ImagePlusHeader.of(IJ.createHyperStack("in", 700, 400, 1, 2, 2, bitDepth));
    Picture picture =
        Picture.of(700, 400, header.shape.planes(), (x, y, z) -> (x / 9 + y + z) % 256);
    Path file = folder.resolve("a.tif");
    try (TiffWriter writer = new TiffWriter(file, List.of(header), Compression.DEFLATE)) {
      Rasters.fill(writer.raster(0), picture::at);
      writer.finish(List.of(""));
      writer.commit();
    }
    assertTrue(Files.size(file) < header.pageBytes(), "Size " + Files.size(file));
    ImagePlus read = IJ.openImage(file.toString());
    assertArrayEquals(new int[] {700, 400, 1, 2, 2}, read.getDimensions());
    assertArrayEquals(picture.pixels(), Rasters.read(ImagePlusRaster.of(read)).pixels());
  }

  @Test
  void aPartThatCannotBeRemovedIsNamed() throws IOException {
    Path part = Files.createDirectory(folder.resolve(".a.tif.part"));
    String message =
        assertThrows(FileProblem.class, () -> new AtomicFile(folder.resolve("a.tif"))).getMessage();
    assertTrue(message.contains(part + " is in the way"), message);
  }

  @Test
  void aSealedFileIsClosedBeforeItIsRenamed() throws IOException {
    try (AtomicFile file = new AtomicFile(folder.resolve("a.tif"))) {
      file.write(new byte[] {1});
      file.seal();
      assertThrows(FileProblem.class, () -> file.write(new byte[] {2}));
      assertEquals(List.of(".a.tif.part"), Rasters.list(folder));
      file.commit();
    }
    assertArrayEquals(new byte[] {1}, Files.readAllBytes(folder.resolve("a.tif")));
  }

  @Test
  void aLargeOmeTiffIsBigTiff() throws IOException {
    Path file = folder.resolve("a.ome.tif");
    try (TiffWriter writer =
        new TiffWriter(
            file,
            List.of(Header.of(new Shape(37, 21, 1, 2, 1), PixelType.UINT8)),
            Compression.NONE,
            1)) {
      Rasters.fill(writer.raster(0), ReadingTest.pattern(2)::at);
      writer.finish(List.of(""));
      writer.commit();
    }
    assertEquals(43, Files.readAllBytes(file)[3]);
    assertEquals(7, ImageIO.read(file.toFile()).getRaster().getSample(1, 0, 0));
  }

  @ParameterizedTest
  @CsvSource({"UINT8,3,0,255", "UINT16,1,0,65535", "INT16,1,-32768,32767", "FLOAT32,1,,"})
  void rectanglesInAnyOrderAreRoundedAndClamped(PixelType type, int samples, Long least, Long most)
      throws IOException {
    Picture picture = Picture.of(30, 20, 3, (x, y, z) -> 0).noisy(most == null ? 9 : most, 1);
    Header header = new Header(new Shape(30, 20, 3, 1, 1), type, samples, new FileMetadata());
    List<int[]> corners = new ArrayList<>();
    for (int i = 0; i < 18; i++) {
      corners.add(new int[] {i % 3 * 10, i / 3 % 2 * 10, i / 6});
    }
    Collections.shuffle(corners, new Random(1));
    try (TiffWriter writer =
        new TiffWriter(folder.resolve("a.tif"), List.of(header), Compression.NONE)) {
      for (int[] corner : corners) {
        float[][] rows = new float[10][10];
        for (int i = 0; i < 100; i++) {
          rows[i / 10][i % 10] = picture.at(corner[0] + i % 10, corner[1] + i / 10, corner[2]);
        }
        writer.raster(0).write(corner[2], corner[0], corner[1], rows);
      }
      Picture expected =
          most == null ? picture : picture.map(v -> Math.max(least, Math.min(most, Math.round(v))));
      assertArrayEquals(expected.pixels(), Rasters.read(writer.raster(0)).pixels());
    }
  }

  @ParameterizedTest
  @CsvSource({"UINT8,1", "UINT16,1", "UINT8,2", "UINT8,3", "UINT16,3", "UINT8,4"})
  void pngKeepsEveryValue(PixelType type, int samples) throws IOException {
    Header header = new Header(new Shape(37, 21, samples, 1, 1), type, samples, new FileMetadata());
    Picture picture =
        ReadingTest.pattern(samples).map(value -> type.bytes == 2 ? 257 * value : value);
    assertArrayEquals(
        picture.pixels(),
        Rasters.read(Rasters.save(folder.resolve("a.PNG"), header, picture::at), 0).pixels());
  }

  @Test
  void anUnfinishedFileLeavesTheOldOneAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("a.tif"), "old");
    Files.writeString(folder.resolve(".a.tif.part"), "left by a killed run");
    try (AtomicFile first = new AtomicFile(file)) {
      first.write(new byte[] {1});
      assertTrue(
          assertThrows(FileProblem.class, () -> new AtomicFile(file))
              .getMessage()
              .contains("another run"));
    }
    assertEquals(List.of("a.tif"), Rasters.list(folder));
    assertEquals("old", Files.readString(file));
  }

  @Test
  void aPartThatAnotherWriterReplacedIsNotCommitted() throws IOException {
    try (AtomicFile file = new AtomicFile(folder.resolve("a.tif"))) {
      Files.delete(file.draft());
      Files.writeString(file.draft(), "half");
      assertThrows(FileProblem.class, file::commit);
    }
    assertFalse(Files.exists(folder.resolve("a.tif")));
  }

  @Test
  void aResultThatTheDiskCannotHoldIsRefusedAtOnce() throws IOException {
    Header huge = Header.of(new Shape(1 << 20, 1 << 20, 1, 1 << 12, 1), PixelType.FLOAT32);
    FileProblem problem =
        assertThrows(
            FileProblem.class,
            () -> new TiffWriter(folder.resolve("a.tif"), List.of(huge), Compression.NONE));
    assertTrue(problem.getMessage().contains("free some space"), problem.getMessage());
    assertEquals(List.of(), Rasters.list(folder));
  }
}
