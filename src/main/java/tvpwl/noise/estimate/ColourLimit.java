package tvpwl.noise.estimate;

import tvpwl.noise.Ramp;

/**
 * How far from white a noise may be, to judge by its finest frequencies. If those are level, the
 * detector's noise is white, and what rises out of it came through the lens. Powers are logarithms.
 */
final class ColourLimit {
  /** No lens passes frequencies beyond the first of these, and few pass much beyond the second. */
  private static final double FINEST = 0.81;

  private static final double FINE = 0.68;

  /** The most contrast among the finest frequencies that is put down to texture. */
  private static final double TEXTURE_COLOUR = 1.5;

  /** The contrast that a scanner's blur makes among the finest frequencies. */
  private static final double SCANNER_COLOUR = 0.2;

  /** The room that a scanner's blur along its lines takes. */
  private static final double WEAK_ROOM = 1;

  /** The standard errors within which a contrast between frequencies is chance. */
  private static final double CHANCE = 4.5;

  private final FlatBlocks flat;
  private final int side;
  private final double quantum;

  /** For tables of this side, and values that are rounded to this step. */
  ColourLimit(FlatBlocks flat, int side, double quantum) {
    this.flat = flat;
    this.side = side;
    this.quantum = quantum;
  }

  /** How far the noise's power may lie from its least, if it has this colour; 0 for white noise. */
  double room(FrequencyTable logs, double textured) {
    double least = extreme(logs, FINEST, -1);
    // Straight structures fill the cells beside the axes, so the others must bear the colour out.
    double chance = CHANCE * Math.sqrt(2 / flat.worth) * cells() / side + 0.02;
    double evidence =
        Ramp.beyond(extreme(logs, FINEST, 1, 1) - extreme(logs, FINEST, -1, 1), chance);
    double across = tilt(logs, true);
    double down = tilt(logs, false);
    evidence = Math.max(evidence, Math.max(across, down));
    double colour =
        Math.max(0, Math.min(extreme(logs, FINEST, 1) - least, 2 * evidence) - textured);
    // A scanner blurs a little along its lines alone, which texture rarely does.
    colour = Math.max(colour, Math.min(SCANNER_COLOUR, across - down));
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
  double textured(FrequencyTable power, FrequencyTable unevenness) {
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
    return Math.min(rise, TEXTURE_COLOUR)
        * Ramp.between(uneven / count, SpectrumFit.EVEN, SpectrumFit.UNEVEN);
  }

  /** The contrast that a weak correlation along one axis makes, where it is beyond chance. */
  private double tilt(FrequencyTable logs, boolean alongX) {
    int size = (side + 1) / 4;
    int coarse = size - 1;
    int fine = side - size;
    double edge =
        alongX
            ? logs.mean(coarse, coarse + size, fine, side)
            : logs.mean(fine, side, coarse, coarse + size);
    double tilt = edge - logs.mean(fine, side, fine, side);
    double chance = 2 / Math.sqrt(flat.worth) / size;
    return tilt * Ramp.between(tilt, 3 * chance, CHANCE * chance);
  }

  private int cells() {
    return side > 8 ? 5 : 3;
  }

  /** The greatest (1) or least (−1) mean power among the cells beyond a frequency. */
  private double extreme(FrequencyTable logs, double beyond, int sign) {
    return extreme(logs, beyond, sign, 0);
  }

  /** The same from a first cell on, along both axes. */
  private double extreme(FrequencyTable logs, double beyond, int sign, int first) {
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

  /** A copy that keeps within some room of its least power. */
  FrequencyTable limited(FrequencyTable logs, double room) {
    double least = extreme(logs, FINEST, -1);
    FrequencyTable noise = new FrequencyTable(side);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        noise.set(x, y, Math.max(least - room, Math.min(least + room, logs.at(x, y))));
      }
    }
    return noise;
  }
}
