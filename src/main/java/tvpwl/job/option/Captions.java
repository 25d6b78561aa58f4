package tvpwl.job.option;

/**
 * Internal. The label and the meaning of each option that a SciJava Command has as a parameter. An
 * annotation takes only constants, so the parameter and the row of {@link Options} share these.
 */
public final class Captions {
  public static final String GAMMA_METHOD = "Method";
  public static final String GAMMA_METHOD_MEANS =
      "auto is the pilot's slope; over-tv is the paper's map; gradient is the slope of a clean image.";
  public static final String REFERENCE = "Clean reference";
  public static final String REFERENCE_MEANS =
      "The title or file of a clean image of the same size, for PSNR and SSIM.";
  public static final String PRESET = "Model";
  public static final String PRESET_MEANS =
      "paper is the paper's recipe: fit=discrepancy, and for TVpwL also gamma=over-tv.";
  public static final String WITH_PAPER = "Also show the paper's recipe";
  public static final String WITH_PAPER_MEANS =
      "Adds a fourth result: TVpwL by the paper's recipe.";
  public static final String STRENGTH = "Strength";
  public static final String STRENGTH_MEANS = "Scales the automatic choice. Larger is smoother.";
  public static final String AXES = "Smooth along";
  public static final String AXES_MEANS =
      "The axes to smooth along; auto takes z where slices are alike. Channels never mix.";
  public static final String HOT_PIXELS = "Hot pixels";
  public static final String HOT_PIXELS_MEANS =
      "Hot and dead pixels never disturb their neighbours; remove also fills them in.";
  public static final String STRIPES = "Stripes";
  public static final String STRIPES_MEANS =
      "Takes off an offset for each column or row, and keeps the mean.";
  public static final String MASK = "Mask";
  public static final String MASK_MEANS =
      "The title or file of a mask or label image. Only the pixels where it is not 0 change.";
  public static final String CHANNELS = "Channels";
  public static final String CHANNELS_MEANS =
      "The channels to work on, such as 1,3-4. The others are copied.";
  public static final String SLICES = "Slices";
  public static final String SLICES_MEANS =
      "The slices to work on, such as 5-20. The others are copied.";
  public static final String FRAMES = "Frames";
  public static final String FRAMES_MEANS =
      "The frames to work on, such as 1-10. The others are copied.";
  public static final String Z_SPACING = "Slice spacing";
  public static final String Z_SPACING_MEANS =
      "The distance between slices in x-pixels; auto takes it from the calibration.";
  public static final String T_SPACING = "Frame spacing";
  public static final String T_SPACING_MEANS =
      "The distance between frames in x-pixels. Larger ties frames more loosely.";
  public static final String SIGMA = "Noise level (sigma)";
  public static final String SIGMA_MEANS =
      "The noise's standard deviation in the image's units, or auto.";
  public static final String GAIN = "Camera gain";
  public static final String GAIN_MEANS =
      "The intensity that one photon adds, if known. It replaces the noise estimate.";
  public static final String OFFSET = "Camera offset";
  public static final String OFFSET_MEANS =
      "The mean intensity in the dark. It goes with gain, and is 0 if unset.";
  public static final String READ_NOISE = "Camera read noise";
  public static final String READ_NOISE_MEANS =
      "The standard deviation in the dark. It goes with gain, and is 0 if unset.";
  public static final String TUNING = "Tuning";
  public static final String TUNING_MEANS =
      "The tuning from another result's Info, to treat this image alike; commas between channels.";
  public static final String FIT = "Fit";
  public static final String FIT_MEANS =
      "auto aims at the best picture; discrepancy is the paper's constraint.";
  public static final String WEIGHT = "Weight (alpha)";
  public static final String WEIGHT_MEANS =
      "Solves the penalised form with exactly this weight, in the image's units.";
  public static final String GAMMA = "Free slope (gamma)";
  public static final String GAMMA_MEANS =
      "auto extends the paper's model. For the paper's: pilot, over-tv, a number, or an image.";
  public static final String LAMBDA = "Over-TV weight (lambda)";
  public static final String LAMBDA_MEANS =
      "The weight of over-tv; auto is 500/255 of the intensity range.";
  public static final String RHO = "Over-TV blur (rho)";
  public static final String RHO_MEANS = "The width of over-tv's Gaussian, in pixels.";
  public static final String DIFFERENCES = "Differences";
  public static final String DIFFERENCES_MEANS = "How over-tv and gradient take the slope.";
  public static final String BETA = "Slope weight (beta)";
  public static final String BETA_MEANS = "TGV's cost of a change of slope, relative to a jump.";
  public static final String TOLERANCE = "Tolerance";
  public static final String TOLERANCE_MEANS =
      "The RMS distance from the exact minimiser to aim for, as a fraction of sigma.";
  public static final String MAX_ITERATIONS = "Most iterations";
  public static final String MAX_ITERATIONS_MEANS = "Reaching this gives the result and a warning.";
  public static final String THREADS = "Threads";
  public static final String THREADS_MEANS = "The number of threads. It never changes the result.";
  public static final String OUTPUT_TYPE = "Output type";
  public static final String OUTPUT_TYPE_MEANS =
      "same rounds and clamps to the type of the input; float keeps fractions; auto is float for very dim images.";
  public static final String REMOVED = "Output the removed noise";
  public static final String REMOVED_MEANS = "Also gives the input minus the result.";
  public static final String GAMMA_MAP = "Output gamma";
  public static final String GAMMA_MAP_MEANS = "Also gives the map gamma that was used.";
  public static final String SIGMA_MAP = "Output a map of sigma";
  public static final String SIGMA_MAP_MEANS = "Also gives the noise level of each pixel.";
  public static final String JUMPS = "Output the jump part";
  public static final String JUMPS_MEANS =
      "Also gives the part of the result's slope that is above gamma.";
  public static final String PLOT = "Output a convergence plot";
  public static final String PLOT_MEANS =
      "Also plots the first block's residual and gap against the iteration.";

  private Captions() {}
}
