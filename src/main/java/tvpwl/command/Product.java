package tvpwl.command;

/** Internal. An image that a Command makes. */
public enum Product {
  TV("TV"),
  TVPWL("TVpwL"),
  TGV("TGV"),
  GAMMA("gamma"),
  REMOVED("removed"),
  JUMPS("jumps");

  private final String suffix;

  Product(String suffix) {
    this.suffix = suffix;
  }

  /** What a title or file name gains. */
  public String suffix() {
    return suffix;
  }

  /** Whether it is a denoised image, with intensities on the input's scale. */
  public boolean isDenoised() {
    return this == TV || this == TVPWL || this == TGV;
  }
}
