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

  /** The standard error of the unevenness, for one block. */
  private static final double UNEVENNESS_ERROR = 0.38;

  /** No lens passes frequencies beyond the first of these, and few pass much beyond the second. */
  private static final double FINEST = 0.81;

  private static final double FINE = 0.68;

  /** The standard errors within which a contrast between frequencies is chance. */
  private static final double CHANCE = 4.5;

  private final FlatBlocks flat;

  /** The number of mixed frequencies along an axis. */
  private final int side;

  /** The logarithms of the least and most power in cells of the finest, and most of the fine. */
  private double least = Double.MAX_VALUE;

  private double mostFinest = -Double.MAX_VALUE;
  private double mostFine = -Double.MAX_VALUE;

  private final Table power;

  private SpectrumFit(FlatBlocks flat, int side) {
    this.flat = flat;
    this.side = side;
    power = new Table(side);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        power.set(x, y, flat.power(x + 1, y + 1));
      }
    }
  }

  /**
   * The spectrum in square blocks of at least 8 pixels.
   *
   * @param noise the model so far, which was measured with the known spectrum
   * @param quantum the step that the values are rounded to
   */
  static Spectrum of(NoiseBlocks blocks, Noise noise, Spectrum known, double quantum) {
    FlatBlocks flat = new FlatBlocks(blocks, noise, known);
    SpectrumFit fit = new SpectrumFit(flat, blocks.basis.width - 1);
    double[] stripes = {fit.stripes(1, 0), fit.stripes(0, 1)};
    double room = fit.room(quantum);
    if (room == 0) {
      return Spectrum.white(stripes);
    }
    Table floor = fit.floor();
    return new Spectrum(floor, fit.noise(floor, room), stripes);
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

  /** How far the logarithm of the noise's power may lie from its least; 0 for white noise. */
  private double room(double quantum) {
    int cells = side > 8 ? 5 : 3;
    for (int j = 0; j < cells; j++) {
      for (int i = 0; i < cells; i++) {
        addCell(i * side / cells, (i + 1) * side / cells, j * side / cells, (j + 1) * side / cells);
      }
    }
    double chance = CHANCE * Math.sqrt(2 / flat.worth) * cells / side + 0.02;
    double colour = Ramp.beyond(mostFinest - least, chance);
    // Rounding alone is white too, but says nothing of the detector.
    double rounding = quantum / flat.level * quantum / 12 / StrictMath.exp(least);
    colour += 4 * Ramp.between(rounding, 0.35, 0.7);
    // A blur that is the same along both axes lifts the coarsest twice as far as one axis' finest.
    return colour * (2 + 1.5 * colour * (mostFine - least));
  }

  private void addCell(int left, int right, int top, int bottom) {
    double sum = 0;
    for (int y = top; y < bottom; y++) {
      for (int x = left; x < right; x++) {
        sum += power.at(x, y);
      }
    }
    double log = StrictMath.log(sum / ((right - left) * (bottom - top)));
    double radius = StrictMath.hypot(left + right + 1, top + bottom + 1) / (2 * side + 2);
    if (radius >= FINEST) {
      least = Math.min(least, log);
      mostFinest = Math.max(mostFinest, log);
    }
    mostFine = radius >= FINE ? Math.max(mostFine, log) : mostFine;
  }

  private Table floor() {
    Table logs = new Table(side);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        logs.set(x, y, StrictMath.log(power.at(x, y)));
      }
    }
    return logs.smoothed();
  }

  /** From fine to coarse, the noise follows the floor where that is even, and else stays level. */
  private Table noise(Table floor, double room) {
    Table unevenness = flat.unevenness();
    double chance = UNEVENNESS_ERROR / Math.sqrt(flat.worth);
    Table noise = new Table(side);
    for (int y = side - 1; y >= 0; y--) {
      for (int x = side - 1; x >= 0; x--) {
        double even = 1 - Math.sqrt(Ramp.between(unevenness.at(x, y) - chance, EVEN, UNEVEN));
        double finer = finer(noise, x, y, floor.at(x, y));
        double rise = Math.max(0, even * StrictMath.exp(floor.at(x, y) - finer) - 1);
        double log = Math.min(floor.at(x, y), finer + StrictMath.log1p(even * rise));
        noise.set(x, y, Math.max(least - room, Math.min(least + room, log)));
      }
    }
    return noise;
  }

  /** The mean of the next finer frequencies, or the fallback at the finest. */
  private double finer(Table noise, int x, int y, double fallback) {
    if (x + 1 < side && y + 1 < side) {
      return (noise.at(x + 1, y) + noise.at(x, y + 1)) / 2;
    }
    return x + 1 < side || y + 1 < side ? noise.at(x + 1, y + 1) : fallback;
  }
}
