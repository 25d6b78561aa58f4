package tvpwl.engine;

import tvpwl.noise.EventCheck;
import tvpwl.noise.ResidualCheck;

/** What was removed from a block, and its hot and dead pixels, added up as its tiles end. */
final class Checks {
  final ResidualCheck residual = new ResidualCheck();
  final EventCheck events = new EventCheck();
  long outliers;
}
