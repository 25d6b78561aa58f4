package tvpwl.scoreboard;

import static tvpwl.scoreboard.PlainCaptures.SIDE;
import static tvpwl.scoreboard.ProcessedCaptures.culture;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import tvpwl.HotPixels;
import tvpwl.Stripes;
import tvpwl.testing.Detector;
import tvpwl.testing.Filters;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Shot.Region;
import tvpwl.testing.Specimen;

/** Planes with masks, hot pixels or stripes, and sound ones that could be mistaken for those. */
final class DefectiveCaptures {
  private DefectiveCaptures() {}

  static List<Kind> kinds() {
    return List.of(
        Kind.plane("masked-offset-100", r -> masked(100, r)),
        Kind.plane("masked-offset-500", r -> masked(500, r)),
        Kind.plane("masked-to-specks", r -> painted(outsideDiscs(17, 3.5), 0, r)),
        Kind.plane(
            "mosaic-seams", r -> painted((x, y, z) -> x % 24 == 0 || (x + y) % 31 < 2, 0, r)),
        Kind.plane("padded", r -> painted((x, y, z) -> Math.abs(x - 128) + y > 200, 104, r)),
        Kind.plane("missing-pixels", DefectiveCaptures::missing),
        Kind.plane("saturated", DefectiveCaptures::saturated),
        Kind.plane("noise-under-a-level", DefectiveCaptures::roundedNoise),
        Kind.plane("photons-on-black", r -> Trial.of(photonsOnBlack(r))),
        Kind.plane("photons-on-white", r -> Trial.of(photonsOnBlack(r).both(p -> p.map(v -> -v)))),
        Kind.plane("smooth-noise-on-black", DefectiveCaptures::smoothNoiseOnBlack),
        Kind.plane("fading-to-black", DefectiveCaptures::fadingToBlack),
        Kind.plane("enlarged-nearest-4.0", DefectiveCaptures::enlarged),
        Kind.plane("fine-texture-kept", DefectiveCaptures::fineTexture),
        Kind.plane("fine-patch-kept", DefectiveCaptures::finePatch),
        Kind.plane("hot-pixels", DefectiveCaptures::hotPixelsKept),
        Kind.plane("hot-pixels-removed", r -> removed(0.01, v -> v + r.nextDouble(200, 3000), r)),
        Kind.plane("dead-pixels-removed", r -> removed(0.01, v -> 0, r)),
        Kind.plane("sharp-spots-kept", r -> spots(0.6, 500, 65535, r)),
        Kind.plane("sharpest-spots-kept", r -> spots(0.55, 500, 65535, r)),
        Kind.plane("dim-sharp-spots-kept", r -> spots(0.7, 40, 65535, r)),
        Kind.plane("clipped-spots-kept", r -> spots(1.1, 900, 255, r)),
        Kind.plane("thin-lines-kept", DefectiveCaptures::thinLines),
        Kind.plane("single-photons-kept", DefectiveCaptures::singlePhotons),
        Kind.plane("stripes-removed", r -> striped(x -> r.nextGaussian(0, 4), r)),
        Kind.plane("bad-column-removed", r -> striped(x -> x == 77 ? 60 : x % 2 * 6 - 3, r)),
        Kind.plane("straight-fibres-kept", DefectiveCaptures::straightFibres));
  }

  private static Region outsideDiscs(int pitch, double radius) {
    return (x, y, z) -> Math.hypot(x % pitch - pitch / 2, y % pitch - pitch / 2) > radius;
  }

  private static Trial masked(double offset, Random random) {
    Picture ripples =
        Scenes.blank(SIDE, 1).like((x, y, z) -> 20 + 10 * Math.sin(x / 2.0) * Math.sin(y / 2.5));
    Shot shot = new Detector(2, offset, 3).shoot(ripples, random.nextLong());
    return painted(shot, outsideDiscs(37, 8), 0);
  }

  private static Trial painted(Region mask, double value, Random random) {
    return painted(culture(SIDE, random), mask, value);
  }

  private static Trial painted(Shot shot, Region mask, double value) {
    return Trial.of(shot.stored(65535).filled(mask, value));
  }

  private static Trial missing(Random random) {
    Shot shot = culture(SIDE, random);
    Region lost = shot.scattered(0.1, random.nextLong());
    return Trial.of(shot.filled(lost, Double.NaN)).within((x, y, z) -> !lost.has(x, y, z));
  }

  private static Trial saturated(Random random) {
    Picture discs = PlainCaptures.drawn(Specimen.DISCS, SIDE, random);
    return Trial.of(Shot.of(discs, 150, Shot.CAMERA, random.nextLong()).stored(1000));
  }

  /** A camera of 8 bits whose noise is a quarter of a grey level. */
  private static Trial roundedNoise(Random random) {
    Picture truth = Scenes.culture(SIDE, random).map(value -> 10 + 6 * value);
    return Trial.of(new Shot(truth.noisy(0.25, random.nextLong()), truth).stored(255));
  }

  /** A photomultiplier whose black level hides all but the photons. */
  private static Shot photonsOnBlack(Random random) {
    Picture photons = Scenes.culture(SIDE, random).map(value -> 0.05 + value);
    return new Detector(30, 0, 0).shootPulses(photons, random.nextLong()).stored(4095);
  }

