package tvpwl.job;

import org.jspecify.annotations.Nullable;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;

/** Internal. An image that a job makes. */
public enum Product {
  TV("TV"),
  TVPWL("TVpwL"),
  TGV("TGV"),

  /** TVpwL by the paper's recipe, in a comparison. */
  PAPER("paper", Options.WITH_PAPER),

  GAMMA("gamma", Options.GAMMA_MAP),
  REMOVED("removed", Options.REMOVED),
  JUMPS("jumps", Options.JUMPS),
  SIGMA("sigma", Options.SIGMA_MAP);

  private final String suffix;

  /** The option that adds this image to a job's result. */
  @SuppressWarnings("ImmutableEnumChecker") // A row of the table never changes.
  final @Nullable Option<Boolean> askedForBy;

  Product(String suffix) {
    this(suffix, null);
  }

  Product(String suffix, @Nullable Option<Boolean> askedForBy) {
    this.suffix = suffix;
    this.askedForBy = askedForBy;
  }

  /** What a title or file name gains. */
  public String suffix() {
    return suffix;
  }

  /** The image's title, which is the input's with the suffix in place of an extension. */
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
