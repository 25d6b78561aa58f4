package tvpwl.engine;

import tvpwl.noise.ResidualCheck;

/** What the tiles of one block add up, one after the other. */
final class Tally {
  final ResidualCheck check = new ResidualCheck();

  /** The hot and dead pixels. */
  long outliers;
}