  /** Correlated noise, of which a subtracted background has clipped the lower half. */
  private static Trial smoothNoiseOnBlack(Random random) {
    Picture truth = Scenes.culture(SIDE, random).map(value -> 200 * value);
    Picture noisy = Detector.withBlurredNoise(truth, 30, 1.2, 1.2, random.nextLong());
    return Trial.of(new Shot(noisy, truth).stored(65535));
  }

  /** Cells that fade into a background of 0 with next to no noise, as after a deconvolution. */
  private static Trial fadingToBlack(Random random) {
    Picture cells = PlainCaptures.drawn(Specimen.CELLS, SIDE, random);
    double black = cells.values().min().orElseThrow();
    Picture truth = cells.map(value -> 1000 * (value - black));
    Picture noisy = truth.map(value -> value * random.nextGaussian(1, 1e-6));
    return Trial.of(new Shot(noisy, truth));
  }

  private static Trial enlarged(Random random) {
    Shot small = culture(SIDE / 4, random).stored(65535);
    return Trial.of(small.both(picture -> Filters.zoom(picture, 4, Filters.Interpolation.NEAREST)));
  }

  /** Cells whose texture is as fine as the pixels, as in an electron micrograph. */
  private static Trial fineTexture(Random random) {
    Picture cells = Scenes.culture(SIDE, random);
    Picture truth = cells.map(v -> 100 + (v > 0.5 ? random.nextGaussian(0, 20) : 0));
    return removing(new Shot(truth.noisy(2, random.nextLong()), truth).stored(255));
  }

  /** The same texture in a patch that is too small to pass for a noisier place. */
  private static Trial finePatch(Random random) {
    Picture truth =
        Scenes.blank(SIDE, 1)
            .like((x, y, z) -> 100 + (x / 24 == 4 && y / 24 == 4 ? random.nextGaussian(0, 20) : 0));
    return removing(new Shot(truth.noisy(2, random.nextLong()), truth).stored(255));
  }

  private static Shot spoilt(Shot sound, Region bad, DoubleUnaryOperator fault) {
    Picture noisy = sound.noisy();
    return sound
        .with(
            (x, y, z) ->
                bad.has(x, y, z) ? fault.applyAsDouble(noisy.at(x, y, z)) : noisy.at(x, y, z))
        .stored(65535);
  }

  private static Trial hotPixelsKept(Random random) {
    Shot sound = culture(SIDE, random);
    Region hot = sound.scattered(0.01, random.nextLong());
    return Trial.of(spoilt(sound, hot, value -> value + random.nextDouble(200, 3000)))
        .within((x, y, z) -> !hot.has(x, y, z));
  }

  private static Trial removed(double share, DoubleUnaryOperator fault, Random random) {
    Shot sound = culture(SIDE, random);
    return removing(spoilt(sound, sound.scattered(share, random.nextLong()), fault));
  }

  /** In a sound capture, each pixel that passes for a hot one then costs its light. */
  static Trial removing(Shot shot) {
    return Trial.of(shot).with(settings -> settings.hotPixels(HotPixels.REMOVE));
  }

  private static Trial spots(double width, double peak, double limit, Random random) {
    Picture photons = Scenes.puncta(SIDE, width, random).map(value -> 3 + peak * value);
    return removing(new Detector(1, 10, 1.5).shoot(photons, random.nextLong()).stored(limit));
  }

  private static Trial thinLines(Random random) {
    Picture photons =
        Scenes.blank(SIDE, 1).like((x, y, z) -> (x + y / 2) % 41 == 0 || y % 53 == 9 ? 300 : 5);
    return removing(Shot.CAMERA.shoot(photons, random.nextLong()).stored(65535));
  }

  private static Trial singlePhotons(Random random) {
    Picture photons = Detector.exposed(PlainCaptures.drawn(Specimen.CELLS, SIDE, random), 0.1);
    return removing(new Detector(30, 50, 2).shootPulses(photons, random.nextLong()).stored(65535));
  }

  private static Trial striped(DoubleUnaryOperator offset, Random random) {
    return striped(culture(SIDE, random), offset);
  }

  private static Trial striped(Shot sound, DoubleUnaryOperator offset) {
    Picture offsets = Picture.of(SIDE, 1, 1, (x, y, z) -> offset.applyAsDouble(x));
    return Trial.of(sound.with((x, y, z) -> sound.noisy().at(x, y, z) + offsets.at(x, 0, 0)))
        .with(settings -> settings.stripes(Stripes.COLUMNS));
  }

  /** A fibre, an edge and a slope that run along the stripes. */
  private static Trial straightFibres(Random random) {
    Picture truth =
        Scenes.blank(SIDE, 1)
            .like(
                (x, y, z) ->
                    0.3 * x + 40 * Math.exp(-Math.pow((x - 60) / 1.4, 2) / 2) + (x > 150 ? 30 : 0));
    return striped(
        new Shot(truth.noisy(5, random.nextLong()), truth), x -> random.nextGaussian(0, 4));
  }
}
