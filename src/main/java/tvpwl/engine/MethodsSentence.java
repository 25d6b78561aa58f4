package tvpwl.engine;

import java.math.BigDecimal;
import tvpwl.Axes;
import tvpwl.Fit;
import tvpwl.HotPixels;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.Stripes;

/** Says what settings do, for a paper's methods section. */
public final class MethodsSentence {
  private MethodsSentence() {}

  /** The kind and the constant are those of the settings' γ. */
  public static String of(Settings settings, GammaKind kind, double constant) {
    return "Images were denoised "
        + axes(settings.axes())
        + " by minimising "
        + regulariser(settings.method(), kind, constant)
        + ", "
        + fit(settings, kind)
        + (settings.hotPixels() == HotPixels.REMOVE ? "; hot and dead pixels were filled in" : "")
        + (settings.stripes() == Stripes.NONE ? "" : "; line offsets were removed")
        + ".";
  }

  private static String axes(Axes axes) {
    if (axes == Axes.AUTO) {
      return "in 3D where neighbouring slices were alike, and otherwise plane by plane,";
    }
    if (axes.hasT()) {
      return axes.hasZ() ? "across slices and frames" : "across frames";
    }
    return axes.hasZ() ? "in 3D" : "plane by plane";
  }

  private static String regulariser(Method method, GammaKind kind, double constant) {
    if (method == Method.TGV) {
      return "second-order total generalised variation (TGV²)";
    }
    if (method == Method.TV || kind == GammaKind.NONE) {
      return "total variation (TV)";
    }
    String paper = "total variation with spatially variable Lipschitz constraints (TVpwL)";
    switch (kind) {
      case AUTO:
        return "an extension of "
            + paper
            + " in which the constraints are centred on the gradient of a windowed-Fourier pilot"
            + " estimate";
      case PILOT:
        return paper + ", taking γ from the gradient of a windowed-Fourier pilot estimate";
      case OVER_TV:
        return paper + ", taking γ from over-regularised TV";
      case GRADIENT:
        return paper + ", taking γ from the gradient of the input";
      case CONSTANT:
        return paper + " for γ = " + number(constant);
      default:
        return paper + " for a given map γ";
    }
  }

  private static String fit(Settings settings, GammaKind kind) {
    String strength =
        settings.strength() == 1 ? "" : " and a strength of " + number(settings.strength());
    if (settings.weight().isPresent()) {
      boolean hasPilot = settings.method() == Method.TVPWL && kind.usesPilot();
      return "with a weight of "
          + number(settings.weight().getAsDouble())
          + (hasPilot ? strength : "");
    }
    return (settings.fit() == Fit.DISCREPANCY
            ? "under the discrepancy constraint "
            : "with a weight chosen ")
        + noise(settings)
        + strength;
  }

  private static String noise(Settings settings) {
    if (settings.sigma().isPresent()) {
      return "for noise of σ = " + number(settings.sigma().getAsDouble());
    }
    return settings.camera().isPresent() || !settings.tuning().isEmpty()
        ? "for a given noise model"
        : "for a noise model estimated from each channel";
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
