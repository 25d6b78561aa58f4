package tvpwl.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import tvpwl.Method;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;

/** Internal. What a {@link Job} does, and the options that it has in every host. */
public enum JobKind {
  TV(Commands.TV, Commands.TV_DOES, Method.TV),
  TGV(Commands.TGV, Commands.TGV_DOES, Method.TGV),
  TVPWL(Commands.TVPWL, Commands.TVPWL_DOES, Method.TVPWL),
  GAMMA(Commands.GAMMA, Commands.GAMMA_DOES, Method.TVPWL),
  NOISE(Commands.NOISE, Commands.NOISE_DOES, Method.TVPWL),
  COMPARE(Commands.COMPARE, Commands.COMPARE_DOES, Method.TVPWL);

  private static final List<Option<?>> SMOOTHING =
      Arrays.asList(
          Options.STRENGTH,
          Options.SIGMA,
          Options.AXES,
          Options.HOT_PIXELS,
          Options.STRIPES,
          Options.Z_SPACING,
          Options.T_SPACING,
          Options.MASK,
          Options.CHANNELS,
          Options.SLICES,
          Options.FRAMES,
          Options.GAIN,
          Options.OFFSET,
          Options.READ_NOISE,
          Options.TUNING,
          Options.TOLERANCE,
          Options.MAX_ITERATIONS);

  /** The menu label, such as "TV Denoise...". */
  public final String label;

  public final String description;
  final Method method;

  JobKind(String label, String description, Method method) {
    this.label = label;
    this.description = description;
    this.method = method;
  }

  public static JobKind labelled(String label) {
    for (JobKind kind : values()) {
      if (kind.label.equals(label)) {
        return kind;
      }
    }
    throw new IllegalArgumentException("No command is called " + label);
  }

  /** Whether it is one of the three denoisers. */
  public boolean denoises() {
    return this == TV || this == TGV || this == TVPWL;
  }

  /** Whether it has the options for the noise, the axes and the solver. */
  public boolean smooths() {
    return this != NOISE;
  }

  /** This kind's options and some of a host's, in the order of their table. */
  public List<Option<?>> options(Option<?>... hosts) {
    List<Option<?>> all =
        new ArrayList<>(smooths() ? SMOOTHING : Collections.singleton(Options.SIGMA_MAP));
    all.add(Options.THREADS);
    if (denoises() || this == COMPARE) {
      Collections.addAll(all, Options.PRESET, Options.FIT, Options.WEIGHT, Options.OUTPUT_TYPE);
    }
    if (denoises()) {
      Collections.addAll(all, Options.REMOVED, Options.PLOT);
    }
    if (smooths() && method == Method.TVPWL) {
      Collections.addAll(all, Options.LAMBDA, Options.RHO, Options.DIFFERENCES);
    }
    if (this == TGV) {
      all.add(Options.BETA);
    } else if (this == TVPWL) {
      Collections.addAll(all, Options.GAMMA, Options.GAMMA_MAP, Options.JUMPS);
    } else if (this == GAMMA) {
      all.add(Options.GAMMA_METHOD);
    } else if (this == COMPARE) {
      Collections.addAll(all, Options.GAMMA, Options.BETA, Options.REFERENCE, Options.WITH_PAPER);
    }
    return Options.inOrder(all, hosts);
  }
}
