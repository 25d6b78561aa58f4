package tvpwl.testing;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tvpwl.Denoiser;
import tvpwl.Result;
import tvpwl.Settings;

/** A generated capture with its truth, and the ways in which a lab spoils one. */
public record Shot(Picture noisy, Picture truth) {
  public static final Detector CAMERA = new Detector(2, 100, 3);

  /** Picks some pixels. */
  public interface Region {
    Region ALL = (x, y, z) -> true;

    boolean has(int x, int y, int z);
  }

  /** A specimen with this many photons in the mean pixel, in whole numbers. */
  public static Shot of(Picture scene, double photons, Detector detector, long seed) {
    Picture exposed = Detector.exposed(scene, photons);
    return new Shot(detector.capture(exposed, seed).map(Math::rint), detector.expected(exposed));
  }

  public static Shot cells(int side, int depth, long seed) {
    return of(Specimen.CELLS.draw(side, side, depth), 10, CAMERA, seed);
  }

  /** With one value painted over a region of both. */
  public Shot filled(Region region, double value) {
    return new Shot(paint(noisy, region, value), paint(truth, region, value));
  }

  /** With the same change to both. */
  public Shot both(UnaryOperator<Picture> change) {
    return new Shot(change.apply(noisy), change.apply(truth));
  }

  /** As a file of whole numbers from 0 to this limit holds it. */
  public Shot stored(double limit) {
    Shot clipped = both(picture -> picture.map(value -> Math.max(0, Math.min(limit, value))));
    return new Shot(clipped.noisy.map(Math::rint), clipped.truth);
  }

  /** The planes of some shots of one size, as a stack. */
  public static Shot stack(List<Shot> planes) {
    Picture first = planes.get(0).noisy;
    Picture all = Picture.of(first.width(), first.height(), planes.size(), (x, y, z) -> 0);
    return new Shot(
        all.like((x, y, z) -> planes.get(z).noisy.at(x, y, 0)),
        all.like((x, y, z) -> planes.get(z).truth.at(x, y, 0)));
  }

  /** The RMS of the noise within a region. */
  public double sigma(Region region) {
    return Math.sqrt(squaredError(noisy, region) / count(region));
  }

  /** With the noisy pixels changed. */
  public Shot with(Picture.Formula formula) {
    return new Shot(noisy.like(formula), truth);
  }

  /** A share of the places in a plane, the same in every plane. */
  public Region scattered(double share, long seed) {
    Random random = new Random(seed);
    double[] draws = random.doubles((long) noisy.width() * noisy.height()).toArray();
    return (x, y, z) -> draws[x + noisy.width() * y] < share;
  }

  public Result run(Settings.Builder settings) {
    return new Denoiser(settings.build()).denoise(noisy.img());
  }

  /** The fall in the error within a region, in decibels. */
  public double gain(Picture result, Region region) {
    return 10 * Math.log10(squaredError(noisy, region) / squaredError(result, region));
  }

  public double gain(Settings.Builder settings) {
    return gain(noisy.denoised(settings), Region.ALL);
  }

  /** The gain of a blur of each plane that was tuned on the truth. */
  public double blurGain() {
    return gain(Rivals.tunedBlur(noisy, truth), Region.ALL);
  }

  public Shot plane(int z) {
    return new Shot(noisy.plane(z), truth.plane(z));
  }

  /** The number of pixels in a region that a result has changed. */
  public long changed(Picture result, Region region) {
    return indices(region).filter(i -> result.pixels()[i] != noisy.pixels()[i]).count();
  }

  public long count(Region region) {
    return indices(region).count();
  }

  private double squaredError(Picture picture, Region region) {
    return indices(region)
        .mapToDouble(i -> Math.pow((double) picture.pixels()[i] - truth.pixels()[i], 2))
        .sum();
  }

  private IntStream indices(Region region) {
    int width = noisy.width();
    int height = noisy.height();
    return IntStream.range(0, noisy.pixels().length)
        .filter(i -> region.has(i % width, i / width % height, i / width / height));
  }

  private Picture paint(Picture picture, Region region, double value) {
    return noisy.like((x, y, z) -> region.has(x, y, z) ? value : picture.at(x, y, z));
  }
}
