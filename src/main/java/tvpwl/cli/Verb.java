package tvpwl.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import tvpwl.job.JobKind;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;

/**
 * The first word of a command line, with the kind of job behind it and the words that follow it.
 */
enum Verb {
  TVPWL(JobKind.TVPWL, "IN OUT"),
  TV(JobKind.TV, "IN OUT"),
  TGV(JobKind.TGV, "IN OUT"),
  GAMMA(JobKind.GAMMA, "IN OUT"),
  NOISE(JobKind.NOISE, "IN [SIGMA_MAP]"),
  COMPARE(JobKind.COMPARE, "IN OUT_FOLDER"),
  BATCH(JobKind.TVPWL, "tv|tgv|tvpwl IN_FOLDER OUT_FOLDER"),
  VOLUME(JobKind.TVPWL, "plan tv|tgv|tvpwl IN OUT.zarr | work OUT.zarr | finish OUT.zarr"),
  DEMO(JobKind.TVPWL, "[OUT_FOLDER]");

  final String operands;
  final JobKind kind;

  Verb(JobKind kind, String operands) {
    this.kind = kind;
    this.operands = operands;
  }

  static Verb of(String word) {
    for (Verb verb : values()) {
      if (verb.word().equalsIgnoreCase(word)) {
        return verb;
      }
    }
    String all = Arrays.stream(values()).map(Verb::word).collect(Collectors.joining(", "));
    throw new WrongCall(
        "\"" + word + "\" is no verb; start with one of " + all + ", or see --help");
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The job's options, and the options that only files have. */
  List<Option<?>> options() {
    List<Option<?>> own = kind.options();
    // A file name asks for the noise's map, and its estimate is the same for slices and frames.
    if (!own.remove(Options.SIGMA_MAP)) {
      own.add(Options.STACK_PLANES);
    }
    return Options.inOrder(
        own,
        Options.ROI_FILE,
        Options.NOISE_ROI_FILE,
        Options.COMPRESSION,
        Options.ZARR_VERSION,
        Options.OVERWRITE);
  }
}
