package tvpwl.scoreboard;

import ij.plugin.filter.MaximumFinder;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.FloodFiller;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tvpwl.testing.Detector;
import tvpwl.testing.Filters;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;

/** Generated specimens, each with the number that a lab would take from it in ImageJ. */
final class LabJobs {
  private static final int SIDE = 384;
  private static final Detector CAMERA = new Detector(1, 100, 1.5);

  /** Of spots and of nuclei, in pixels. */
  private static final int SPOT_PITCH = 16;

  private static final int NUCLEUS_PITCH = 24;

  /** The planes of the photons are channels, which are denoised apart. */
  record LabJob(String name, Picture photons, ToDoubleFunction<Picture> number) {
    Shot shoot(long seed) {
      return CAMERA.shoot(photons, seed);
    }
  }

  private LabJobs() {}

  /** A dim specimen has a third of the bright one's photons. */
  static List<LabJob> all() {
    List<LabJob> jobs = new ArrayList<>();
    int[][] places = places(SPOT_PITCH, 3);
    Picture spots = spots(places);
    Picture nuclei = nuclei();
    Picture filaments = filaments(1);
    Picture others = filaments(2);
    Picture twoDyes =
        Picture.of(SIDE, SIDE, 2, (x, y, c) -> filaments.at(x, y, 0) + c * others.at(x, y, 0));
    for (String light : List.of("bright", "dim")) {
      double share = light.equals("dim") ? 1.0 / 3 : 1;
      Picture lit = spots.map(value -> share * (24 + 24 * value));
      jobs.add(new LabJob("spots counted, " + light, lit, image -> countSpots(image, places)));
      jobs.add(new LabJob("spots' width, " + light, lit, image -> width(image, places)));
      Picture stained = nuclei.map(value -> share * (6 + 6 * value));
      jobs.add(new LabJob("nuclei counted, " + light, stained, image -> areas(image).length));
      jobs.add(
          new LabJob(
              "nuclei's area, " + light,
              stained,
              image -> Arrays.stream(areas(image)).average().orElse(Double.NaN)));
      jobs.add(
          new LabJob(
              "filament length, " + light,
              filaments.map(value -> share * (12 + 18 * value)),
              LabJobs::length));
      jobs.add(
          new LabJob(
              "Pearson's coefficient, " + light,
              twoDyes.map(value -> share * (12 + 18 * value)),
              LabJobs::pearson));
    }
    jobs.sort(Comparator.comparing(LabJob::name));
    return jobs;
  }

  /** One in each square of a grid, off its middle by up to the jitter. */
  private static int[][] places(int pitch, int jitter) {
    Random random = new Random(pitch);
    int across = SIDE / pitch;
    return IntStream.range(0, across * across)
        .mapToObj(
            i ->
                IntStream.of(i % across, i / across)
                    .map(cell -> cell * pitch + pitch / 2 + random.nextInt(2 * jitter + 1) - jitter)
                    .toArray())
        .toArray(int[][]::new);
  }

  /** Gaussians of height 1, with σ = 1.4 pixels. */
  private static Picture spots(int[][] places) {
    Picture points = Picture.of(SIDE, SIDE, 1, (x, y, z) -> 0);
    Arrays.stream(places)
        .forEach(place -> points.set(place[0], place[1], 0, (float) (2 * Math.PI * 1.4 * 1.4)));
    return Filters.blur(points, 1.4, 1.4);
  }

  /** Discs of 7 to 9 pixels' radius and 0.8 to 1.2 in brightness, which nearly touch. */
  private static Picture nuclei() {
    int[][] places = places(NUCLEUS_PITCH, 2);
    double[] sizes = new Random(1).doubles(places.length).toArray();
    Picture discs =
        Picture.of(
            SIDE,
            SIDE,
            1,
            (x, y, z) -> {
              int i = x / NUCLEUS_PITCH + y / NUCLEUS_PITCH * (SIDE / NUCLEUS_PITCH);
              return Math.hypot(x - places[i][0], y - places[i][1]) < 7 + 2 * sizes[i]
                  ? 0.8 + 0.4 * sizes[sizes.length - 1 - i]
                  : 0;
            });
    return Filters.blur(discs, 1.2, 1.2);
  }

