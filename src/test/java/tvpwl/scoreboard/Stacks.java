package tvpwl.scoreboard;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import tvpwl.Axes;
import tvpwl.testing.Detector;
import tvpwl.testing.Filters;
import tvpwl.testing.Filters.Interpolation;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Specimen;

/** Volumes, and stacks whose noise differs from plane to plane. */
final class Stacks {
  private Stacks() {}

  static List<Kind> kinds() {
    return List.of(
        Kind.stack("stack-fibres", r -> volume(Scenes.fibreVolume(14, 400, r), r)),
        Kind.stack("stack-spots", r -> volume(Scenes.fibreVolume(70, 1, r), r)),
        Kind.stack("stack-cells", r -> volume(Scenes.cellVolume(r), r)),
        Kind.stack("stack-discs", r -> volume(Specimen.DISCS.draw(128, 128, 24, r.nextLong()), r)),
        Kind.stack("stack-cells-xy", r -> volume(Scenes.cellVolume(r), r).along(Axes.XY)),
        Kind.stack("stack-of-copies", Stacks::copies),
        Kind.stack("stack-with-weak-hot-pixels", Stacks::weakHotPixels),
        Kind.plane("gain-rises-with-depth", Stacks::risingGain),
        Kind.plane("registered-movie", Stacks::registered));
  }

  static Shot stack(int planes, IntFunction<Shot> plane) {
    return Shot.stack(IntStream.range(0, planes).mapToObj(plane).toList());
  }

  private static Trial volume(Picture scene, Random random) {
    Picture photons = Scenes.withMeanOne(scene).map(value -> 5 * value);
    Shot shot = new Detector(2, 100, 2).shoot(photons, random.nextLong());
    return Trial.of(shot.stored(65535)).along(Axes.XYZ);
  }

  private static Trial copies(Random random) {
    Shot plane = ProcessedCaptures.culture(128, random);
    return Trial.of(stack(8, z -> plane)).along(Axes.XYZ);
  }

  /** They stand 8 σ high, which one plane cannot prove. */
  private static Trial weakHotPixels(Random random) {
    Shot sound = Shot.cells(128, 9, random.nextLong());
    Shot.Region weak = sound.scattered(0.005, random.nextLong());
    return DefectiveCaptures.removing(
        sound.with((x, y, z) -> sound.noisy().at(x, y, z) + (weak.has(x, y, z) ? 45 : 0)));
  }

  private static Trial risingGain(Random random) {
    Picture scene = Scenes.culture(128, random);
    IntFunction<Shot> plane =
        z -> {
          double gain = Math.pow(8, z / 11.0);
          Picture photons = scene.map(value -> (value + 0.1) * 40 / gain);
          return new Detector(4 * gain, 100, 2).shoot(photons, random.nextLong());
        };
    return Trial.of(stack(12, plane).stored(65535));
  }

  private static Trial registered(Random random) {
    Picture photons = Scenes.culture(128, random).map(value -> 20 * (value + 0.1));
    IntFunction<Shot> frame =
        t -> {
          double dx = t == 0 ? 0 : random.nextDouble(-3, 3);
          double dy = t == 0 ? 0 : random.nextDouble(-3, 3);
          Shot shot = Shot.CAMERA.shoot(photons, random.nextLong());
          return shot.both(picture -> Filters.shift(picture, dx, dy, Interpolation.LINEAR));
        };
    return Trial.of(stack(8, frame).stored(65535));
  }
}
