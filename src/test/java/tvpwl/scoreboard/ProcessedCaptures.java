package tvpwl.scoreboard;

import static tvpwl.scoreboard.PlainCaptures.SIDE;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import tvpwl.testing.Detector;
import tvpwl.testing.Draws;
import tvpwl.testing.Filters;
import tvpwl.testing.Filters.Interpolation;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Specimen;

/** Planes whose noise a detector's electronics or a lab's processing has changed. */
final class ProcessedCaptures {
  private ProcessedCaptures() {}

  static List<Kind> kinds() {
    List<Kind> kinds = new ArrayList<>();
    kinds.add(Kind.plane("inverted", ProcessedCaptures::inverted));
    kinds.add(Kind.plane("tone-curve", ProcessedCaptures::toneCurve));
    kinds.add(Kind.plane("clipped-ground", ProcessedCaptures::clippedGround));
    kinds.add(Kind.plane("clipped-both-ends", ProcessedCaptures::clippedAtBothEnds));
    kinds.add(Kind.plane("clipped-and-correlated", ProcessedCaptures::clippedAndCorrelated));
    for (double width : new double[] {0.45, 0.7, 1.2}) {
      kinds.add(Kind.plane("blurred-" + width, r -> blurred(culture(SIDE, r), width, width)));
      kinds.add(Kind.plane("blurred-tissue-" + width, r -> blurred(tissue(r), width, width)));
    }
    kinds.add(Kind.plane("scanner-blur", r -> blurred(culture(SIDE, r), 0.4, 0)));
    kinds.add(Kind.plane("scanner-blur-tissue", r -> blurred(tissue(r), 0.5, 0)));
    kinds.add(Kind.plane("correlated-cells", r -> draw(Draws.CORRELATED, Specimen.CELLS, r)));
    kinds.add(Kind.plane("correlated-discs", r -> draw(Draws.CORRELATED, Specimen.DISCS, r)));
    kinds.add(Kind.plane("correlated-fibres", r -> draw(Draws.CORRELATED, Specimen.FILAMENTS, r)));
    kinds.add(Kind.plane("correlated-over-white", ProcessedCaptures::correlatedOverWhite));
    kinds.add(Kind.plane("faint-and-correlated", ProcessedCaptures::faintAndCorrelated));
    kinds.add(Kind.plane("disc-filtered", r -> discFiltered(culture(SIDE, r))));
    kinds.add(Kind.plane("disc-filtered-tissue", r -> discFiltered(dimTissue(r))));
    kinds.add(Kind.plane("sharpened", ProcessedCaptures::sharpened));
    for (Interpolation by : Interpolation.values()) {
      for (double zoom : new double[] {1.5, 2, 3}) {
        kinds.add(
            Kind.plane(
                "enlarged-" + by.name().toLowerCase(Locale.ROOT) + "-" + zoom,
                r -> Trial.of(culture(128, r).both(p -> Filters.zoom(p, zoom, by)).stored(65535))));
      }
    }
    kinds.add(Kind.plane("tomogram", r -> draw(Draws.TOMOGRAM, Specimen.CELLS, r)));
    kinds.add(Kind.plane("smeared-photons", ProcessedCaptures::smeared));
    return kinds;
  }

  /** With 2 photons in the ground, and about 22 in a cell. */
  static Shot culture(int side, Random random) {
    return Shot.CAMERA.shoot(Scenes.culture(side, random).map(v -> 2 + 20 * v), random.nextLong());
  }

  private static Shot tissue(Random random) {
    return Shot.CAMERA.shoot(Scenes.tissue(SIDE, 1.5, random).map(v -> 15 * v), random.nextLong());
  }

  private static Shot dimTissue(Random random) {
    return Shot.CAMERA.shoot(Scenes.tissue(SIDE, 3, random).map(v -> 6 * v), random.nextLong());
  }

  /**
   * Noise with a ring-shaped notch in its spectrum, as a colour camera's interpolation leaves it.
   */
  private static Trial discFiltered(Shot shot) {
    return Trial.of(shot.both(picture -> Filters.disc(picture, 1)));
  }

  private static Trial draw(Draws noise, Specimen specimen, Random random) {
    return Trial.of(noise.draw(PlainCaptures.drawn(specimen, SIDE, random), random.nextLong()));
  }

  private static Trial blurred(Shot shot, double alongX, double alongY) {
    return Trial.of(shot.both(picture -> Filters.blur(picture, alongX, alongY)).stored(65535));
  }

