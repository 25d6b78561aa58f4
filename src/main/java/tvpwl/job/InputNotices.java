package tvpwl.job;

import java.util.LinkedHashSet;
import java.util.Set;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionValues;
import tvpwl.job.option.Options;
import tvpwl.wording.Notice;
import tvpwl.wording.Notices;

/**
 * Every notice that follows from a job's input and options, and not from the pixels of its result.
 */
final class InputNotices {
  private InputNotices() {}

  /**
   * All that the user should be told: the input's notices, and the engine's with their advice
   * fitted to the job's options.
   */
  static Set<Notice> around(Outcome outcome, InputFacts facts) {
    OptionValues values = outcome.values();
    Set<Notice> notices = new LinkedHashSet<>(values.idle());
    notices.addAll(facts.notices);
    for (Notice notice : outcome.notices()) {
      if (facts.unsorted && notice.advises(Options.AXES.key)) {
        // Another axis would join planes that may be of different channels.
        notice.withoutAdvice().ifPresent(notices::add);
      } else if (facts.planesInDoubt && notice.equals(Notices.zWouldHelp())) {
        notices.add(Notices.zOrTimeWouldHelp());
      } else {
        notices.add(notice.renaming(Options.TUNING.key, sourceOfTuning(values).key));
      }
    }
    if (outcome.kind.smooths()
        && outcome.report().axes().hasZ()
        && facts.assumedSliceSpacing != null
        && !values.isGiven(Options.Z_SPACING)) {
      notices.add(Notices.sliceSpacingAssumed(facts.assumedSliceSpacing));
    }
    boolean asFloat = values.get(Options.OUTPUT_TYPE).equals("float");
    if (outcome.kind.smooths()
        && outcome.kind != JobKind.GAMMA
        && !facts.storedType.equals(facts.writtenType)) {
      notices.add(Notices.typeChanged(facts.storedType, asFloat ? "float32" : facts.writtenType));
    }
    if (asFloat && facts.hasValueCalibration) {
      notices.add(Notices.calibrationLost());
    }
    return notices;
  }

  /** The option that gave the run its tuning. One that the user did not type is a batch's fit. */
  private static Option<?> sourceOfTuning(OptionValues values) {
    if (values.isGiven(Options.TUNING)) {
      return Options.TUNING;
    }
    return values.isGiven(Options.FIT_ON) ? Options.FIT_ON : Options.SHARED_FIT;
  }
}
