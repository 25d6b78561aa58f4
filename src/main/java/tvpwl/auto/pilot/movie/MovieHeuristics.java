package tvpwl.auto.pilot.movie;

import tvpwl.auto.heuristic.Fitted;
import tvpwl.auto.heuristic.Rule;

/** The rules of a movie's pilot, each followed by its fitted constants. */
final class MovieHeuristics {
  /** A frame is predicted from means over ever more frames: see {@link TimeScale}. */
  static final Rule SLOW_SCALES = new Rule();

  /** The last prediction is a parabola in time, and not a line. */
  static final Rule CURVED_PREDICTION = new Rule();

  /** The strength at which a prediction's residual is filtered. Larger is smoother. */
  static final Fitted RESIDUAL_STRENGTH = new Fitted(0.93);

  /** Noise that lasts over several frames averages out more slowly. */
  static final Rule LASTING_NOISE = new Rule();

  /** A pixel's variance is read at a little more light, or a lone photon would pass for a spot. */
  static final Rule MISSED_LIGHT = new Rule();

  /** That light, in photons. Larger smooths a nearly dark ground more. */
  static final Fitted MISSED_PHOTONS = new Fitted(0.05);

  /** Shapes that change slowly are looked for in single frames: see {@link LocalBasis}. */
  static final Rule LOW_RANK = new Rule();

  /** The power, over the noise's, from which such a shape is kept. Larger keeps fewer. */
  static final Fitted SHAPE_POWER = new Fitted(3);

  /** The factor from the power beyond that to its Wiener gain's SNR. Larger keeps more. */
  static final Fitted SHAPE_SNR = new Fitted(0.5);

  /** Sudden changes get their full height and timing back: see {@link Events}. */
  static final Rule EVENTS = new Rule();

  /** The standard deviations from which a step is an event. Larger loses fainter ones. */
  static final Fitted EVENT_HEIGHT = new Fitted(3.7);

  /** A step on an even ground must be clearer: see {@link EventThresholds}. */
  static final Rule EVEN_GROUND = new Rule();

  /** By so many standard deviations. Larger keeps fewer blips of noise, and loses more there. */
  static final Fitted EVEN_GROUND_MARGIN = new Fitted(0.6);

  /** The threshold of the contrast, in standard deviations, from which a ground is not even. */
  static final Fitted LEAST_CONTRAST = new Fitted(1.2);

  /** The width in pixels over which an event's height is fitted. Larger mixes up neighbours. */
  static final Fitted EVENT_WINDOW = new Fitted(6);

  /** The ridge term of that fit. Larger puts back less of an event that is barely found. */
  static final Fitted EVENT_RIDGE = new Fitted(0.001);

  /** Where frames differ too much, a frame's own estimate takes over: see {@link FastChange}. */
  static final Rule FAST_CHANGE = new Rule();

  /** The width in pixels over which that is judged. Larger notices fainter, wider change. */
  static final Fitted CHANGE_WINDOW = new Fitted(20);

  /** The threshold of the share of the detail that changes. Larger takes over less often. */
  static final Fitted CHANGING_SHARE = new Fitted(0.2);

  /** The threshold of the detail that there must be, since noise alone gives any share. */
  static final Fitted LEAST_DETAIL = new Fitted(0.07);

  /** The largest weight of the frame's own estimate. The two err differently, so a mix is best. */
  static final Fitted OWN_WEIGHT = new Fitted(0.65);

  /** A mean leaves out a frame that is far noisier than the others. */
  static final Rule NOISY_FRAMES = new Rule();

  /** A prediction gets its frame's own light: see {@link Lamp}. */
  static final Rule LAMP = new Rule();

  /** The offsets that each pixel keeps in all frames count as noise at every scale. */
  static final Rule PATTERN = new Rule();

  /** Things that jitter get their own place in each frame: see {@link Refit} and {@link Jitter}. */
  static final Rule REFIT_MOTION = new Rule();

  /**
   * The threshold of a window's slope energy, over the noise's variance, from which it is refitted.
   */
  static final Fitted LEAST_SLOPE = new Fitted(2);

  /**
   * The slope energy from which a window gives evidence of jitter. Its place is then known to 0.25
   * pixels.
   */
  static final Fitted PLACED = new Fitted(15);

  /** The width in pixels over which that evidence is pooled. Larger finds slower diffusion. */
  static final Fitted JITTER_WINDOW = new Fitted(12);

  /** The share of the noise's power that the evidence must exceed. */
  static final Fitted LEAST_JITTER = new Fitted(0.05);

  /** The standard errors by which the evidence must exceed that share. */
  static final Fitted JITTER_SIGNIFICANCE = new Fitted(1.5);

  /** A clear change gets its own progress in each frame: see {@link Refit}. */
  static final Rule REFIT_CHANGE = new Rule();

  /**
   * The threshold of a change's energy in a window, over the noise's variance. Smaller adds more
   * noise.
   */
  static final Fitted LEAST_CHANGE = new Fitted(12);

  private MovieHeuristics() {}
}
