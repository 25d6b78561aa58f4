package tvpwl.noise;

/**
 * Finds the noise's spectrum under that of the flattest blocks.
 *
 * <p>Those blocks may still hold texture, and to call that noise would wipe it out. So power above
 * the finest frequencies' counts only as far as two things allow. It must be as even from block to
 * block as noise is. And the finest frequencies must show colour themselves: if they are level, the
 * detector's noise is white, and what rises out of it came through the lens.
 */
final class SpectrumFit {
  /** Power counts as noise up to the first unevenness, and as texture from the second on. */
  private static final double EVEN = 0.07;

  private static final double UNEVEN = 0.3;

  /** The share of those two that holds at the coarsest frequencies. */
  private static final double LEAST_LENIENCE = 0.35;

  /** The standard error of the unevenness, for one block. */
  private static final double UNEVENNESS_ERROR = 0.38;

  /** No lens passes frequencies beyond the first of these, and few pass much beyond the second. */
  private static final double FINEST = 0.81;

  private static final double FINE = 0.68;

  /** The most contrast among the finest frequencies that is put down to texture. */
  private static final double TEXTURE_COLOUR = 1.5;

  /** The share of its rise that the noise keeps where texture hides it. */
  private static final double CARRIED = 0.8;

  /** Even power of this many times the noise's may well be noise too, and the user is told. */
  private static final double SPARE = 2;

  /** The room that a scanner's blur along its lines takes. */
  private static final double WEAK_ROOM = 1;

  /** The standard errors within which a contrast between frequencies is chance. */
  private static final double CHANCE = 4.5;

  private final FlatBlocks flat;

  /** The number of mixed frequencies along an axis. */
  private final int side;

  /** Like all the tables here, it holds logarithms. */
  private final Table power;

  private SpectrumFit(FlatBlocks flat, int side) {
    this.flat = flat;
    this.side = side;
    power = new Table(side);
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
    double[] stripes = {fit.stripes(1, 0), fit.stripes(0, 1)};
    // Nearly all images end here, with a level floor that has no power to spare.
    if (fit.room(fit.power, 0, quantum) == 0 && fit.spare(fit.power, 0) < SPARE) {
      return Spectrum.white(stripes, false);
    }
    Table floor = fit.power.smoothed();
    Table unevenness = flat.unevenness();
    Table even = fit.even(floor, unevenness);
    double textured = fit.textured(unevenness);
    double room =
        Math.min(fit.room(fit.power, textured, quantum), fit.room(even, textured, quantum));
    // An image that is nothing but an even mottle is surely of that mottle.
    double evenVariance = flat.level * even.meanOfExponentials();
    boolean inDoubt = fit.spare(even, room) >= SPARE && blocks.contrast() > 4 * evenVariance;
    return room == 0
        ? Spectrum.white(stripes, inDoubt)
        : new Spectrum(floor, fit.limited(even, room), stripes, inDoubt);
  }

