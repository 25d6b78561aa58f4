package tvpwl.io.imageplus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.Monitor;

class InheritedPropertiesTest {
  private static ImagePlus result(ImagePlus source, boolean asFloat) {
    return InheritedProperties.copy(
        source, ImagePlusRaster.of(source).blank(asFloat, Monitor.SILENT).image(), true);
  }

  private static LUT lut(Color colour, double min, double max) {
    LUT lut = LUT.createLutFromColor(colour);
    lut.min = min;
    lut.max = max;
    return lut;
  }

  private static void assertLut(LUT expected, LUT actual) {
    assertArrayEquals(expected.getBytes(), actual.getBytes());
    assertArrayEquals(
        new double[] {expected.min, expected.max}, new double[] {actual.min, actual.max});
  }

  @ParameterizedTest
  @CsvSource({"1,false", "1,true", "2,false", "3,true"})
  void aHyperstackKeepsEverything(int mode, boolean asFloat) {
    CompositeImage source = (CompositeImage) IJ.createHyperStack("in", 6, 5, 2, 3, 4, 16);
    source.setMode(mode);
    LUT[] luts = {lut(Color.MAGENTA, 10, 900), lut(Color.CYAN, 200, 300)};
    source.setLuts(luts);
    Calibration calibration = source.getCalibration();
    calibration.setUnit("micron");
    calibration.pixelDepth = 0.7;
    calibration.frameInterval = 3;
    calibration.xOrigin = 2;
    source.getStack().setSliceLabel("fifth\nmore", 5);
    source.setOverlay(new Overlay(new Roi(1, 1, 2, 2)));
    source.setProperty("Info", "Objective = 63x");
    source.setProp("CompositeProjection", "Max");

    ImagePlus result = result(source, asFloat);
    InheritedProperties.appendInfo(result, "New = 1\n");

    assertArrayEquals(source.getDimensions(), result.getDimensions());
    assertEquals(mode, result.getCompositeMode());
    assertLut(luts[0], result.getLuts()[0]);
    assertLut(luts[1], result.getLuts()[1]);
    assertEquals("micron", result.getCalibration().getUnit());
    assertEquals(0.7, result.getCalibration().pixelDepth);
    assertEquals(3, result.getCalibration().frameInterval);
    assertEquals(2, result.getCalibration().xOrigin);
    assertEquals("fifth\nmore", result.getStack().getSliceLabel(5));
    assertEquals(source.getOverlay().get(0), result.getOverlay().get(0));
    assertNotSame(source.getOverlay().get(0), result.getOverlay().get(0));
    assertEquals("Max", result.getProp("CompositeProjection"));
    assertEquals("Objective = 63x\nNew = 1\n", result.getInfoProperty());
    assertEquals("Objective = 63x", source.getInfoProperty());
  }

  @ParameterizedTest
  @CsvSource({"8,1,false", "8,3,true", "16,1,true", "16,3,false", "32,3,false"})
  void oneChannelKeepsItsLutOnEveryPlane(int bitDepth, int slices, boolean asFloat) {
    ImagePlus source = IJ.createImage("in", 6, 5, slices, bitDepth);
    source.setLut(lut(Color.GREEN, 20, 180));
    ImagePlus result = result(source, asFloat);
    result.setSlice(slices);
    assertLut(lut(Color.GREEN, 20, 180), result.getProcessor().getLut());
    assertNull(result.getStack().getSliceLabel(1));
  }

  @Test
  void aSingleImageKeepsItsLabel() {
    ImagePlus source = IJ.createImage("in", 6, 5, 1, 8);
    source.getStack().setSliceLabel("DAPI", 1);
    assertEquals("DAPI", result(source, false).getStack().getSliceLabel(1));
  }

  @Test
  void signedPixelsKeepTheirCalibrationOrAsFloatTheirShownRange() {
    ImagePlus source = IJ.createImage("in", 6, 5, 1, 16);
    source.getCalibration().setSigned16BitCalibration();
    source.setDisplayRange(32768 - 50, 32768 + 70);
    assertTrue(result(source, false).getCalibration().isSigned16Bit());
    assertFalse(InheritedProperties.hasValueFunction(source));
    ImagePlus asFloat = result(source, true);
    assertFalse(asFloat.getCalibration().calibrated());
    assertEquals(-50, asFloat.getDisplayRangeMin());
    assertEquals(70, asFloat.getDisplayRangeMax());
  }

  @Test
  void aFloatResultDoesNotPassRawValuesOffAsCalibrated() {
    ImagePlus source = IJ.createImage("in", 6, 5, 1, 16);
    source.getCalibration().setFunction(Calibration.STRAIGHT_LINE, new double[] {-1024, 1}, "HU");
    assertTrue(InheritedProperties.hasValueFunction(source));
    assertEquals(-1000, result(source, false).getCalibration().getCValue(24));
    assertEquals("Gray Value", result(source, true).getCalibration().getValueUnit());
  }

  @Test
  void anRgbStackAsFloatIsARedGreenAndBlueComposite() {
    ImagePlus source = IJ.createImage("in", 6, 5, 2, 24);
    source.getStack().setSliceLabel("second", 2);
    ImagePlus result = result(source, true);
    assertEquals(IJ.COMPOSITE, result.getCompositeMode());
    assertLut(lut(Color.BLUE, 0, 255), result.getLuts()[2]);
    assertEquals("second", result.getStack().getSliceLabel(4));
  }

  @Test
  void aMapHasItsOwnDisplayRangeWhichIgnoresAHotPixel() {
    ImagePlus source = IJ.createImage("in", 2000, 1, 1, 16);
    source.setDisplayRange(1000, 4000);
    float[] row = new float[2000];
    Arrays.fill(row, 0, 1000, 0.5f);
    Arrays.fill(row, 1000, 2000, 3);
    row[7] = 60000;
    ImagePlusRaster map = ImagePlusRaster.of(source).blank(true, Monitor.SILENT);
    map.write(0, 0, 0, new float[][] {row});
    ImagePlus result = InheritedProperties.copy(source, map.image(), false);
    assertEquals(0.5, result.getDisplayRangeMin());
    assertEquals(3, result.getDisplayRangeMax());
  }
}
