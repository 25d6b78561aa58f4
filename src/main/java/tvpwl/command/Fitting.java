package tvpwl.command;

import org.scijava.plugin.Parameter;
import tvpwl.job.JobKind;
import tvpwl.job.option.Captions;
import tvpwl.job.option.Options;

/** Internal. A Command that makes denoised images: the options for the fit and the pixel type. */
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public abstract class Fitting extends Smoothing {
  @Parameter(
      persist = false,
      required = false,
      label = Captions.PRESET,
      choices = {"auto", "paper"},
      description = Captions.PRESET_MEANS)
  private String preset = Options.PRESET.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.FIT,
      choices = {"auto", "discrepancy"},
      description = Captions.FIT_MEANS)
  private String fit = NOT_GIVEN;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.WEIGHT,
      description = Captions.WEIGHT_MEANS)
  private String weight = Options.WEIGHT.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.OUTPUT_TYPE,
      choices = {"same", "float", "auto"},
      description = Captions.OUTPUT_TYPE_MEANS)
  private String outputType = Options.OUTPUT_TYPE.defaultValue;

  Fitting(JobKind kind) {
    super(kind);
  }
}
