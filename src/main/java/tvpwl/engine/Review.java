package tvpwl.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import tvpwl.BlockReport;
import tvpwl.Settings;
import tvpwl.Stripes;
import tvpwl.Verdict;
import tvpwl.auto.noise.DetailCheck;
import tvpwl.auto.noise.GrainCheck;
import tvpwl.auto.noise.ResidualCheck;
import tvpwl.auto.noise.defect.OutlierTally;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.auto.noise.estimate.NoiseFit;
import tvpwl.auto.pilot.Pilot;
import tvpwl.engine.setup.ChannelSetup;
import tvpwl.engine.setup.Problem;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.wording.Notice;
import tvpwl.wording.Notices;

/** Judges a run, channel by channel, and collects its notices and its verdict. */
final class Review {
  /** A block with this many cells is judged by itself, and smaller ones together. */
  private static final int CELLS_OF_ITS_OWN = 48;

  /** The factor between a given tuning's σ and the image's own that brings a warning. */
  private static final double FAR_FROM_TUNING = 1.35;

  private final Problem problem;
  private final Settings settings;
  private final boolean hasBackground;
  private final boolean manyChannels;
  private boolean isDim;
  private boolean solvedFrames;

  final List<Notice> notices = new ArrayList<>();
  Verdict verdict = Verdict.UNCHECKED;
  long hotPixels;
  final SortedMap<Integer, DetailCheck> details = new TreeMap<>();

  /** Whether a background ROI gives the noise, and whether several channels are denoised. */
  Review(Problem problem, boolean hasBackground, boolean manyChannels) {
    this.hasBackground = hasBackground;
    this.manyChannels = manyChannels;
    this.problem = problem;
    settings = problem.settings;
  }

  /** Judges a channel by the blocks that were solved. */
  void addChannel(ChannelSetup setup, List<BlockSolve> blocks) {
    ChannelSurvey survey = setup.masked.survey;
    double sigma = setup.noise.sigma();
    isDim |= Rounding.isCoarseFor(sigma);
    if (sigma == 0 && !settings.weight().isPresent()) {
      find(Verdict.NO_NOISE, Notices.noNoise(setup.index));
    } else {
      checkResidual(setup, blocks);
    }
    if (blocks.stream().anyMatch(solve -> solve.checks.events.removedEvents())) {
      find(Verdict.STRUCTURE_REMOVED, Notices.eventsRemoved(setup.index));
    } else if (blocks.stream().anyMatch(solve -> solve.checks.events.smoothedMotion())) {
      find(Verdict.STRUCTURE_REMOVED, Notices.motionSmoothed(setup.index));
    }
    // Where the fine noise is little more than rounding, any textured specimen is the stronger.
    double measured = survey.fit().noise().sigma();
    if (survey.leavesGrain()
        && sigma <= measured
        && !Rounding.isCoarseFor(measured / survey.masker.greyLevel())) {
      find(Verdict.GRAIN_LEFT, Notices.coarseGrainKept(setup.index));
    }
    solvedFrames |= blocks.stream().anyMatch(solve -> setup.solvesFrames(solve.block));
    DetailCheck detail = new DetailCheck();
    blocks.forEach(solve -> detail.add(solve.checks.detail));
    details.put(setup.index, detail);
    checkGivenTuning(setup);
    countOutliers(setup, blocks);
    noticeStripes(setup.index, survey);
  }

  /**
   * A model that varies by plane or place is measured anew in each image, and so cannot be far off.
   */
  private void checkGivenTuning(ChannelSetup setup) {
    NoiseFit given = setup.tuning.noiseFit();
    NoiseFit own = setup.masked.survey.fit();
    double assumed = own.sigmaUnder(given.noise());
    double measured = own.noise().sigma();
    boolean warned =
        notices.stream().anyMatch(notice -> notice.isWarning() && notice.advises("tuning"));
    if (!settings.tuning().isEmpty()
        && !warned
        && !given.variesByPlane()
        && !given.variesByPlace()
        && measured > 0
        && Math.max(assumed / measured, measured / assumed) > FAR_FROM_TUNING) {
      notices.add(Notices.tuningMisfits(setup.index, assumed, measured));
    }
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

  private void checkResidual(ChannelSetup setup, List<BlockSolve> blocks) {
    ResidualCheck small = new ResidualCheck();
    for (BlockSolve solve : blocks) {
      if (solve.checks.residual.cells() < CELLS_OF_ITS_OWN) {
        small.add(solve.checks.residual);
      }
    }
    List<Box> blurred = new ArrayList<>();
    List<Box> grainy = new ArrayList<>();
    for (BlockSolve solve : blocks) {
      ResidualCheck check =
          solve.checks.residual.cells() < CELLS_OF_ITS_OWN ? small : solve.checks.residual;
      find(check.canTell() ? Verdict.GOOD : Verdict.UNCHECKED);
      if (check.removedStructure()) {
        blurred.add(solve.block);
      } else if (check.leftGrain()) {
        grainy.add(solve.block);
      }
    }
    Remedies remedies = new Remedies(setup, hasBackground, manyChannels);
    Optional<String> smoothMore = remedies.smoothMore();
    if (!blurred.isEmpty()) {
      String place = Notices.place(setup.index, blurred, blocks.size());
      find(Verdict.STRUCTURE_REMOVED, Notices.structureRemoved(place, remedies.smoothLess()));
    }
    if (!grainy.isEmpty() && smoothMore.isPresent()) {
      String place = Notices.place(setup.index, grainy, blocks.size());
      find(Verdict.GRAIN_LEFT, Notices.grainLeft(place, smoothMore.get()));
    } else {
      checkRegions(setup, blocks, remedies);
    }
  }

  /** Tells of the channel's largest region that kept its grain. */
  private void checkRegions(ChannelSetup setup, List<BlockSolve> blocks, Remedies remedies) {
    GrainCheck.Region largest = null;
    for (BlockSolve solve : blocks) {
      GrainCheck.Region region = solve.checks.grain.largest().orElse(null);
      if (region != null && (largest == null || region.cells > largest.cells)) {
        largest = region;
      }
    }
    if (largest != null) {
      boolean manyPlanes = setup.masked.grid().box().planes() > 1;
      String remedy = remedies.smoothMore(largest);
      find(
          Verdict.GRAIN_LEFT,
          Notices.grainyRegion(setup.index, largest.bounds, manyPlanes, remedy));
    }
  }

  /**
   * The number of hot pixels goes into the report. They get a notice only if they stay and spoil
   * the result.
   */
  private void countOutliers(ChannelSetup setup, List<BlockSolve> blocks) {
    OutlierTally tally = new OutlierTally();
    long pixels = 0;
    long planes = 0;
    for (BlockSolve solve : blocks) {
      tally.add(solve.checks.outliers);
      pixels += solve.pixels();
      planes += solve.block.planes();
    }
    hotPixels += tally.count();
    if (!problem.removesOutliers() && tally.spoil(pixels, setup.expectedNoise.sigma())) {
      notices.add(Notices.hotPixels(setup.index, tally.count(), planes > 1));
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
