package tvpwl.scoreboard;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import tvpwl.testing.Picture;

/**
 * A kind of capture. Each seed gives another specimen with other noise.
 *
 * @param fitted the number of seeds, from 0 on, that constants and rules may be fitted to
 * @param heldOut the number of further seeds, which are only ever scored
 */
public record Kind(String name, int fitted, int heldOut, IntFunction<Trial> bySeed) {
  /** A comma in a file's name would break the saved run. */
  public Kind {
    name = name.replace(',', '_');
  }

  static Kind of(String name, int fitted, int heldOut, Function<Random, Trial> generator) {
    return new Kind(name, fitted, heldOut, seed -> generator.apply(random(name, seed)));
  }

  /** A kind that is quick enough for four seeds of either sort. */
  static Kind plane(String name, Function<Random, Trial> generator) {
    return of(name, 4, 4, generator);
  }

  /** A slower kind, with two of either sort. */
  static Kind stack(String name, Function<Random, Trial> generator) {
    return of(name, 2, 2, generator);
  }

  /** A kind with one seed of either sort for each image. */
  static Kind on(String name, List<Picture> images, BiFunction<Picture, Random, Trial> generator) {
    int count = images.size();
    return new Kind(
        name, count, count, seed -> generator.apply(images.get(seed % count), random(name, seed)));
  }

  /** All that need no files. */
  public static List<Kind> generated() {
    return Stream.of(
            PlainCaptures.kinds(),
            ProcessedCaptures.kinds(),
            UnevenCaptures.kinds(),
            DefectiveCaptures.kinds(),
            KnownLimits.kinds(),
            Stacks.kinds(),
            Movies.kinds())
        .flatMap(List::stream)
        .toList();
  }

  public static Kind named(String name) {
    return generated().stream().filter(kind -> kind.name.equals(name)).findFirst().orElseThrow();
  }

  /** Java's generator starts alike for neighbouring seeds, so they are mixed first. */
  private static Random random(String name, int seed) {
    return new Random(new SplittableRandom(1000L * name.hashCode() + seed).nextLong());
  }
}
