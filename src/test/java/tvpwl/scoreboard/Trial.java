package tvpwl.scoreboard;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import tvpwl.Axes;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Result;
import tvpwl.Settings;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Shot.Region;

/** One capture with its truth, how it is denoised, and how the result is scored. */
public record Trial(
    Shot shot,
    Method method,
    UnaryOperator<Settings.Builder> options,
    Region scored,
    String measure,
    ToDoubleFunction<Picture> measurement) {

  /**
   * What came of a trial.
   *
   * @param gain the fall in the squared error, in dB
   * @param sigmaError how far the σ that was found lies from the noise's RMS, in percent
   * @param notices the number of notices
   * @param hotPixels the number of pixels that were taken for hot or dead
   * @param measured the trial's further measure, or NaN
   */
  public record Score(
      double gain, double sigmaError, int notices, long hotPixels, double measured) {}

  /** TVpwL with no options, scored on all pixels. */
  static Trial of(Shot shot) {
    return new Trial(shot, Method.TVPWL, settings -> settings, Region.ALL, "", u -> Double.NaN);
  }

  Trial by(Method other) {
    return new Trial(shot, other, options, scored, measure, measurement);
  }

  Trial with(UnaryOperator<Settings.Builder> others) {
    return new Trial(shot, method, others, scored, measure, measurement);
  }

  Trial along(Axes axes) {
    return with(settings -> settings.axes(axes).zSpacing(2));
  }

  Trial within(Region region) {
    return new Trial(shot, method, options, region, measure, measurement);
  }

  Trial measuring(String name, ToDoubleFunction<Picture> onResult) {
    return new Trial(shot, method, options, scored, name, onResult);
  }

  /** Denoises on one thread, since trials run side by side. */
  public Score score() {
    Settings settings = options.apply(Settings.builder(method).threads(1)).build();
    Picture noisy = shot.noisy();
    Input input = settings.axes().hasT() ? Input.of(noisy.img(), "xyt") : Input.of(noisy.img());
    Result result = new Denoiser(settings).denoise(input);
    Picture denoised = Picture.of(result.image());
    double sigma = result.report().tuning().get(0).noise().sigma();
    return new Score(
        shot.gain(denoised, scored),
        100 * (sigma / shot.sigma(scored) - 1),
        result.report().notices().size(),
        result.report().hotPixels(),
        measurement.applyAsDouble(denoised));
  }
}
