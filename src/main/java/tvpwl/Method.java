package tvpwl;

/** The regulariser. */
public enum Method {
  /** Total variation: flat regions with sharp edges. */
  TV("TV"),
  /** Second-order total generalised variation: even slopes with sharp edges. */
  TGV("TGV²"),
  /** Total variation that lets slopes up to a map γ go unpunished. */
  TVPWL("TVpwL");

  private final String label;

  Method(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }
}
