package tvpwl.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import tvpwl.batch.BatchDenoise;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;
import tvpwl.wording.Provenance;

/** The texts of --help. The options' words come from {@link Options}. */
final class Usage {
  static final String PROGRAM = "java -jar tvpwl-cli.jar ";

  /** In an order in which they run, on the files that the first makes. */
  static final List<String> EXAMPLES =
      Arrays.asList(
          "demo .",
          "tvpwl demo-noisy.tif clean.tif",
          "tvpwl demo-noisy.tif smoother.tif --strength 1.5 --output-type float",
          "tv demo-noisy.tif tv.tif --sigma 40 --fit discrepancy",
          "tgv demo-noisy.tif tgv.tif --beta 2",
          "gamma demo-noisy.tif gamma.tif",
          "noise demo-noisy.tif",
          "compare demo-noisy.tif comparison --reference demo-truth.tif",
          "batch tvpwl . denoised --filter \"*noisy*\" --shared-fit");

  private static final int WIDTH = 80;
  private static final String INDENT = "      ";

  private Usage() {}

  static String overview() {
    StringBuilder text = new StringBuilder("TVpwL Denoise " + Provenance.version());
    text.append(": variational denoising of microscope images.\n\n");
    text.append("Usage: " + PROGRAM + "VERB ... [--option value]\n\n");
    for (Verb verb : Verb.values()) {
      text.append("  ").append(synopsis(verb));
    }
    text.append("\nEvery option may be left out. The main ones:\n");
    for (Option<?> option : Verb.TVPWL.options()) {
      if (option.isMain() || option == Options.ROI_FILE || option == Options.OVERWRITE) {
        text.append(describe(option));
      }
    }
    text.append("\nVERB --help lists all of a verb's options, and --version gives the version.\n");
    text.append("IN is TIFF, OME-TIFF, PNG or OME-Zarr. OUT ends with .tif, .png or .zarr.\n");
    text.append("The exit status is 0 on success, 2 for a wrong call and 1 for anything else.\n");
    return text + examples("");
  }

  /** The words are those of the command line, in which batch may name its method. */
  static String of(Verb verb, List<String> words) {
    StringBuilder text = new StringBuilder("Usage: " + PROGRAM + synopsis(verb));
    List<Option<?>> options = new ArrayList<>();
    if (verb == Verb.BATCH) {
      boolean named = words.size() > 1 && BatchVerb.isMethod(words.get(1));
      options.addAll(BatchVerb.options(named ? words.get(1) : Options.BATCH_METHOD.defaultValue));
    } else if (verb == Verb.VOLUME) {
      options.addAll(Options.inOrder(VolumeVerb.planOptions(Verb.TVPWL), Options.SHARD));
    } else if (verb != Verb.DEMO) {
      options.addAll(verb.options());
    }
    text.append(options.isEmpty() ? "" : "\nOptions:\n");
    options.stream().filter(Option::isMain).forEach(option -> text.append(describe(option)));
    options.stream().filter(o -> !o.isMain()).forEach(option -> text.append(describe(option)));
    return text + examples(verb.word() + " ");
  }

  private static String synopsis(Verb verb) {
    return verb.word() + " " + verb.operands + "\n" + wrap(description(verb));
  }

  private static String description(Verb verb) {
    if (verb == Verb.BATCH) {
      return BatchDenoise.DESCRIPTION;
    }
    if (verb == Verb.VOLUME) {
      return "Denoises one large image in parts, on many machines. plan takes the options, and work takes --shard.";
    }
    if (verb == Verb.DEMO) {
      return "Generates an image, denoises it, and leaves a before/after picture.";
    }
    return verb.kind.description;
  }

  private static String describe(Option<?> option) {
    String value =
        option.choices().isEmpty()
            ? option.key.toUpperCase(Locale.ROOT)
            : String.join("|", option.choices());
    boolean unset = option.isFlag() || option.defaultValue.isEmpty();
    return "  "
        + Arguments.flag(option.key)
        + (option.isFlag() ? "" : " " + value)
        + "\n"
        + wrap(option.description() + (unset ? "" : " Default: " + option.defaultValue + "."));
  }

  private static String examples(String start) {
    StringBuilder text = new StringBuilder("\nExamples:");
    for (String example : EXAMPLES) {
      if (example.startsWith(start)) {
        text.append("\n  " + PROGRAM).append(example);
      }
    }
    return text.toString();
  }

  private static String wrap(String text) {
    return text.replaceAll("(.{1," + (WIDTH - INDENT.length()) + "})(?: |$)", INDENT + "$1\n");
  }
}