  private static Trial inverted(Random random) {
    Picture photons = Scenes.culture(SIDE, random).map(value -> 2 + 20 * value);
    Shot shot = new Detector(4, 10, 3).shoot(photons, random.nextLong()).stored(255);
    return Trial.of(shot.both(picture -> picture.map(value -> 255 - value)));
  }

  /** A gamma of 2.2, under which the variance first rises with the intensity, and then falls. */
  private static Trial toneCurve(Random random) {
    Picture photons = Scenes.culture(SIDE, random).map(value -> 8 + 100 * value);
    Shot shot = new Detector(1, 0, 3).shoot(photons, random.nextLong());
    return Trial.of(
        shot.both(picture -> picture.map(v -> 255 * Math.pow(Math.max(0, v) / 400, 1 / 2.2)))
            .stored(255));
  }

  /** An offset that is set too low, and a gain that is set too high. */
  private static Trial clippedGround(Random random) {
    Picture photons = Scenes.culture(SIDE, random).map(value -> 2 + 20 * value);
    return Trial.of(new Detector(8, -14, 6).shoot(photons, random.nextLong()).stored(255));
  }

  /** A stretched contrast, which leaves the middle greys far noisier than black and white. */
  private static Trial clippedAtBothEnds(Random random) {
    Picture scene = Filters.smoothNoise(Scenes.blank(SIDE, 1), random.nextLong(), 12, 12);
    Picture light = scene.map(value -> 128 + 150 * Math.tanh(2 * value));
    Picture stored = light.noisy(25, random.nextLong()).map(v -> Math.max(0, Math.min(255, v)));
    // The truth is the mean of endless such captures.
    Picture truth = light.map(v -> meanAboveZero(v, 25) - meanAboveZero(v - 255, 25));
    return Trial.of(new Shot(stored.map(Math::rint), truth));
  }

  /** The mean of max(x, 0) for a Gaussian x, by the logistic approximation. */
  private static double meanAboveZero(double mean, double sigma) {
    double scale = sigma / 1.74;
    return scale * Math.log1p(Math.exp(mean / scale));
  }

  private static Trial clippedAndCorrelated(Random random) {
    Picture blobs =
        Scenes.blank(SIDE, 1)
            .like((x, y, z) -> 150 * (bell(x - 60, y - 60, 12) + bell(x - 190, y - 150, 12)));
    Picture truth = blobs.like((x, y, z) -> blobs.at(x, y, 0) - 4 + x / 32.0);
    Picture noise =
        Filters.smoothNoise(blobs, random.nextLong(), 0.6, 0.6)
            .with(blobs, (grain, blob) -> grain * Math.sqrt(0.7 + 0.1 * blob));
    return Trial.of(new Shot(truth.with(noise, Double::sum), truth).stored(255));
  }

  static double bell(double dx, double dy, double width) {
    return Math.exp(-(dx * dx + dy * dy) / (2 * width * width));
  }

  /** Blurred photons under white read noise, as behind an intensifier. */
  private static Trial correlatedOverWhite(Random random) {
    Shot shot = culture(SIDE, random).both(picture -> Filters.blur(picture, 0.7, 0.7));
    return Trial.of(new Shot(shot.noisy().noisy(1, random.nextLong()), shot.truth()));
  }

  private static Trial faintAndCorrelated(Random random) {
    Picture truth = Scenes.culture(SIDE, random).map(value -> 3.3 + 20 * value);
    Picture noisy = Detector.withBlurredNoise(truth, 0.7, 0.8, 0.8, random.nextLong());
    return Trial.of(new Shot(noisy, truth).stored(255));
  }

  /** An unsharp mask, which makes neighbours' noise anticorrelated. */
  private static Trial sharpened(Random random) {
    return Trial.of(
        culture(SIDE, random).both(p -> p.with(Filters.blur(p, 1, 1), (a, b) -> 2 * a - b)));
  }

  private static Trial smeared(Random random) {
    Picture photons = Scenes.culture(SIDE, random).map(value -> 0.05 + value);
    Shot pulses = new Detector(200, 300, 0).shootPulses(photons, random.nextLong());
    Shot shot = pulses.both(picture -> Filters.smear(picture, 0.5));
    return Trial.of(new Shot(shot.noisy().noisy(6, random.nextLong()), shot.truth()).stored(65535));
  }
}
