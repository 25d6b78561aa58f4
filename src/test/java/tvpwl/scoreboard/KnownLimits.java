package tvpwl.scoreboard;

import static tvpwl.scoreboard.PlainCaptures.SIDE;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Spots;

/** Captures that the default is known to harm or not to help, each with the measure of that. */
final class KnownLimits {
  private static final Detector COUNTER = new Detector(1, 0, 1.5);
  private static final Spots SPOTS = Spots.strewn(8, 1);

  /** Of {@link Spots}, in photons. */
  private static final double GROUND = 10;

  /** The noise of that ground. */
  private static final double SD = Math.sqrt(GROUND + 1.5 * 1.5);

  private KnownLimits() {}

  static List<Kind> kinds() {
    return List.of(
        Kind.plane("limit-sim-frame", KnownLimits::simFrame),
        Kind.plane("limit-molecule-width", r -> molecules(r, "% wider", KnownLimits::width)),
        Kind.plane("limit-molecule-place", r -> molecules(r, "% more error", KnownLimits::error)),
        Kind.plane("limit-faint-spots", KnownLimits::faintSpots),
        Kind.plane("limit-jpeg", KnownLimits::jpeg),
        Kind.plane("limit-ripple", KnownLimits::ripple));
  }

  /** Cells of about 22 photons under stripes that the lens has left with a contrast of 20 %. */
  private static Trial simFrame(Random random) {
    Picture even = Scenes.culture(SIDE, random).map(value -> 2 + 20 * value);
    Picture stripes = wave(3.3, random).with(even, (wave, photons) -> 0.2 * wave * photons);
    Shot shot = Shot.CAMERA.shoot(even.with(stripes, Double::sum), random.nextLong());
    return Trial.of(shot).measuring("% of modulation", u -> kept(stripes, shot, u));
  }

  /** A ripple as high as the noise's standard deviation. */
  private static Trial ripple(Random random) {
    Shot clean = ProcessedCaptures.culture(SIDE, random);
    double sigma = clean.sigma(Shot.Region.ALL);
    Picture ripple = wave(7, random).map(wave -> sigma * wave);
    Shot shot = new Shot(clean.noisy().with(ripple, Double::sum), clean.truth());
    return Trial.of(shot).measuring("% of ripple", u -> kept(ripple, shot, u));
  }

  /** A slanted sine with this period in pixels. */
  private static Picture wave(double period, Random random) {
    double angle = random.nextDouble(0.2, 1.4);
    double alongX = 2 * Math.PI / period * Math.cos(angle);
    double alongY = 2 * Math.PI / period * Math.sin(angle);
    return Picture.of(SIDE, SIDE, 1, (x, y, z) -> Math.sin(alongX * x + alongY * y));
  }

  /** The amplitude of a pattern in the result, in percent of that in the capture. */
  private static double kept(Picture pattern, Shot shot, Picture result) {
    double mean = shot.noisy().mean();
    ToDoubleFunction<Picture> amplitude = p -> p.with(pattern, (a, b) -> (a - mean) * b).mean();
    return 100 * amplitude.applyAsDouble(result) / amplitude.applyAsDouble(shot.noisy());
  }

  private static Trial faintSpots(Random random) {
    double peak = 2.5 * SD;
    ToDoubleFunction<Picture> lost =
        u ->
            Arrays.stream(SPOTS.places())
                .filter(at -> u.at(at[0], at[1], 0) - GROUND < peak / 4)
                .count();
    return Trial.of(COUNTER.shoot(SPOTS.photons(peak), random.nextLong()))
        .measuring("of 64 under a quarter", lost);
  }

  /** Spots of 5 SD, and by how many percent a figure of their Gaussian fits grows. */
  private static Trial molecules(Random random, String name, ToDoubleFunction<double[]> figure) {
    Shot shot = COUNTER.shoot(SPOTS.photons(5 * SD), random.nextLong());
    ToDoubleFunction<Picture> mean =
        p -> Row.mean(Arrays.stream(SPOTS.places()).map(at -> fit(p, at)).toList(), figure);
    return Trial.of(shot)
        .measuring(name, u -> 100 * (mean.applyAsDouble(u) / mean.applyAsDouble(shot.noisy()) - 1));
  }

  private static double error(double[] fit) {
    return Math.hypot(fit[0], fit[1]);
  }

  private static double width(double[] fit) {
    return fit[2];
  }

  /** The offsets in x and y and the width of the least-squares Gaussian, by a compass search. */
  private static double[] fit(Picture picture, int[] at) {
    double[] best = {0, 0, 1.5};
    for (double step = 0.25; step > 0.002; step *= 0.8) {
      for (int move = 0; move < 6; move++) {
        double[] next = best.clone();
        next[move / 2] += move % 2 == 0 ? step : -step;
        best = explained(picture, at, next) > explained(picture, at, best) ? next : best;
      }
    }
    return best;
  }

  /** The root of the sum of squares that a Gaussian of the best height explains in 11×11 pixels. */
  private static double explained(Picture picture, int[] at, double[] fit) {
    double product = 0;
    double squares = 0;
    for (int y = -5; y <= 5; y++) {
      for (int x = -5; x <= 5; x++) {
        double bell = Math.exp(-Math.pow(Math.hypot(x - fit[0], y - fit[1]) / fit[2], 2) / 2);
        product += bell * (picture.at(at[0] + x, at[1] + y, 0) - GROUND);
        squares += bell * bell;
      }
    }
    return product / Math.sqrt(squares);
  }

  /** At quality 75, which is ImageIO's default. The noise is about 2 grey levels. */
  private static Trial jpeg(Random random) {
    Picture photons = Scenes.culture(SIDE, random).map(value -> 10 + 60 * value);
    Shot raw = new Detector(0.5, 10, 1.5).shoot(photons, random.nextLong()).stored(255);
    BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setPixels(0, 0, SIDE, SIDE, raw.noisy().pixels());
    try {
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      ImageIO.write(image, "jpeg", file);
      BufferedImage read = ImageIO.read(new ByteArrayInputStream(file.toByteArray()));
      return Trial.of(raw.with((x, y, z) -> read.getRaster().getSample(x, y, 0)))
          .measuring("dB without JPEG", u -> Trial.of(raw).score().gain());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
