package tvpwl.command;

/** Internal. The Commands on one image, by menu label. */
public final class Commands {
  public static final String TV = "TV Denoise...";
  public static final String TGV = "TGV Denoise...";
  public static final String TVPWL = "TVpwL Denoise...";
  public static final String GAMMA = "Estimate Gamma...";
  public static final String NOISE = "Estimate Noise...";
  public static final String COMPARE = "Compare Denoisers...";

  private Commands() {}

  /** A new Command with its defaults. */
  public static Operation create(String label) {
    switch (label) {
      case TV:
        return new TvDenoise();
      case TGV:
        return new TgvDenoise();
      case TVPWL:
        return new TvpwlDenoise();
      case GAMMA:
        return new EstimateGamma();
      case NOISE:
        return new EstimateNoise();
      case COMPARE:
        return new CompareDenoisers();
      default:
        throw new IllegalArgumentException("No Command is called " + label);
    }
  }
}
