package tvpwl.io.imageplus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.Monitor;
import tvpwl.image.Raster;
import tvpwl.image.Shape;

class ImagePlusRasterTest {
  private static float pixel(Raster raster, int plane, int x, int y) {
    float[][] rows = new float[1][1];
    raster.read(plane, x, y, rows);
    return rows[0][0];
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 24, 32})
  void copyingInPiecesKeepsEveryBit(int bitDepth) {
    ImagePlus image = IJ.createHyperStack("in", 7, 5, 1, 3, 2, bitDepth);
    Random random = new Random(1);
    for (int n = 1; n <= 6; n++) {
      ImageProcessor plane = image.getStack().getProcessor(n);
      for (int i = 0; i < 35; i++) {
        plane.set(i, random.nextInt());
      }
    }
    ImagePlusRaster source = ImagePlusRaster.of(image);
    ImagePlusRaster copy = source.blank(false, Monitor.SILENT);
    assertEquals(new Shape(7, 5, bitDepth == 24 ? 3 : 1, 3, 2), copy.shape());
    for (int plane = 0; plane < source.shape().planes(); plane++) {
      for (int[] box : new int[][] {{0, 0, 7, 2}, {0, 2, 3, 3}, {3, 2, 4, 3}}) {
        float[][] rows = new float[box[3]][box[2]];
        source.read(plane, box[0], box[1], rows);
        copy.write(plane, box[0], box[1], rows);
      }
    }
    for (int n = 1; n <= 6; n++) {
      assertArrayEquals(
          new Object[] {image.getStack().getPixels(n)},
          new Object[] {copy.image().getStack().getPixels(n)});
    }
  }

  @ParameterizedTest
  @CsvSource({"8,false,0,255", "16,false,0,65535", "16,true,-32768,32767", "24,false,0,255"})
  void integersAreRoundedAndClamped(int bitDepth, boolean signed, float min, float max) {
    ImagePlus image = IJ.createImage("in", 4, 1, 1, bitDepth);
    if (signed) {
      image.getLocalCalibration().setSigned16BitCalibration();
    }
    Raster raster = ImagePlusRaster.of(image).blank(false, Monitor.SILENT);
    float[][] rows = {{-1e9f, 2.4f, 2.6f, 1e9f}};
    raster.write(0, 0, 0, rows);
    raster.read(0, 0, 0, rows);
    assertArrayEquals(new float[] {min, 2, 3, max}, rows[0]);
  }

  @Test
  void signedPixelsHaveTheirTrueValues() {
    ImagePlus image = IJ.createImage("in", 1, 1, 1, 16);
    image.getProcessor().set(0, 32761);
    image.getLocalCalibration().setSigned16BitCalibration();
    assertEquals(-7, pixel(ImagePlusRaster.of(image), 0, 0, 0));
  }

  @Test
  void rgbIsThreeChannelsAlsoAsFloat() {
    ImagePlus image = IJ.createImage("in", 2, 2, 2, 24);
    image.getStack().getProcessor(2).set(1, 1, 0x0a141e);
    ImagePlusRaster raster = ImagePlusRaster.of(image);
    for (int c = 0; c < 3; c++) {
      assertEquals(10 * (c + 1), pixel(raster, raster.shape().plane(c, 1, 0), 1, 1));
    }
    assertArrayEquals(
        new int[] {2, 2, 3, 2, 1}, raster.blank(true, Monitor.SILENT).image().getDimensions());
    assertEquals(2 * 2 * 2 * 4, raster.bytes(false));
    assertEquals(2 * 2 * 6 * 4, raster.bytes(true));
  }

  @Test
  void aVirtualPlaneIsLoadedOnceForAllItsPieces() {
    List<Integer> loads = new ArrayList<>();
    ByteProcessor buffer = new ByteProcessor(4, 4);
    VirtualStack stack =
        new VirtualStack(4, 4, 3) {
          @Override
          public ImageProcessor getProcessor(int n) {
            loads.add(n);
            buffer.setColor(n);
            buffer.fill();
            return buffer;
          }
        };
    Raster raster = ImagePlusRaster.of(new ImagePlus("virtual", stack));
    loads.clear();
    for (int piece = 0; piece < 4; piece++) {
      assertEquals(2, pixel(raster, 1, piece, piece));
      assertEquals(3, pixel(raster, 2, piece, piece));
    }
    assertEquals(List.of(2, 3), loads);
  }

  @Test
  void aVirtualStackWhoseFileHasGoneIsAnError(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("stack.tif");
    IJ.saveAsTiff(IJ.createImage("in", 4, 4, 3, 16), file.toString());
    Raster raster = ImagePlusRaster.of(IJ.openVirtual(file.toString()));
    assertEquals(0, pixel(raster, 1, 0, 0));
    Files.delete(file);
    Exception error = assertThrows(UncheckedIOException.class, () -> pixel(raster, 2, 0, 0));
    assertTrue(error.getMessage().contains("plane 3"), error.getMessage());
  }

  @Test
  void paletteColoursAreRefused() {
    byte[][] palette = new byte[3][256];
    Random random = new Random(2);
    for (byte[] colour : palette) {
      random.nextBytes(colour);
    }
    ImagePlus image = IJ.createImage("in", 4, 4, 1, 8);
    image
        .getProcessor()
        .setColorModel(new IndexColorModel(8, 256, palette[0], palette[1], palette[2]));
    image.setTypeToColor256();
    Exception error = assertThrows(IllegalArgumentException.class, () -> ImagePlusRaster.of(image));
    assertTrue(error.getMessage().contains("RGB Color"), error.getMessage());
  }
}
