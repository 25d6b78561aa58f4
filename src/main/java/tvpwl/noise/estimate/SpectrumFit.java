package tvpwl.noise.estimate;

import tvpwl.noise.Noise;
import tvpwl.noise.Ramp;

/**
 * Finds the noise's spectrum under that of the flattest blocks.
 *
 * <p>Those blocks may still hold texture, and to call that noise would wipe it out. So power above
 * the finest frequencies' counts only as far as two things allow. It must be as even from block to
 * block as noise is. And the finest frequencies must show colour themselves: see {@link
 * ColourLimit}.
 */
final class SpectrumFit {
  /** Power counts as noise up to the first unevenness, and as texture from the second on. */
  static final double EVEN = 0.07;

  static final double UNEVEN = 0.3;

  /** The share of those two that holds at the coarsest frequencies. */
  private static final double LEAST_LENIENCE = 0.35;

  /** The standard error of the unevenness, for one block. */
  private static final double UNEVENNESS_ERROR = 0.38;

  /** The share of its rise that the noise keeps where texture hides it. */
  private static final double CARRIED = 0.8;

  /** Even power of this many times the noise's may well be noise too, and the user is told. */
  private static final double SPARE = 2;

  private final FlatBlocks flat;

  /** The number of mixed frequencies along an axis. */
  private final int side;

  /** Like all the tables here, it holds logarithms. */
  private final FrequencyTable power;

  private SpectrumFit(FlatBlocks flat, int side) {
    this.flat = flat;
    this.side = side;
    power = new FrequencyTable(side);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        power.set(x, y, StrictMath.log(flat.power(x + 1, y + 1)));
      }
    }
  }

  /**
   * The spectrum in square blocks of at least 8 pixels.
   *
   * @param noise the model so far
   * @param quantum the step that the values are rounded to
   */
  static Spectrum of(NoiseBlocks blocks, Noise noise, double quantum) {
    FlatBlocks flat = new FlatBlocks(blocks, noise);
    SpectrumFit fit = new SpectrumFit(flat, blocks.basis.width - 1);
    ColourLimit limit = new ColourLimit(flat, fit.side, quantum);
    double[] stripes = {fit.stripes(1, 0), fit.stripes(0, 1)};
    // Nearly all images end here, with a level floor that has no power to spare.
    if (limit.room(fit.power, 0) == 0 && spare(limit, fit.power, 0) < SPARE) {
      return Spectrum.white(stripes, false);
    }
    FrequencyTable floor = fit.power.smoothed();
    FrequencyTable unevenness = flat.unevenness();
    FrequencyTable even = fit.even(floor, unevenness);
    double textured = limit.textured(fit.power, unevenness);
    double room = Math.min(limit.room(fit.power, textured), limit.room(even, textured));
    // An image that is nothing but an even mottle is surely of that mottle.
    double evenVariance = flat.level * even.meanOfExponentials();
    boolean inDoubt = spare(limit, even, room) >= SPARE && blocks.contrast() > 4 * evenVariance;
    return room == 0
        ? Spectrum.white(stripes, inDoubt)
        : new Spectrum(floor, limit.limited(even, room), stripes, inDoubt);
  }

  /** All of a power, over the part of it that the room leaves to the noise. */
  private static double spare(ColourLimit limit, FrequencyTable logs, double room) {
    return logs.meanOfExponentials() / limit.limited(logs, room).meanOfExponentials();
  }

  /** Offsets of whole lines add power to one row of coefficients alone. */
  private double stripes(int dx, int dy) {
    double along = 0;
    double beside = 0;
    for (int i = side / 3; i <= side; i++) {
      along += flat.power(i * dx, i * dy);
      beside += flat.power(i * dx + dy, i * dy + dx);
    }
    return Math.max(0, along / beside - 1) / (side + 1);
  }

  /** From fine to coarse, the noise follows the floor where that is even, and else levels off. */
  private FrequencyTable even(FrequencyTable floor, FrequencyTable unevenness) {
    double chance = UNEVENNESS_ERROR / Math.sqrt(flat.worth);
    FrequencyTable noise = new FrequencyTable(side);
    for (int y = side - 1; y >= 0; y--) {
      for (int x = side - 1; x >= 0; x--) {
        // At the coarsest frequencies any sign of texture counts, as most of an image is there.
        double lenience =
            LEAST_LENIENCE
                + (1 - LEAST_LENIENCE)
                    * Ramp.between(StrictMath.hypot(x + 1, y + 1) / (side + 1), 0.2, 0.45);
        double even =
            1 - Math.sqrt(Ramp.between((unevenness.at(x, y) - chance) / lenience, EVEN, UNEVEN));
        double finer = finer(noise, x, y, floor.at(x, y)) + carried(noise, x, y);
        double rise = Math.max(0, even * StrictMath.exp(floor.at(x, y) - finer) - 1);
        noise.set(x, y, Math.min(floor.at(x, y), finer + StrictMath.log1p(even * rise)));
      }
    }
    return noise;
  }

  /** Some of the rise that a bell would show here, to judge by the two next finer diagonals. */
  private double carried(FrequencyTable noise, int x, int y) {
    if (x + 2 >= side || y + 2 >= side) {
      return 0;
    }
    double rise =
        finer(noise, x, y, 0) - (finer(noise, x + 1, y, 0) + finer(noise, x, y + 1, 0)) / 2;
    return CARRIED * Math.max(0, rise) * (x + y + 3) / (x + y + 5);
  }

  /** The mean of the next finer frequencies, or the fallback at the finest. */
  private double finer(FrequencyTable noise, int x, int y, double fallback) {
    if (x + 1 < side && y + 1 < side) {
      return (noise.at(x + 1, y) + noise.at(x, y + 1)) / 2;
    }
    return x + 1 < side || y + 1 < side ? noise.at(x + 1, y + 1) : fallback;
  }
}