  /** All of a power, over the part of it that the room leaves to the noise. */
  private double spare(Table logs, double room) {
    return logs.meanOfExponentials() / limited(logs, room).meanOfExponentials();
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

  /** How far the noise's power may lie from its least, if it has this colour; 0 for white noise. */
  private double room(Table logs, double textured, double quantum) {
    double least = extreme(logs, FINEST, -1);
    // Straight structures fill the cells beside the axes, so the others must bear the colour out.
    double chance = CHANCE * Math.sqrt(2 / flat.worth) * cells() / side + 0.02;
    double evidence =
        Ramp.beyond(extreme(logs, FINEST, 1, 1) - extreme(logs, FINEST, -1, 1), chance);
    evidence = Math.max(evidence, tilt(logs));
    double colour =
        Math.max(0, Math.min(extreme(logs, FINEST, 1) - least, 2 * evidence) - textured);
    // Rounding alone is white too, but says nothing of the detector.
    double rounding = quantum / flat.level * quantum / 12 / StrictMath.exp(least);
    colour += 4 * Ramp.between(rounding, 0.35, 0.7);
    // A blur that is the same along both axes lifts the coarsest twice as far as one axis' finest.
    double room = colour * (2 + 1.5 * colour * (extreme(logs, FINE, 1) - least));

    // Noise is everywhere. Blobs on a quiet ground, within the blocks or between them, may be
    // blurred photons, but are more likely to be spots or cells.
    double empty =
        Math.max(Ramp.between(flat.kurtosis, 6, 12), 1 - Ramp.between(flat.share, 0.15, 0.22));
    return empty == 0 ? room : Math.min(room, WEAK_ROOM / (empty * empty));
  }

  /** The colour that texture may explain, to judge by the middle frequencies where it is plain. */
  private double textured(Table unevenness) {
    double uneven = 0;
    double logs = 0;
    int count = 0;
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        double radius = StrictMath.hypot(x + 1, y + 1) / (side + 1);
        if (radius > FINE / 2 && radius < FINE) {
          uneven += unevenness.at(x, y);
          logs += power.at(x, y);
          count++;
        }
      }
    }
    double rise = Math.max(0, logs / count - extreme(power, FINEST, -1));
    return Math.min(rise, TEXTURE_COLOUR) * Ramp.between(uneven / count, EVEN, UNEVEN);
  }

  /** The contrast that a weak correlation along one axis makes, where it is beyond chance. */
  private double tilt(Table logs) {
    int size = (side + 1) / 4;
    int coarse = size - 1;
    int fine = side - size;
    double corner = logs.mean(fine, side, fine, side);
    double across = logs.mean(coarse, coarse + size, fine, side) - corner;
    double down = logs.mean(fine, side, coarse, coarse + size) - corner;
    double chance = 2 / Math.sqrt(flat.worth) / size;
    double tilt = Math.max(across, down);
    return tilt * Ramp.between(tilt, 3 * chance, CHANCE * chance);
  }

  private int cells() {
    return side > 8 ? 5 : 3;
  }

  /** The greatest (1) or least (−1) mean power among the cells beyond a frequency. */
  private double extreme(Table logs, double beyond, int sign) {
    return extreme(logs, beyond, sign, 0);
  }

  /** The same from a first cell on, along both axes. */
  private double extreme(Table logs, double beyond, int sign, int first) {
    int cells = cells();
    double extreme = -Double.MAX_VALUE;
    for (int j = first; j < cells; j++) {
      for (int i = first; i < cells; i++) {
        int left = i * side / cells;
        int right = (i + 1) * side / cells;
        int top = j * side / cells;
        int bottom = (j + 1) * side / cells;
        if (StrictMath.hypot(left + right + 1, top + bottom + 1) >= beyond * (2 * side + 2)) {
          extreme = Math.max(extreme, sign * logs.mean(left, right, top, bottom));
        }
      }
    }
    return sign * extreme;
  }

  private Table limited(Table logs, double room) {
    double least = extreme(logs, FINEST, -1);
    Table noise = new Table(side);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        noise.set(x, y, Math.max(least - room, Math.min(least + room, logs.at(x, y))));
      }
    }
    return noise;
  }

  /** From fine to coarse, the noise follows the floor where that is even, and else levels off. */
  private Table even(Table floor, Table unevenness) {
    double chance = UNEVENNESS_ERROR / Math.sqrt(flat.worth);
    Table noise = new Table(side);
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
  private double carried(Table noise, int x, int y) {
    if (x + 2 >= side || y + 2 >= side) {
      return 0;
    }
    double rise =
        finer(noise, x, y, 0) - (finer(noise, x + 1, y, 0) + finer(noise, x, y + 1, 0)) / 2;
    return CARRIED * Math.max(0, rise) * (x + y + 3) / (x + y + 5);
  }

  /** The mean of the next finer frequencies, or the fallback at the finest. */
  private double finer(Table noise, int x, int y, double fallback) {
    if (x + 1 < side && y + 1 < side) {
      return (noise.at(x + 1, y) + noise.at(x, y + 1)) / 2;
    }
    return x + 1 < side || y + 1 < side ? noise.at(x + 1, y + 1) : fallback;
  }
}
