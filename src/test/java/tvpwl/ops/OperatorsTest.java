package tvpwl.ops;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.imglib2.Cursor;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tvpwl.Denoiser;
import tvpwl.Gamma;
import tvpwl.Method;
import tvpwl.Result;
import tvpwl.Settings;
import tvpwl.testing.Picture;

/** The public operators, for every shape, voxel size and mask. */
class OperatorsTest {
  /** Random images on one set of pixels, of which the same few may be missing in each. */
  private static final class Case {
    final Random random;
    final long[] sizes;
    final Operators operators;
    final boolean[] missing;

    Case(long seed) {
      random = new Random(seed);
      sizes = random.longs(1 + random.nextInt(4), 1, 6).toArray();
      operators = new Operators(random.doubles(sizes.length, 0.5, 3).toArray());
      missing = new boolean[(int) Arrays.stream(sizes).reduce(1, (a, b) -> a * b)];
      double holes = random.nextBoolean() ? 0 : 0.2;
      for (int i = 0; i < missing.length; i++) {
        missing[i] = random.nextDouble() < holes;
      }
    }

    Img<FloatType> image(int componentDimensions) {
      long[] all = Arrays.copyOf(sizes, sizes.length + componentDimensions);
      Arrays.fill(all, sizes.length, all.length, sizes.length);
      Img<FloatType> image = ArrayImgs.floats(all);
      int i = 0;
      for (FloatType pixel : image) {
        pixel.setReal(missing[i++ % missing.length] ? Float.NaN : random.nextGaussian());
      }
      return image;
    }
  }

  private static double dot(Img<FloatType> a, Img<FloatType> b) {
    assertArrayEquals(a.dimensionsAsLongArray(), b.dimensionsAsLongArray());
    double sum = 0;
    Cursor<FloatType> other = b.cursor();
    for (FloatType pixel : a) {
      float value = other.next().get();
      sum += pixel.get() * (Float.isNaN(value) ? 0 : value);
    }
    return sum;
  }

  @Property(seed = "1", tries = 200)
  void divergenceIsMinusTheAdjointOfTheGradient(@ForAll long seed) {
    Case c = new Case(seed);
    Img<FloatType> u = c.image(0);
    Img<FloatType> p = c.image(1);

    assertEquals(dot(c.operators.gradient(u), p), -dot(c.operators.divergence(p), u), 1e-3);
  }

  @Property(seed = "2", tries = 200)
  void theSymmetrisedGradientHasItsAdjoint(@ForAll long seed) {
    Case c = new Case(seed);
    Img<FloatType> w = c.image(1);
    Img<FloatType> q = c.image(2);

    assertEquals(
        dot(c.operators.symmetrisedGradient(w), q),
        dot(c.operators.symmetrisedGradientAdjoint(q), w),
        1e-3);
  }

  @Property(seed = "3", tries = 100)
  void tvpwlIsTheSumOfTheJumpsAndLiesBelowTv(@ForAll long seed) {
    Case c = new Case(seed);
    Img<FloatType> u = c.image(0);
    Img<FloatType> ones = ArrayImgs.floats(c.sizes);
    ones.forEach(FloatType::setOne);

    double tvpwl = c.operators.tvpwl(u, ones);

    assertEquals(tvpwl, c.operators.tvpwl(u, 1));
    assertEquals(tvpwl, dot(c.operators.jumps(u, ones), ones), 1e-3);
    assertTrue(tvpwl <= c.operators.tv(u) && tvpwl >= c.operators.tv(u) - ones.size() - 1e-3);
  }

  @Test
  void slopesAreForEachPixelOfTheFirstDimension() {
    Operators operators = new Operators(0.1, 0.2);
    Img<FloatType> u = Picture.of(5, 4, 1, (x, y, z) -> 3 * x + 8 * y).img();
    Img<FloatType> shear = Picture.of(5, 4, 2, (x, y, k) -> k == 0 ? 6 * y : 5 * x + 4 * y).img();

    Img<FloatType> slopes = operators.gradient(Views.translate(u, 7, -2));
    Img<FloatType> strain = operators.symmetrisedGradient(shear);

    assertEquals(3, slopes.getAt(1, 1, 0).get());
    assertEquals(4, slopes.getAt(1, 1, 1).get());
    assertEquals(4 * 3 * 5 + 4 * 3 + 3 * 4, operators.tv(u), 1e-4);
    assertEquals(0, strain.getAt(2, 2, 0, 0).get());
    assertEquals(4, strain.getAt(2, 2, 0, 1).get(), 1e-5);
    assertEquals(4, strain.getAt(2, 2, 1, 0).get(), 1e-5);
    assertEquals(2, strain.getAt(2, 2, 1, 1).get(), 1e-5);
  }

  @Test
  void theValueIsTheOneThatARunReports() {
    Settings settings =
        Settings.builder(Method.TVPWL).sigma(10).weight(8).gamma(Gamma.constant(2)).build();
    Result result = new Denoiser(settings).denoise(Picture.scene(40, 30, 1).noisy(10, 1).img());

    double reported = result.report().blocks().get(0).regulariserValue();
    assertEquals(reported, new Operators().tvpwl(result.image(), 2), 1e-4 * reported);
  }

  @Test
  void whatDoesNotFitIsRefused() {
    Img<FloatType> plane = ArrayImgs.floats(4, 3);
    Img<FloatType> negative = Picture.of(4, 3, 1, (x, y, z) -> -1).img();

    assertThrows(IllegalArgumentException.class, () -> new Operators(1, 0));
    assertThrows(IllegalArgumentException.class, () -> new Operators(1, 1, 2).gradient(plane));
    assertThrows(IllegalArgumentException.class, () -> new Operators().divergence(plane));
    assertThrows(IllegalArgumentException.class, () -> new Operators().jumps(plane, negative));
    assertThrows(
        IllegalArgumentException.class, () -> new Operators().jumps(plane, ArrayImgs.floats(3, 4)));
  }
}
