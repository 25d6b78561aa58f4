package tvpwl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tvpwl.testing.Picture;

/** Selections, and the noise in a background. */
class SelectionTest {
  private static final Picture IMAGE = Picture.scene(260, 200, 2).noisy(10, 1);

  private static boolean inRing(int x, int y) {
    double radius = Math.hypot(x - 20, y - 40);
    return radius > 8 && radius < 30;
  }

  /** A ring that reaches past the left border. */
  private static Area ring() {
    byte[] mask = new byte[60 * 60];
    for (int i = 0; i < mask.length; i++) {
      mask[i] = (byte) (inRing(i % 60 - 10, i / 60 + 10) ? 255 : 0);
    }
    return Area.mask(-10, 10, 60, 60, mask);
  }

  @ParameterizedTest
  @EnumSource
  void insideIsAsInTheFullRunAndOutsideIsUntouched(Method method) {
    List<Area> areas = List.of(ring(), Area.rectangle(220, 170, 100, 12));
    Input input = Input.of(IMAGE.img()).withSelection((c, z, t) -> z == 1 ? areas : List.of());
    Picture full = IMAGE.denoised(Settings.builder(method));

    Result result = new Denoiser(Settings.of(method)).denoise(input);

    Picture u = Picture.of(result.image());
    assertArrayEquals(IMAGE.plane(0).pixels(), u.plane(0).pixels());
    for (int y = 0; y < IMAGE.height(); y++) {
      for (int x = 0; x < IMAGE.width(); x++) {
        boolean inside = inRing(x, y) || (x >= 220 && y >= 170 && y < 182);
        assertEquals((inside ? full : IMAGE).at(x, y, 1), u.at(x, y, 1), inside ? 1 : 0);
      }
    }
    assertEquals(1, result.report().blocks().size());
  }

  @Test
  void theOtherOutputsAreZeroOutside() {
    Picture u = IMAGE.map(v -> 7);
    Picture removed = IMAGE.map(v -> 7);
    Picture gamma = IMAGE.map(v -> 7);
    Input input = Input.of(IMAGE.img()).withSelection(Selection.of(ring()));

    new Denoiser(Settings.builder(Method.TVPWL).gamma(Gamma.constant(2)).build())
        .denoise(input, Outputs.of(u.img()).withRemoved(removed.img()).withGamma(gamma.img()));

    assertArrayEquals(
        Picture.of(260, 200, 2, (x, y, z) -> IMAGE.at(x, y, z) - u.at(x, y, z)).pixels(),
        removed.pixels());
    assertArrayEquals(
        Picture.of(260, 200, 2, (x, y, z) -> inRing(x, y) ? 2 : 0).pixels(), gamma.pixels());
  }

  @Test
  void aSelectionOffTheImageIsRefused() {
    Input input = Input.of(IMAGE.img()).withSelection(Selection.of(Area.rectangle(300, 0, 9, 9)));

    var error =
        assertThrows(
            InvalidSettingException.class,
            () -> new Denoiser(Settings.of(Method.TV)).denoise(input));

    assertEquals("roi", error.option());
  }

  @Test
  void theBackgroundAloneGivesTheNoise() {
    Picture quiet = Picture.of(260, 200, 1, (x, y, z) -> 50).noisy(3, 2);
    Picture f = Picture.of(260, 200, 1, (x, y, z) -> (inRing(x, y) ? quiet : IMAGE).at(x, y, 0));
    Denoiser denoiser = new Denoiser(Settings.of(Method.TV));

    Input input = Input.of(f.img()).withBackground(Selection.of(ring()));

    assertEquals(3, denoiser.estimateNoise(input).get(0).sigma(), 0.3);
    Input tiny = Input.of(f.img()).withBackground(Selection.of(Area.rectangle(0, 0, 3, 3)));
    var error = assertThrows(InvalidSettingException.class, () -> denoiser.estimateNoise(tiny));
    assertTrue(error.getMessage().startsWith("noise_roi holds 9 pixels"));
  }

  /** BeanShell and JavaScript implement an interface so. */
  @Test
  void aSelectionMayBeAProxyThatKnowsOnlyItsAreas() {
    List<Area> areas = List.of(Area.rectangle(4, 4, 20, 20));
    Selection proxy =
        (Selection)
            Proxy.newProxyInstance(
                Selection.class.getClassLoader(),
                new Class<?>[] {Selection.class},
                (self, method, arguments) -> {
                  assertEquals("areas", method.getName());
                  return areas;
                });
    Input input = Input.of(Picture.scene(32, 32, 1).noisy(10, 1).img());

    Report report =
        new Denoiser(Settings.builder(Method.TV).build())
            .denoise(input.withSelection(proxy))
            .report();

    assertEquals(1, report.blocks().size());
  }
}
