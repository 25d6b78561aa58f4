package tvpwl.auto.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import tvpwl.Area;
import tvpwl.Axes;
import tvpwl.Denoiser;
import tvpwl.HotPixels;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Selection;
import tvpwl.Settings;
import tvpwl.Stripes;
import tvpwl.testing.ChecksFit;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Shot.Region;
import tvpwl.testing.Specimen;

/** Random detectors: gain, offset, read noise, correlation, clipping, depth, fills and outliers. */
class AnyDetectorTest {
  @ChecksFit
  @Property(seed = "30", tries = 120, shrinking = ShrinkingMode.OFF)
  void theResultIsNeverFurtherFromTheTruthThanTheInput(@ForAll long seed, @ForAll Method method) {
    Shot shot = capture(new Random(seed), 1);

    double gain = shot.gain(Settings.builder(method));

    assertTrue(gain >= 0, "Seed " + seed + " gains " + gain);
  }

  @Property(seed = "31", tries = 12, shrinking = ShrinkingMode.OFF)
  void aSelectionAgreesWithTheWholeRun(@ForAll long seed, @ForAll Stripes stripes) {
    Random random = new Random(seed);
    Shot shot = capture(random, 3);
    Settings.Builder settings =
        Settings.builder(Method.TVPWL)
            .axes(random.nextBoolean() ? Axes.XY : Axes.XYZ)
            .stripes(stripes)
            .hotPixels(random.nextBoolean() ? HotPixels.KEEP : HotPixels.REMOVE);
    Input part =
        Input.of(shot.noisy().img()).withSelection(Selection.of(Area.rectangle(61, 50, 21, 23)));

    Picture whole = shot.noisy().denoised(settings);
    Picture selected = Picture.of(new Denoiser(settings.build()).denoise(part).image());

    double sigma = new Denoiser(settings.build()).estimateNoise(part).get(0).sigma();
    assertEquals(0, inside(whole).distance(inside(selected)), 0.02 * sigma);
  }

  private static Picture inside(Picture picture) {
    return Picture.of(21, 23, picture.depth(), (x, y, z) -> picture.at(61 + x, 50 + y, z));
  }

  static Shot capture(Random random, int depth) {
    int side = 96 + random.nextInt(100);
    Specimen specimen = Specimen.values()[random.nextInt(Specimen.values().length)];
    Picture photons =
        Detector.exposed(specimen.draw(side, side, depth), between(random, 0.3, 1000));
    double gain = between(random, 0.3, 20);
    double offset = random.nextBoolean() ? 0 : 500 * random.nextDouble();
    Detector detector =
        new Detector(gain, offset, random.nextInt(4) == 0 ? 0 : gain * between(random, 0.3, 5));
    Shot shot = new Shot(detector.capture(photons, random.nextLong()), detector.expected(photons));
    if (random.nextInt(3) == 0) {
      shot = correlated(shot, 0.5 * random.nextDouble(), 0.5 * random.nextDouble());
    }
    double peak = shot.truth().values().max().orElseThrow();
    double top = offset + (peak - offset) * (random.nextInt(3) == 0 ? 0.7 : 4) + 10 * gain;
    double scale = random.nextBoolean() ? 1 : (random.nextBoolean() ? 255 : 4095) / top;
    boolean whole = random.nextInt(4) > 0;
    Picture stored = shot.noisy().map(v -> scale * Math.max(0, Math.min(top, v)));
    shot =
        new Shot(
            whole ? stored.map(Math::rint) : stored,
            shot.truth().map(v -> scale * Math.min(top, v)));
    return spoilt(shot, random, Math.rint(scale * top));
  }

  private static Shot spoilt(Shot sound, Random random, double top) {
    Shot shot = sound;
    if (random.nextInt(3) == 0) {
      Region bad = sound.scattered(between(random, 1e-4, 0.02), random.nextLong());
      double value = random.nextBoolean() ? 0 : top;
      shot = sound.with((x, y, z) -> bad.has(x, y, z) ? value : sound.noisy().at(x, y, z));
    }
    int period = 20 + random.nextInt(60);
    double radius = period * (0.25 + 0.3 * random.nextDouble());
    Region mask =
        (x, y, z) -> Math.hypot(x % period - period / 2, y % period - period / 2) > radius;
    return random.nextInt(3) == 0 ? shot.filled(mask, random.nextBoolean() ? 0 : top) : shot;
  }

  /** Each pixel's noise spills into its neighbours. */
  private static Shot correlated(Shot shot, double across, double down) {
    Picture.Formula noise = (x, y, z) -> shot.noisy().at(x, y, z) - shot.truth().at(x, y, z);
    int last = shot.noisy().width() - 1;
    return shot.with(
        (x, y, z) -> {
          double sum = shot.truth().at(x, y, z);
          for (int j = Math.max(0, y - 1); j <= Math.min(last, y + 1); j++) {
            for (int i = Math.max(0, x - 1); i <= Math.min(last, x + 1); i++) {
              sum += (i == x ? 1 : across) * (j == y ? 1 : down) * noise.at(i, j, z);
            }
          }
          return sum;
        });
  }

  /** Evenly spread in the logarithm. */
  private static double between(Random random, double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }
}
