package tvpwl.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import tvpwl.BlockReport;
import tvpwl.Settings;
import tvpwl.Stripes;
import tvpwl.Verdict;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.noise.GrainCheck;
import tvpwl.noise.ResidualCheck;
import tvpwl.noise.defect.OutlierTally;
import tvpwl.noise.estimate.ChannelSurvey;
import tvpwl.notice.Notice;
import tvpwl.notice.Notices;
import tvpwl.pilot.Pilot;
import tvpwl.plan.ChannelPlan;
import tvpwl.plan.Problem;

/** Judges a run, channel by channel, and collects its notices and its verdict. */
final class Review {
  /** A block with this many cells is judged by itself, and smaller ones together. */
  private static final int CELLS_OF_ITS_OWN = 48;

  private final Problem problem;
  private final Settings settings;
  private final boolean hasBackground;
  private final boolean manyChannels;
  private boolean isDim;
  private boolean solvedFrames;

  final List<Notice> notices = new ArrayList<>();
  Verdict verdict = Verdict.UNCHECKED;
  long hotPixels;

  /** Whether a background ROI gives the noise, and whether several channels are denoised. */
  Review(Problem problem, boolean hasBackground, boolean manyChannels) {
    this.hasBackground = hasBackground;
    this.manyChannels = manyChannels;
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
    // Where the fine noise is little more than rounding, any textured specimen is the stronger.
    double measured = survey.fit().noise().sigma();
    if (survey.leavesGrain()
        && sigma <= measured
        && !Rounding.isCoarseFor(measured / survey.masker.greyLevel())) {
      find(Verdict.GRAIN_LEFT, Notices.coarseGrainKept(plan.index));
    }
    solvedFrames |= blocks.stream().anyMatch(job -> plan.solvesFrames(job.block));
    countOutliers(plan, blocks);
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
      notices.add(Notices.noEffect("strength", Notices.STRENGTH_IS_IDLE));
    }
    if (solvedFrames && settings.tSpacing() != 1) {
      notices.add(Notices.frameSpacingIgnored(Pilot.FURTHEST_PLANES));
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
    Remedies remedies = new Remedies(plan, hasBackground, manyChannels);
    Optional<String> smoothMore = remedies.smoothMore();
    if (!blurred.isEmpty()) {
      String place = Notices.place(plan.index, blurred, blocks.size());
      find(Verdict.STRUCTURE_REMOVED, Notices.structureRemoved(place, remedies.smoothLess()));
    }
    if (!grainy.isEmpty() && smoothMore.isPresent()) {
      String place = Notices.place(plan.index, grainy, blocks.size());
      find(Verdict.GRAIN_LEFT, Notices.grainLeft(place, smoothMore.get()));
    } else {
      checkRegions(plan, blocks, remedies);
    }
  }

  /** Tells of the channel's largest region that kept its grain. */
  private void checkRegions(ChannelPlan plan, List<BlockJob> blocks, Remedies remedies) {
    GrainCheck.Region largest = null;
    for (BlockJob job : blocks) {
      GrainCheck.Region region = job.checks.grain.largest().orElse(null);
      if (region != null && (largest == null || region.cells > largest.cells)) {
        largest = region;
      }
    }
    if (largest != null) {
      boolean manyPlanes = plan.masked.grid().box().planes() > 1;
      String remedy = remedies.smoothMore(largest);
      find(
          Verdict.GRAIN_LEFT, Notices.grainyRegion(plan.index, largest.bounds, manyPlanes, remedy));
    }
  }

  /** Their number is in the report. Only those that stay and spoil the result get a notice. */
  private void countOutliers(ChannelPlan plan, List<BlockJob> blocks) {
    OutlierTally tally = new OutlierTally();
    long pixels = 0;
    long planes = 0;
    for (BlockJob job : blocks) {
      tally.add(job.checks.outliers);
      pixels += job.pixels();
      planes += job.block.planes();
    }
    hotPixels += tally.count();
    if (!problem.removesOutliers() && tally.spoil(pixels, plan.expectedNoise.sigma())) {
      notices.add(Notices.hotPixels(plan.index, tally.count(), planes > 1));
    }
  }

  private void noticeStripes(int channel, ChannelSurvey survey) {
    // Offsets of under half a grey level are lost in the rounding.
    double least = survey.masker.greyLevel() / 2;
    boolean columns = survey.stripes(Grid.X) > least;
    boolean rows = survey.stripes(Grid.Y) > least;
    boolean columnsStay = columns && !problem.masking().takesOffStripes(Grid.X);
    boolean rowsStay = rows && !problem.masking().takesOffStripes(Grid.Y);
    if (columnsStay || rowsStay) {
      boolean both = (columns && rows) || settings.stripes() != Stripes.NONE;
      notices.add(Notices.stripes(channel, columns, rows, both));
    }
  }
}
