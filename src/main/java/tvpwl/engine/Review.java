package tvpwl.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tvpwl.BlockReport;
import tvpwl.Settings;
import tvpwl.Stripes;
import tvpwl.Verdict;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.noise.ResidualCheck;
import tvpwl.noise.estimate.ChannelSurvey;
import tvpwl.notice.Notice;
import tvpwl.notice.Notices;
import tvpwl.plan.ChannelPlan;
import tvpwl.plan.Problem;

/** Judges a run, channel by channel, and collects its notices and its verdict. */
final class Review {
  /** A block with this many cells is judged by itself, and smaller ones together. */
  private static final int CELLS_OF_ITS_OWN = 48;

  private final Problem problem;
  private final Settings settings;
  private boolean isDim;

  final List<Notice> notices = new ArrayList<>();
  Verdict verdict = Verdict.UNCHECKED;
  long hotPixels;

  Review(Problem problem) {
    this.problem = problem;
    settings = problem.settings;
  }

  /** Judges a channel by the blocks that were solved. */
  void addChannel(ChannelPlan plan, List<BlockJob> blocks) {
    ChannelSurvey survey = plan.masked.survey;
    double sigma = plan.noise.sigma();
    isDim |= Rounding.isCoarseFor(sigma);
    if (sigma == 0 && !settings.weight().isPresent()) {
      find(Verdict.NO_NOISE, Notices.noNoise(plan.index));
    } else {
      checkResidual(plan, blocks);
    }
    if (blocks.stream().anyMatch(job -> job.checks.events.removedEvents())) {
      find(Verdict.STRUCTURE_REMOVED, Notices.eventsRemoved(plan.index));
    }
    if (survey.leavesGrain() && sigma <= survey.fit().noise().sigma()) {
      find(Verdict.GRAIN_LEFT, Notices.coarseGrainKept(plan.index));
    }
    countOutliers(plan.index, blocks);
    noticeStripes(plan.index, survey);
  }

  /** Adds the notices that concern no one channel. */
  void addRun(List<BlockReport> blocks, boolean isRounded) {
    if (isDim && isRounded) {
      notices.add(Notices.coarseRounding());
    }
    if (settings.weight().isPresent()
        && settings.strength() != 1
        && !problem.gamma.kind().usesPilot()) {
      notices.add(Notices.strengthIgnored());
    }
    int stopped = 0;
    int tiles = 1;
    for (BlockReport block : blocks) {
      stopped += block.converged() ? 0 : 1;
      tiles = Math.max(tiles, block.tiles());
    }
    if (stopped > 0) {
      notices.add(Notices.notConverged(stopped, blocks.size(), settings.maxIterations()));
    }
    if (tiles > 1) {
      notices.add(Notices.tiled(tiles));
    }
  }

  /** The gravest finding stands. */
  private void find(Verdict finding, Notice... told) {
    verdict = finding.compareTo(verdict) > 0 ? finding : verdict;
    Collections.addAll(notices, told);
  }

  private void checkResidual(ChannelPlan plan, List<BlockJob> blocks) {
    ResidualCheck small = new ResidualCheck();
    for (BlockJob job : blocks) {
      if (job.checks.residual.cells() < CELLS_OF_ITS_OWN) {
        small.add(job.checks.residual);
      }
    }
    List<Box> blurred = new ArrayList<>();
    List<Box> grainy = new ArrayList<>();
    for (BlockJob job : blocks) {
      ResidualCheck check =
          job.checks.residual.cells() < CELLS_OF_ITS_OWN ? small : job.checks.residual;
      find(check.canTell() ? Verdict.GOOD : Verdict.UNCHECKED);
      if (check.removedStructure()) {
        blurred.add(job.block);
      } else if (check.leftGrain()) {
        grainy.add(job.block);
      }
    }
    if (!blurred.isEmpty()) {
      String place = Notices.place(plan.index, blurred, blocks.size());
      find(Verdict.STRUCTURE_REMOVED, Notices.structureRemoved(place, remedy(plan, 0.6)));
    }
    if (!grainy.isEmpty()) {
      String place = Notices.place(plan.index, grainy, blocks.size());
      find(Verdict.GRAIN_LEFT, Notices.grainLeft(place, remedy(plan, 2)));
    }
  }

  /** The setting that smooths by about this factor more. */
  private String remedy(ChannelPlan plan, double factor) {
    double measuredSigma = plan.masked.survey.fit().noise().sigma();
    if (settings.weight().isPresent()) {
      double weight = factor * settings.weight().getAsDouble();
      return Notices.setting("weight", factor > 1 ? Math.max(weight, measuredSigma) : weight);
    }
    double measured = measuredSigma / plan.noise.sigma();
    // A σ in use that is a fifth off the measured one is the likelier cause.
    if (measured > 0 && (factor > 1 ? measured > 1.2 : measured < 0.83)) {
      return settings.tuning().isEmpty()
          ? Notices.measuredSigma(measuredSigma)
          : Notices.withoutTuning();
    }
    double strength = factor * settings.strength();
    // A strength that is far off is best put back.
    return Notices.setting("strength", (strength - 1) * (factor - 1) < 0 ? 1 : strength);
  }

  private void countOutliers(int channel, List<BlockJob> blocks) {
    long count = 0;
    long planes = 0;
    for (BlockJob job : blocks) {
      count += job.checks.outliers;
      planes += job.block.planes();
    }
    hotPixels += count;
    if (count > 0) {
      notices.add(Notices.hotPixels(channel, count, planes > 1, problem.removesOutliers()));
    }
  }

  private void noticeStripes(int channel, ChannelSurvey survey) {
    boolean columns = survey.stripes(Grid.X) > 0;
    boolean rows = survey.stripes(Grid.Y) > 0;
    boolean columnsStay = columns && !problem.masking().takesOffStripes(Grid.X);
    boolean rowsStay = rows && !problem.masking().takesOffStripes(Grid.Y);
    if (columnsStay || rowsStay) {
      boolean both = (columns && rows) || settings.stripes() != Stripes.NONE;
      notices.add(Notices.stripes(channel, columns, rows, both));
    }
  }
}
