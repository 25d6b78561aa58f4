package tvpwl.scoreboard;

import static tvpwl.scoreboard.PlainCaptures.SIDE;
import static tvpwl.scoreboard.ProcessedCaptures.bell;

import java.util.List;
import java.util.Random;
import tvpwl.Axes;
import tvpwl.HotPixels;
import tvpwl.Method;
import tvpwl.testing.Detector;
import tvpwl.testing.Filters;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Specimen;

/** Captures whose noise depends on the place, and those whose texture only makes it seem so. */
final class UnevenCaptures {
  private UnevenCaptures() {}

  static List<Kind> kinds() {
    return List.of(
        Kind.plane("mosaic-short-tile", UnevenCaptures::mosaic),
        Kind.plane("mosaic-by-tv", random -> mosaic(random).by(Method.TV)),
        Kind.plane("mosaic-of-discs", UnevenCaptures::mosaicOfDiscs),
        Kind.plane("mosaic-long-tile", random -> shortAndLong(random, 0)),
        Kind.plane("mosaic-blurred", random -> shortAndLong(random, 0.7)),
        Kind.stack("mosaic-movie", UnevenCaptures::mosaicMovie),
        Kind.plane("flat-fielded", UnevenCaptures::flatFielded),
        Kind.plane("haze-subtracted", UnevenCaptures::haze),
        Kind.plane("ratio", UnevenCaptures::ratio),
        Kind.plane("textured-patch-0.5", random -> texturedPatch(random, 0.5)),
        Kind.plane("textured-patch-0.8", random -> texturedPatch(random, 0.8)));
  }

  /** Each pixel is exposed for a share of the time, and then scaled up again. */
  private static Shot rescaled(Picture photons, Picture exposure, Random random) {
    return Shot.CAMERA
        .shoot(photons.with(exposure, (a, b) -> a * b), random.nextLong())
        .both(picture -> picture.with(exposure, (value, share) -> (value - 100) / share + 100));
  }

  private static Picture lastQuarter(Picture like, double exposure) {
    return like.like((x, y, z) -> x >= like.width() / 2 && y >= like.height() / 2 ? exposure : 1);
  }

  /** One of four tiles had a quarter of the exposure, and was scaled to match. */
  /** Edges one pixel wide have much power at the highest frequencies, as a noisier tile has. */
  private static Trial mosaicOfDiscs(Random random) {
    Picture discs = Scenes.withMeanOne(PlainCaptures.drawn(Specimen.DISCS, SIDE, random));
    Picture photons = discs.map(value -> 10 + 100 * value);
    return Trial.of(rescaled(photons, lastQuarter(photons, 0.1), random));
  }

  private static Trial mosaic(Random random) {
    Picture photons = Scenes.culture(SIDE, random).map(value -> 10 + 20 * value);
    Picture exposure = lastQuarter(photons, 0.25);
    return Trial.of(rescaled(photons, exposure, random).stored(65535))
        .within((x, y, z) -> exposure.at(x, y, z) < 1);
  }

  /** Tissue in three upright tiles, exposed 1 : 3 : 9 and perhaps blurred, scored on all. */
  private static Trial shortAndLong(Random random, double blur) {
    Picture photons = Scenes.tissue(SIDE, 1.5, random).map(value -> 30 * value);
    Picture exposure = photons.like((x, y, z) -> x < 75 ? 1 / 3.0 : x < 190 ? 1 : 3);
    Shot shot = rescaled(photons, exposure, random);
    return Trial.of(blur > 0 ? shot.both(p -> Filters.blur(p, blur, blur)) : shot);
  }

  private static Trial mosaicMovie(Random random) {
    Picture still = Scenes.culture(128, random);
    Picture photons = Picture.of(128, 128, 24, (x, y, t) -> 10 + 20 * still.at(x, y, 0));
    Picture exposure = lastQuarter(photons, 0.25);
    return Trial.of(rescaled(photons, exposure, random))
        .along(Axes.XYT)
        .within((x, y, t) -> exposure.at(x, y, t) < 1);
  }

  /** The light falls to a fifth in the corners, which are scored. */
  private static Trial flatFielded(Random random) {
    Picture photons = Scenes.culture(SIDE, random).map(value -> 15 + 30 * value);
    Picture light = photons.like((x, y, z) -> bell(x - SIDE / 2, y - SIDE / 2, 100));
    return Trial.of(rescaled(photons, light, random)).within((x, y, z) -> light.at(x, y, z) < 0.4);
  }

  /** Even noise, and a third of the field with a sharp grain that is twice as strong. */
  private static Trial texturedPatch(Random random, double lens) {
    Picture grain = Filters.smoothNoise(Scenes.blank(SIDE, 1), random.nextLong(), lens, lens);
    Picture truth = grain.like((x, y, z) -> 100 + (x > 170 ? 20 * grain.at(x, y, z) : 0));
    return Trial.of(new Shot(truth.noisy(10, random.nextLong()), truth))
        .within((x, y, z) -> x > 170);
  }

  private static Trial haze(Random random) {
    Picture haze = Scenes.blank(SIDE, 1).like((x, y, z) -> 200 * bell(x - 90, y - 110, 50));
    Picture photons = Scenes.culture(SIDE, random).with(haze, (cell, h) -> 3 + h + 25 * cell);
    Shot shot = Shot.CAMERA.shoot(photons, random.nextLong());
    return Trial.of(shot.both(picture -> picture.with(haze, (value, h) -> value - 2 * h)))
        .within((x, y, z) -> haze.at(x, y, z) > 100);
  }

  /** One channel over another, within the cells. */
  private static Trial ratio(Random random) {
    Picture cells = Scenes.culture(SIDE, random);
    Picture truth = Filters.smoothNoise(cells, random.nextLong(), 10, 10).map(v -> 1.5 + v / 4);
    Detector camera = new Detector(2, 0, 2);
    Picture top = camera.capture(cells.with(truth, (a, b) -> 25 * a * b), random.nextLong());
    Picture bottom = camera.capture(cells.map(value -> 25 * value), random.nextLong());
    Picture noisy =
        top.with(bottom, (a, b) -> a / Math.max(b, 4))
            .with(cells, (value, cell) -> cell > 0.3 ? value : Double.NaN);
    return Trial.of(new Shot(noisy, truth))
        .with(settings -> settings.hotPixels(HotPixels.REMOVE))
        .within((x, y, z) -> cells.at(x, y, z) > 0.3);
  }
}
