package tvpwl.engine;

import tvpwl.auto.noise.DetailCheck;
import tvpwl.auto.noise.EventCheck;
import tvpwl.auto.noise.GrainCheck;
import tvpwl.auto.noise.ResidualCheck;
import tvpwl.auto.noise.defect.OutlierTally;

/** What was removed from a block and what stayed, added up as its tiles end. */
final class Checks {
  final ResidualCheck residual = new ResidualCheck();
  final GrainCheck grain = new GrainCheck();
  final DetailCheck detail = new DetailCheck();
  final EventCheck events = new EventCheck();
  final OutlierTally outliers = new OutlierTally();

  /** Adds the checks within the planes of one frame. Events are checked across frames. */
  void addFrame(Checks frame) {
    residual.add(frame.residual);
    grain.add(frame.grain);
    detail.add(frame.detail);
    outliers.add(frame.outliers);
  }
}
