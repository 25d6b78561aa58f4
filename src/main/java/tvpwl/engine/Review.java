package tvpwl.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import tvpwl.Settings;
import tvpwl.Stripes;
import tvpwl.Verdict;
import tvpwl.grid.Grid;
import tvpwl.noise.ResidualCheck;

/** Judges one denoised channel, and puts what it finds into the log in plain words. */
final class Review {
  /** A block with this many cells is judged by itself, and smaller ones together. */
  private static final int CELLS_OF_ITS_OWN = 48;

  private final Recipe recipe;
  private final Settings settings;
  private final MeasuredNoise noise;
  private final RunLog log;
  private final String name;
  private final List<BlockLog> blocks = new ArrayList<>();

  Review(Recipe recipe, int channel, MeasuredNoise noise, RunLog log) {
    this.recipe = recipe;
    this.noise = noise;
    this.log = log;
    settings = recipe.settings;
    name = "channel " + (channel + 1);
    for (BlockLog block : log.blocks) {
      if (block.channel == channel) {
        blocks.add(block);
      }
    }
  }

  void run() {
    if (noise.fit.noise().sigma() == 0 && !settings.weight().isPresent()) {
      log.find(Verdict.NO_NOISE);
      log.notices.add(
          "No noise was found in "
              + name
              + ", so it is unchanged. To smooth it anyway, give sigma.");
    } else {
      checkResidual();
    }
    if (noise.leavesGrain && noise.fit.noise().sigma() <= noise.blindSigma) {
      log.find(Verdict.GRAIN_LEFT);
      log.notices.add(
          "A coarse grain lies evenly over "
              + name
              + ", and was kept as part of the specimen. If it is noise, select an empty area as noise_roi.");
    }
    countOutliers();
    noticeStripes();
  }

  private void checkResidual() {
    ResidualCheck small = new ResidualCheck();
    for (BlockLog block : blocks) {
      if (block.check.cells() < CELLS_OF_ITS_OWN) {
        small.add(block.check);
      }
    }
    List<BlockLog> blurred = new ArrayList<>();
    List<BlockLog> grainy = new ArrayList<>();
    for (BlockLog block : blocks) {
      ResidualCheck check = block.check.cells() < CELLS_OF_ITS_OWN ? small : block.check;
      log.find(check.canTell() ? Verdict.GOOD : Verdict.UNCHECKED);
      if (check.removedStructure()) {
        blurred.add(block);
      } else if (check.leftGrain()) {
        grainy.add(block);
      }
    }
    if (!blurred.isEmpty()) {
      log.find(Verdict.STRUCTURE_REMOVED);
      log.notices.add(
          "Warning: structure was removed along with the noise in "
              + place(blurred)
              + ". Look at what was removed (removed=true), and try "
              + remedy(0.6)
              + ".");
    }
    if (!grainy.isEmpty()) {
      log.find(Verdict.GRAIN_LEFT);
      log.notices.add("Much of the grain stayed in " + place(grainy) + ". Try " + remedy(2) + ".");
    }
  }

  private String place(List<BlockLog> some) {
    if (some.size() == blocks.size()) {
      return name;
    }
    BlockLog first = some.get(0);
    return some.size()
        + " of "
        + blocks.size()
        + (first.block.size(Grid.Z) * first.block.size(Grid.T) == 1 ? " planes of " : " blocks of ")
        + name
        + ", first at slice "
        + (first.block.min(Grid.Z) + 1)
        + ", frame "
        + (first.block.min(Grid.T) + 1);
  }

  /** The setting that smooths by about this factor more. */
  private String remedy(double factor) {
    if (settings.weight().isPresent()) {
      double weight = factor * settings.weight().getAsDouble();
      return "weight=" + rounded(factor > 1 ? Math.max(weight, noise.blindSigma) : weight);
    }
    double measured = noise.blindSigma / noise.fit.noise().sigma();
    if (measured > 0 && (factor > 1 ? measured > 1.2 : measured < 0.83)) {
      String found = "the noise measured in the image, sigma=" + rounded(noise.blindSigma);
      return recipe.givenFits.isEmpty() ? found : "without tuning, which does not suit this image";
    }
    double strength = factor * settings.strength();
    // A strength that is far off is best put back.
    return "strength=" + rounded((strength - 1) * (factor - 1) < 0 ? 1 : strength);
  }

  private void countOutliers() {
    long count = 0;
    long planes = 0;
    for (BlockLog block : blocks) {
      count += block.outliers;
      planes += (long) block.block.size(Grid.Z) * block.block.size(Grid.T);
    }
    if (count > 0) {
      log.notices.add(
          "Found "
              + count
              + (count == 1 ? " hot or dead pixel in " : " hot or dead pixels in ")
              + name
              + (planes > 1 ? ", counted over its planes" : "")
              + (recipe.removesOutliers()
                  ? ", and filled them in."
                  : ". They are unchanged; hot_pixels=remove fills them in."));
    }
  }

  private void noticeStripes() {
    boolean columns = noise.stripes[Grid.X] > 0;
    boolean rows = noise.stripes[Grid.Y] > 0;
    boolean columnsStay = columns && !recipe.screening().takesOffStripes(Grid.X);
    boolean rowsStay = rows && !recipe.screening().takesOffStripes(Grid.Y);
    if (columnsStay || rowsStay) {
      String lines = columns && rows ? "columns and rows" : columns ? "columns" : "rows";
      boolean both = (columns && rows) || settings.stripes() != Stripes.NONE;
      log.notices.add(
          "The "
              + lines
              + " of "
              + name
              + " have offsets of their own, which show as stripes; stripes="
              + (both ? "both" : lines)
              + " takes them off.");
    }
  }

  private static String rounded(double value) {
    return new BigDecimal(value, new MathContext(2)).stripTrailingZeros().toPlainString();
  }
}
