package tvpwl.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import tvpwl.command.Commands;
import tvpwl.command.Operation;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;

/** The first word of a command line, with the Command behind it and the words that follow it. */
enum Verb {
  TVPWL(Commands.TVPWL, "IN OUT"),
  TV(Commands.TV, "IN OUT"),
  TGV(Commands.TGV, "IN OUT"),
  GAMMA(Commands.GAMMA, "IN OUT"),
  NOISE(Commands.NOISE, "IN [SIGMA_MAP]"),
  COMPARE(Commands.COMPARE, "IN OUT_FOLDER"),
  BATCH(Commands.TVPWL, "tv|tgv|tvpwl IN_FOLDER OUT_FOLDER"),
  VOLUME(Commands.TVPWL, "plan tv|tgv|tvpwl IN OUT.zarr | work OUT.zarr | finish OUT.zarr"),
  DEMO(Commands.TVPWL, "[OUT_FOLDER]");

  final String operands;
  private final String command;

  Verb(String command, String operands) {
    this.command = command;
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

  Operation operation() {
    return Commands.create(command);
  }

  /** The Command's options, and those that only files have. */
  List<Option<?>> options() {
    List<Option<?>> own = new ArrayList<>(operation().options());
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
