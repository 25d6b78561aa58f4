package tvpwl.batch;

import java.util.Map;
import java.util.StringJoiner;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import tvpwl.io.bioformats.BioFormatsOpener;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionText;
import tvpwl.job.option.Options;

/** Denoises every image of a folder tree. A bad file is counted in {@code failed}. */
@Plugin(
    type = Command.class,
    name = BatchDenoise.NAME,
    headless = true,
    description = BatchDenoise.DESCRIPTION)
public final class BatchDenoise implements Command {
  public static final String NAME = "Batch Denoise...";
  public static final String DESCRIPTION =
      "Denoises a folder tree. Run again, it finishes what is left.";

  @Parameter(persist = false, description = "The folder of images.")
  private String input = "";

  @Parameter(persist = false, description = "The folder for the results.")
  private String output = "";

  @Parameter(persist = false, required = false, description = "tvpwl, tv or tgv.")
  private String method = Options.BATCH_METHOD.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      description = "All further options, as a macro writes them: filter=*.tif strength=1.5.")
  private String options = "";

  @Parameter(type = ItemIO.OUTPUT)
  private int denoised;

  @Parameter(type = ItemIO.OUTPUT)
  private int failed;

  @Parameter(type = ItemIO.OUTPUT, description = "The progress, notices and errors, a line each.")
  private String log = "";

  @Override
  public void run() {
    Map<String, String> values = OptionText.parse(options);
    putOnce(values, Options.INPUT, input);
    putOnce(values, Options.OUTPUT_FOLDER, output);
    putOnce(values, Options.BATCH_METHOD, method);
    StringJoiner lines = new StringJoiner("\n");
    int threads = Runtime.getRuntime().availableProcessors();
    BatchSummary summary =
        new Batch(new BatchOptions(values), new BioFormatsOpener(), threads, lines::add).run();
    denoised = summary.denoised();
    failed = summary.failed();
    log = lines.add(summary.toString()).toString();
  }

  public int denoised() {
    return denoised;
  }

  public int failed() {
    return failed;
  }

  public String log() {
    return log;
  }

  private static void putOnce(Map<String, String> values, Option<String> option, String value) {
    if (values.put(option.key, value) != null) {
      throw option.refusal("is a parameter of its own; leave it out of options");
    }
  }
}