  /** Thirty gently bent lines of height 1, with σ = 1.2 pixels. */
  private static Picture filaments(long seed) {
    Random random = new Random(seed);
    Picture lines = Picture.of(SIDE, SIDE, 1, (x, y, z) -> 0);
    for (int line = 0; line < 30; line++) {
      double x = SIDE * random.nextDouble();
      double y = SIDE * random.nextDouble();
      double angle = 2 * Math.PI * random.nextDouble();
      for (int step = 0; step < 400; step++) {
        angle += 0.02 * random.nextGaussian();
        x += Math.cos(angle) / 2;
        y += Math.sin(angle) / 2;
        lines.set(Math.floorMod((int) x, SIDE), Math.floorMod((int) y, SIDE), 0, 2.5f);
      }
    }
    return Filters.blur(lines, 1.2, 1.2);
  }

  /** The spots' mean value at a distance along x and y, over the image's median. */
  private static double profile(Picture image, int[][] places, int distance) {
    double ground =
        image.values().sorted().skip(image.pixels().length / 2).findFirst().orElseThrow();
    return Arrays.stream(places)
        .mapToDouble(
            p ->
                (image.at(p[0] + distance, p[1], 0) + image.at(p[0], p[1] - distance, 0)) / 2
                    - ground)
        .average()
        .orElseThrow();
  }

  /** Find Maxima, with a prominence of 0.7 of the spots' mean height in this image. */
  private static double countSpots(Picture image, int[][] places) {
    return new MaximumFinder()
        .getMaxima(processor(image), 0.7 * profile(image, places, 0), false)
        .npoints;
  }

  /** The full width at half the height, of the spots' mean profile. */
  private static double width(Picture image, int[][] places) {
    double[] profile =
        IntStream.range(0, 5).mapToDouble(distance -> profile(image, places, distance)).toArray();
    int below =
        IntStream.range(1, 5).filter(i -> profile[i] < profile[0] / 2).findFirst().orElse(4);
    return 2 * (below - (profile[0] / 2 - profile[below]) / (profile[below - 1] - profile[below]));
  }

  private static FloatProcessor processor(Picture image) {
    return new FloatProcessor(image.width(), image.height(), image.pixels().clone());
  }

  /** Otsu's threshold. */
  private static ByteProcessor mask(Picture image) {
    FloatProcessor processor = processor(image);
    processor.setAutoThreshold("Otsu dark");
    return processor.createMask();
  }

  /** The areas of the connected objects that have at least so many pixels. */
  private static int[] objects(ByteProcessor mask, int least) {
    ImageProcessor labels = mask.convertToShort(false);
    FloodFiller filler = new FloodFiller(labels);
    int label = 255;
    for (int i = 0; i < SIDE * SIDE; i++) {
      if (labels.get(i) == 255) {
        labels.setValue(++label);
        filler.fill8(i % SIDE, i / SIDE);
      }
    }
    return Arrays.stream(labels.getHistogram()).skip(256).filter(area -> area >= least).toArray();
  }

  private static int[] areas(Picture image) {
    return objects(mask(image), 50);
  }

  /** The pixels of the skeleton, without pieces of under 10 pixels. */
  private static double length(Picture image) {
    ByteProcessor mask = mask(image);
    mask.skeletonize(255);
    return Arrays.stream(objects(mask, 10)).sum();
  }

  private static double pearson(Picture channels) {
    Picture one = channels.plane(0);
    Picture other = channels.plane(1);
    double meanOne = one.mean();
    double meanOther = other.mean();
    double covariance = one.with(other, (a, b) -> (a - meanOne) * (b - meanOther)).mean();
    return covariance
        / one.distance(one.map(a -> meanOne))
        / other.distance(other.map(b -> meanOther));
  }
}
