package tvpwl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Specimen;

/** {@code axes=auto}, and the advice to use z. */
class AutomaticAxesTest {
  private static final int SIDE = 96;
  private static final int DEPTH = 8;
  private static final Detector CAMERA = new Detector(2, 100, 3);
  private static final Picture VOLUME = captured(Specimen.SPOTS.draw(SIDE, SIDE, DEPTH));
  private static final Picture FIELDS = separateFields();
  private static final Denoiser AUTO =
      new Denoiser(Settings.builder(Method.TVPWL).axes(Axes.AUTO).build());

  private static Picture captured(Picture scene) {
    return CAMERA.capture(Detector.exposed(scene, 10), 1);
  }

  /** Different fields of view under the same uneven light. */
  private static Picture separateFields() {
    Picture wide = Specimen.SPOTS.draw(SIDE * DEPTH, SIDE, 1);
    return captured(
        Picture.of(SIDE, SIDE, DEPTH, (x, y, z) -> wide.at(x + SIDE * z, y, 0) + 0.002 * x));
  }

  private static Axes axes(Picture picture) {
    return AUTO.axesFor(Input.of(picture.img()));
  }

  private static boolean advisesZ(Picture picture) {
    Report report = new Denoiser(Settings.of(Method.TVPWL)).denoise(picture.img()).report();
    return report.notices().stream().anyMatch(notice -> notice.contains("axes=xyz"));
  }

  @ParameterizedTest
  @EnumSource(names = {"TV", "TVPWL"})
  void aVolumeIsSolvedInThreeDimensionsAndSaysSo(Method method) {
    Settings.Builder settings = Settings.builder(method);

    Result result = new Denoiser(settings.axes(Axes.AUTO).build()).denoise(VOLUME.img());

    assertEquals(Axes.XYZ, result.report().axes());
    assertTrue(result.report().notices().toString().contains("axes=xyz was used"));
    assertArrayEquals(
        VOLUME.denoised(settings.axes(Axes.XYZ)).pixels(), Picture.of(result.image()).pixels());
  }

  @Test
  void separateFieldsAndEmptyOnesStayApart() {
    assertEquals(Axes.XY, axes(FIELDS));
    assertEquals(Axes.XY, axes(VOLUME.map(value -> 100).noisy(5, 2)));
    assertEquals(Axes.XY, axes(VOLUME.map(value -> 100)));
    assertEquals(Axes.XY, axes(VOLUME.plane(0)));
  }

  @Test
  void slicesThatShareTheirNoiseStayApart() {
    Picture.Formula interpolated =
        (x, y, z) -> (VOLUME.at(x, y, z / 2) + VOLUME.at(x, y, (z + 1) / 2)) / 2;

    assertEquals(Axes.XY, axes(Picture.of(SIDE, SIDE, 2 * DEPTH - 1, interpolated)));
    assertEquals(Axes.XY, axes(Picture.of(SIDE, SIDE, 4, (x, y, z) -> VOLUME.at(x, y, 0))));
  }

  @Test
  void framesAreNeverMixed() {
    assertEquals(Axes.XY, AUTO.axesFor(Input.of(VOLUME.img(), "xyt")));
    var both = ArrayImgs.floats(VOLUME.pixels(), SIDE, SIDE, DEPTH / 2, 2);
    assertEquals(Axes.XYZ, AUTO.axesFor(Input.of(both, "xyzt")));
  }

  @Test
  void anEmptyChannelHasNoSayAndAnUnrelatedOneHasAVeto() {
    Picture empty = VOLUME.map(value -> 100).noisy(5, 3);
    for (Picture other : List.of(empty, FIELDS)) {
      Picture both =
          Picture.of(
              SIDE, SIDE, 2 * DEPTH, (x, y, z) -> (z < DEPTH ? VOLUME : other).at(x, y, z % DEPTH));
      Input input = Input.of(ArrayImgs.floats(both.pixels(), SIDE, SIDE, DEPTH, 2), "xyzc");
      assertEquals(other == empty ? Axes.XYZ : Axes.XY, AUTO.axesFor(input));
    }
  }

  @Test
  void theDefaultAdvisesZOnlyWhereItHelps() {
    assertTrue(advisesZ(VOLUME));
    assertFalse(advisesZ(FIELDS));
  }
}
