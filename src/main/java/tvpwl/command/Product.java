package tvpwl.command;

/** Internal. An image that a Command makes. */
public enum Product {
  TV("TV"),
  TVPWL("TVpwL"),
  TGV("TGV"),

  /** TVpwL by the paper's recipe, in a comparison. */
  PAPER("paper"),

  GAMMA("gamma"),
  REMOVED("removed"),
  JUMPS("jumps"),
  SIGMA("sigma");

  private final String suffix;

  Product(String suffix) {
    this.suffix = suffix;
  }

  /** What a title or file name gains. */
  public String suffix() {
    return suffix;
  }

  /** Its title, which is the input's with the suffix in place of an extension. */
  public String title(String input) {
    return title(input, suffix);
  }

  /** The same for anything else that is made of the input. */
  public static String title(String input, String ending) {
    return input.replaceFirst("(?i)(\\.ome)?\\.[a-z][a-z0-9]{1,3}$", "") + "_" + ending;
  }

  /** Whether it is a denoised image, with intensities on the input's scale. */
  public boolean isDenoised() {
    return this == TV || this == TVPWL || this == TGV || this == PAPER;
  }
}
