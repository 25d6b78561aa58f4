package tvpwl.command;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tvpwl.Differences;
import tvpwl.Gamma;
import tvpwl.Settings;
import tvpwl.image.RasterImg;

/** Reads the options that say where γ comes from. */
final class GammaOptions {
  private GammaOptions() {}

  static void applyOverTv(Settings.Builder builder, String lambda, String rho, String differences) {
    Values.optionalNumber("lambda", lambda).ifPresent(builder::lambda);
    builder.rho(Values.number("rho", rho));
    builder.differences(Values.choice("differences", differences, Differences.class));
  }

  /** Without a host an image is not opened, and the automatic γ stands in for it. */
  static Gamma parse(String text, @Nullable Host host) {
    String word = Values.trim(text).toLowerCase(Locale.ROOT);
    if (word.equals("over-tv")) {
      return Gamma.overTv();
    }
    if (Values.isNumber(text)) {
      return Gamma.constant(Values.number("gamma", text));
    }
    if (word.equals("auto") || word.isEmpty() || host == null) {
      return Gamma.auto();
    }
    return Gamma.of(new RasterImg(host.open("gamma", text)));
  }
}
