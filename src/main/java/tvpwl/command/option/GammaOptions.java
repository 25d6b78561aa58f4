package tvpwl.command.option;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tvpwl.Differences;
import tvpwl.Gamma;
import tvpwl.Settings;
import tvpwl.image.RasterImg;

/** Internal. Reads the options that say where γ comes from. */
public final class GammaOptions {
  /** The values of {@code gamma} that name a way to make it. */
  public static final List<String> KEYWORDS =
      Collections.unmodifiableList(Arrays.asList("auto", "pilot", "over-tv"));

  private GammaOptions() {}

  public static boolean isKeyword(String text) {
    return KEYWORDS.contains(Values.trim(text).toLowerCase(Locale.ROOT));
  }

  public static void applyOverTv(
      Settings.Builder builder, String lambda, String rho, String differences) {
    Values.optionalNumber("lambda", lambda).ifPresent(builder::lambda);
    builder.rho(Values.number("rho", rho));
    builder.differences(Values.choice("differences", differences, Differences.class));
  }

  /** Where there are no images to open, the automatic γ stands in for a map. */
  public static Gamma parse(String text, @Nullable ImagesByName images) {
    String word = Values.trim(text).toLowerCase(Locale.ROOT);
    if (word.equals("over-tv")) {
      return Gamma.overTv();
    }
    if (word.equals("pilot")) {
      return Gamma.pilot();
    }
    if (Values.isNumber(text)) {
      return Gamma.constant(Values.number("gamma", text));
    }
    if (word.equals("auto") || word.isEmpty() || images == null) {
      return Gamma.auto();
    }
    return Gamma.of(new RasterImg(images.open("gamma", text)));
  }
}
