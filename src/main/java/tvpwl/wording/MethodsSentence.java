package tvpwl.wording;

import java.util.OptionalDouble;
import tvpwl.Axes;
import tvpwl.Fit;
import tvpwl.Gamma;
import tvpwl.HotPixels;
import tvpwl.Method;
import tvpwl.Stripes;

/** Says what settings do, for a paper's methods section. */
public final class MethodsSentence {
  private MethodsSentence() {}

  /** The fit is the words of {@link #givenWeight} or {@link #chosenWeight}. */
  public static String of(
      Axes axes, Method method, Gamma gamma, String fit, HotPixels hotPixels, Stripes stripes) {
    return "Images were denoised "
        + axes(axes)
        + (method == Method.TVPWL && gamma.kind() == Gamma.Kind.AUTO
            ? " with a windowed Fourier filter, whose estimate was refined"
            : "")
        + " by minimising "
        + regulariser(method, gamma.kind(), gamma.value())
        + ", "
        + fit
        + (hotPixels == HotPixels.REMOVE ? "; hot and dead pixels were filled in" : "")
        + (stripes == Stripes.NONE ? "" : "; line offsets were removed")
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

  private static String regulariser(Method method, Gamma.Kind kind, double constant) {
    if (method == Method.TGV) {
      return "second-order total generalised variation (TGV²)";
    }
    if (method == Method.TV || kind == Gamma.Kind.NONE) {
      return "total variation (TV)";
    }
    String paper = "total variation with spatially variable Lipschitz constraints (TVpwL)";
    switch (kind) {
      case AUTO:
        return "an extension of "
            + paper
            + " in which the constraints are centred on the gradient of that estimate";
      case PILOT:
        return paper + ", taking γ from the gradient of a windowed-Fourier pilot estimate";
      case OVER_TV:
        return paper + ", taking γ from over-regularised TV";
      case GRADIENT:
        return paper + ", taking γ from the gradient of the input";
      case CONSTANT:
        return paper + " for γ = " + Limits.plain(constant);
      default:
        return paper + " for a given map γ";
    }
  }

  /** The strength is that of the pilot, and 1 where there is none. */
  public static String givenWeight(double weight, double strength) {
    return "with a weight of " + Limits.plain(weight) + strength(strength);
  }

  /** For a fit that follows from the noise: a given σ, a given model, or else the estimate. */
  public static String chosenWeight(
      Fit fit, OptionalDouble sigma, boolean hasModel, double strength) {
    String model = hasModel ? "a given noise model" : "a noise model estimated from each channel";
    return (fit == Fit.DISCREPANCY ? "under the discrepancy constraint" : "with a weight chosen")
        + " for "
        + (sigma.isPresent() ? "noise of σ = " + Limits.plain(sigma.getAsDouble()) : model)
        + strength(strength);
  }

  private static String strength(double strength) {
    return strength == 1 ? "" : " and a strength of " + Limits.plain(strength);
  }
}
