package tvpwl.testing;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.NoiseModel;
import tvpwl.Settings;
import tvpwl.Tuning;

/** What a run with no options settles on, and how far that is from the best choice. */
public final class Automatic {
  private static final double STEP = Math.pow(2, 0.125);
  private static final int MOST_STEPS = 24;

  /** The decibels by which the automatic weight falls short; negative where it does better. */
  public record Shortfall(double factor, double toBestStrength, double toBestUniformWeight) {}

  private Automatic() {}

  public static NoiseModel noise(Picture picture) {
    return noise(picture, Settings.builder(Method.TV));
  }

  public static NoiseModel noise(Picture picture, Settings.Builder settings) {
    return new Denoiser(settings.build()).estimateNoise(Input.of(picture.img())).get(0);
  }

  public static Tuning tuning(Picture picture, Settings.Builder settings) {
    return new Denoiser(settings.build()).tune(Input.of(picture.img())).get(0);
  }

  /** Tries other weights against the truth. The settings' γ must not depend on the strength. */
  public static Shortfall shortfall(
      Picture noisy, Picture truth, Supplier<Settings.Builder> settings) {
    Tuning tuning = tuning(noisy, settings.get());
    double alpha = tuning.weightPerSigma() * tuning.noise().sigma();
    DoubleUnaryOperator scaled =
        by -> truth.distance(noisy.denoised(settings.get().tuning(List.of(tuning)).strength(by)));
    DoubleUnaryOperator uniform =
        by -> truth.distance(noisy.denoised(settings.get().weight(by * alpha)));
    double automatic = scaled.applyAsDouble(1);
    double best = least(scaled);
    return new Shortfall(
        tuning.weightPerSigma(),
        20 * Math.log10(automatic / best),
        20 * Math.log10(automatic / (tuning.noise().gain() > 0 ? least(uniform) : best)));
  }

  /** Walks downhill from 1 in both directions, by steps of 9 %. */
  private static double least(DoubleUnaryOperator error) {
    double least = error.applyAsDouble(1);
    for (double step : new double[] {STEP, 1 / STEP}) {
      for (int i = 1; i <= MOST_STEPS; i++) {
        double next = error.applyAsDouble(Math.pow(step, i));
        if (next >= least) {
          break;
        }
        least = next;
      }
    }
    return least;
  }
}
