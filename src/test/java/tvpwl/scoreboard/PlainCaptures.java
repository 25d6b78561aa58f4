package tvpwl.scoreboard;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import tvpwl.Method;
import tvpwl.testing.Detector;
import tvpwl.testing.Filters;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Specimen;
import tvpwl.testing.Spots;

/** Planes as a sound detector gives them. A number in a name is the photons in the mean pixel. */
final class PlainCaptures {
  static final int SIDE = 256;
  private static final Detector COUNTER = new Detector(1, 0, 0);

  private PlainCaptures() {}

  static List<Kind> kinds() {
    List<Kind> kinds = new ArrayList<>();
    for (Specimen specimen : Specimen.values()) {
      String name = specimen.name().toLowerCase(Locale.ROOT);
      for (int photons : new int[] {3, 30, 1000}) {
        kinds.add(
            Kind.plane(name + "-" + photons, r -> exposed(drawn(specimen, SIDE, r), photons, r)));
      }
      kinds.add(Kind.plane(name + "-gaussian", r -> gaussian(drawn(specimen, SIDE, r), 0.1, r)));
    }
    for (int photons : new int[] {5, 50, 2000}) {
      kinds.add(
          Kind.plane("culture-" + photons, r -> exposed(Scenes.culture(SIDE, r), photons, r)));
      kinds.add(
          Kind.plane("tissue-" + photons, r -> exposed(Scenes.tissue(SIDE, 1.3, r), photons, r)));
      kinds.add(
          Kind.plane(
              "sharp-tissue-" + photons, r -> exposed(Scenes.tissue(SIDE, 0.8, r), photons, r)));
      kinds.add(
          Kind.plane(
              "mottle-" + photons, r -> exposed(Scenes.mottle(SIDE, 0.3, 1.5, r), photons, r)));
      kinds.add(
          Kind.plane("puncta-" + photons, r -> exposed(Scenes.puncta(SIDE, 1.1, r), photons, r)));
      kinds.add(
          Kind.plane(
              "granules-" + photons, r -> exposed(Scenes.granules(SIDE, 40, 1, r), photons, r)));
    }
    kinds.add(Kind.plane("tissue-gaussian", r -> gaussian(Scenes.tissue(SIDE, 1, r), 0.05, r)));
    kinds.add(Kind.plane("brick-wall", PlainCaptures::brickWall));
    kinds.add(Kind.plane("small-48x48", r -> exposed(Scenes.culture(48, r), 20, r)));
    kinds.add(Kind.plane("large-512x512", r -> exposed(Scenes.culture(512, r), 20, r)));
    kinds.add(Kind.plane("faint-8-bit", PlainCaptures::faint));
    for (double level : new double[] {0.05, 0.3, 1, 3}) {
      kinds.add(Kind.plane("photon-counts-" + level, r -> counts(level, r)));
    }
    for (int peak : new int[] {10, 30, 100}) {
      kinds.add(Kind.plane("spots-peak-" + peak, r -> spots(peak, r)));
    }
    kinds.add(Kind.plane("photomultiplier", r -> Trial.of(pulses(r))));
    kinds.add(Kind.plane("dim-photomultiplier", PlainCaptures::dimPulses));
    kinds.add(Kind.stack("specks-tv", r -> specks(r).by(Method.TV)));
    kinds.add(Kind.stack("specks-tgv", r -> specks(r).by(Method.TGV)));
    return kinds;
  }

  static Picture drawn(Specimen specimen, int side, Random random) {
    return specimen.draw(side, side, 1, random.nextLong());
  }

  static Trial exposed(Picture scene, double photons, Random random) {
    return Trial.of(Shot.of(scene, photons, Shot.CAMERA, random.nextLong()));
  }

  static Trial gaussian(Picture scene, double sigma, Random random) {
    return Trial.of(new Shot(scene.noisy(sigma, random.nextLong()), scene));
  }

  /** Straight lines all over, whose spectrum is as even from place to place as that of noise. */
  private static Trial brickWall(Random random) {
    Picture.Formula wall =
        (x, y, z) -> y % 7 == 0 ? 160 : (x + 9 * (y / 7)) % 23 == 0 ? 130 : 80 + y / 7 % 5;
    return gaussian(Picture.of(SIDE, SIDE, 1, wall), 15, random);
  }

  /** Noise of under a grey level. */
  private static Trial faint(Random random) {
    Picture truth = Scenes.culture(SIDE, random).map(value -> 3.3 + 20 * value);
    return Trial.of(new Shot(truth.noisy(0.5, random.nextLong()), truth).stored(255));
  }

  private static Trial counts(double level, Random random) {
    Picture photons = Scenes.culture(SIDE, random).map(value -> level * (value + 0.1));
    Shot shot = COUNTER.shoot(photons, random.nextLong());
    Picture ground = Filters.blur(photons, 6, 6);
    double median = ground.values().sorted().skip(SIDE * SIDE / 2).findFirst().orElseThrow();
    Picture dark = ground.map(value -> value < median ? 1 : 0);
    double before = shot.noisy().with(dark, (a, b) -> a * b).mean();
    return Trial.of(shot)
        .measuring(
            "% more light in the dark half",
            u -> 100 * (u.with(dark, (a, b) -> a * b).mean() / before - 1));
  }

  private static Trial spots(int peak, Random random) {
    Spots spots = Spots.strewn(12, 1);
    Shot shot = new Detector(1, 0, 1.5).shoot(spots.photons(peak), random.nextLong());
    return Trial.of(shot)
        .measuring(
            "% more light in the spots",
            u -> 100 * (spots.light(u) / spots.light(shot.noisy()) - 1));
  }

  private static Shot pulses(Random random) {
    Picture photons = Scenes.culture(SIDE, random).map(value -> 0.3 + 4 * value);
    return new Detector(20, 100, 4).shootPulses(photons, random.nextLong()).stored(65535);
  }

  private static Trial dimPulses(Random random) {
    Picture photons = Detector.exposed(Scenes.tissue(SIDE, 1.5, random), 0.25);
    return Trial.of(new Detector(20, 100, 2).shootPulses(photons, random.nextLong()).stored(65535));
  }

  /** A speck stands a σ over both the truth and the median of its 3×3 pixels. */
  private static Trial specks(Random random) {
    Shot shot = pulses(random);
    double sigma = shot.sigma(Shot.Region.ALL);
    return Trial.of(shot)
        .measuring(
            "specks",
            u ->
                shot.count(
                    (x, y, z) ->
                        u.at(x, y, z) - shot.truth().at(x, y, z) > sigma
                            && u.at(x, y, z) - median(u, x, y) > sigma));
  }

  private static double median(Picture plane, int x, int y) {
    return IntStream.range(0, 9)
        .mapToDouble(i -> plane.at(inside(x + i % 3 - 1), inside(y + i / 3 - 1), 0))
        .sorted()
        .toArray()[4];
  }

  private static int inside(int position) {
    return Math.max(0, Math.min(SIDE - 1, position));
  }
}
