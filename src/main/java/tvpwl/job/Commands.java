package tvpwl.job;

/**
 * Internal. The menu label and the description of each {@link JobKind}, as constants that
 * annotations can take.
 */
public final class Commands {
  public static final String TV = "TV Denoise...";
  public static final String TV_DOES = "Total variation: flat regions with sharp edges.";
  public static final String TGV = "TGV Denoise...";
  public static final String TGV_DOES =
      "Total generalised variation: even slopes with sharp edges.";
  public static final String TVPWL = "TVpwL Denoise...";
  public static final String TVPWL_DOES =
      "Total variation that keeps slopes and texture: by default, those that a windowed Fourier filter finds.";
  public static final String GAMMA = "Estimate Gamma...";
  public static final String GAMMA_DOES = "Makes the map of slopes that TVpwL leaves unpunished.";
  public static final String NOISE = "Estimate Noise...";
  public static final String NOISE_DOES =
      "Measures each channel's noise: its level, its growth with the signal, and its correlation.";
  public static final String COMPARE = "Compare Denoisers...";
  public static final String COMPARE_DOES =
      "Runs all three methods, with their time and, given a clean image, PSNR and SSIM.";

  private Commands() {}
}
