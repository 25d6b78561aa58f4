package tvpwl.io.imageplus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.RotatedRectRoi;
import ij.gui.ShapeRoi;
import ij.process.ByteProcessor;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.InvalidSettingException;
import tvpwl.Method;
import tvpwl.Selection;
import tvpwl.Settings;
import tvpwl.image.Shape;
import tvpwl.testing.Picture;

class RoisTest {
  private static final Shape PLANE = new Shape(40, 30, 1, 1, 1);

  static Stream<Roi> areas() {
    return Stream.of(
        new Roi(5, 4, 12, 9),
        new Roi(-5, 20, 100, 100),
        new Roi(3, 3, 25, 20, 12),
        new OvalRoi(-8, -6, 30, 25),
        new OvalRoi(25.4, 12.7, 30.2, 25.1),
        new PolygonRoi(new float[] {2.5f, 50, 10}, new float[] {-3, 12.2f, 28}, Roi.POLYGON),
        new RotatedRectRoi(5, 5, 35, 25, 8),
        new ShapeRoi(new OvalRoi(2, 2, 30, 26)).not(new ShapeRoi(new Roi(12, 10, 8, 8))));
  }

  @ParameterizedTest
  @MethodSource("areas")
  void exactlyThePixelsThatImageJFillsAreChanged(Roi roi) {
    ByteProcessor filled = new ByteProcessor(40, 30);
    filled.setColor(1);
    filled.fill(roi);
    Picture noisy = Picture.of(40, 30, 1, (x, y, z) -> 100).noisy(10, 1);
    Input input = Input.of(noisy.img()).withSelection(Rois.everywhere("roi", roi, PLANE));
    Settings settings = Settings.builder(Method.TV).weight(50).build();
    Picture result = Picture.of(new Denoiser(settings).denoise(input).image());
    for (int i = 0; i < 40 * 30; i++) {
      assertEquals(filled.get(i) != 0, result.pixels()[i] != noisy.pixels()[i], "Pixel " + i);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0003-0030-0030,0,3",
    "00002-01030-00030-1,0,2",
    "0003-0030-0030,5,5",
    "0003-0030,0,0",
    "2024-12-01 cell 1,0,0"
  })
  void aPositionThatIsOnlyInTheNameCounts(String name, int position, int expected) {
    Roi roi = new Roi(1, 1, 5, 5);
    roi.setName(name);
    roi.setPosition(position);
    Selection chosen = Rois.positioned("roi", List.of(roi), new Shape(40, 30, 1, 5, 1), false);
    for (int slice = 1; slice <= 5; slice++) {
      assertEquals(
          expected == 0 || expected == slice ? 1 : 0, chosen.areas(0, slice - 1, 0).size());
    }
  }

  static Stream<Roi> useless() {
    return Stream.of(
        new Line(1, 1, 9, 9),
        new PointRoi(3, 3),
        new Roi(40, 0, 5, 5),
        new OvalRoi(-38, -38, 40, 40));
  }

  @ParameterizedTest
  @MethodSource("useless")
  void aRoiWithoutPixelsIsRefused(Roi roi) {
    Exception error =
        assertThrows(
            InvalidSettingException.class,
            () -> Rois.positioned("roi", List.of(roi), PLANE, false));
    String words = roi.isArea() ? "covers no pixel" : "must enclose an area";
    assertTrue(error.getMessage().contains(words), error.getMessage());
  }

  private static Roi at(int... position) {
    Roi roi = new Roi(0, 0, 4, 4);
    if (position.length == 1) {
      roi.setPosition(position[0]);
    } else {
      roi.setPosition(position[0], position[1], position[2]);
    }
    return roi;
  }

  private static List<Integer> planes(int c, int z, int t, boolean rgb, Roi... rois) {
    Selection selection = Rois.positioned("roi", List.of(rois), new Shape(8, 8, c, z, t), rgb);
    return IntStream.range(0, c * z * t)
        .filter(plane -> !selection.areas(plane % c, plane / c % z, plane / c / z).isEmpty())
        .boxed()
        .toList();
  }

  @Test
  void aPositionOfZeroStandsForAll() {
    assertEquals(List.of(9), planes(2, 3, 2, false, at(2, 2, 2)));
    assertEquals(List.of(2, 3, 8, 9), planes(2, 3, 2, false, at(0, 2, 0)));
    assertEquals(List.of(0, 1, 2), planes(1, 3, 1, false, at(0)));
  }

  @Test
  void aStackPositionCountsSlicesOrElseFramesOrElseChannels() {
    assertEquals(List.of(2, 3), planes(2, 3, 1, false, at(2)));
    assertEquals(List.of(4, 5), planes(2, 1, 3, false, at(3)));
    assertEquals(List.of(1), planes(3, 1, 1, false, at(2)));
  }

  @Test
  void framesFindTheirPlanesInATimeSeriesThatOpenedAsSlices() {
    assertEquals(List.of(0, 2), planes(1, 4, 1, false, at(1, 1, 1), at(1, 1, 3)));
  }

  @Test
  void anAxisThatTheImageLacksIsIgnoredAndAPositionPastItsEndIsPassedOver() {
    assertEquals(List.of(0), planes(1, 1, 1, false, at(2, 5, 7)));
    assertEquals(List.of(1), planes(1, 3, 1, false, at(2), at(9)));
  }

  @Test
  void theColoursOfRgbShareAPosition() {
    assertEquals(List.of(3, 4, 5), planes(3, 2, 1, true, at(1, 2, 1)));
  }
}
