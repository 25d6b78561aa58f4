package tvpwl.engine.setup;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import tvpwl.Tuning;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.TimeCorrelation;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.auto.noise.estimate.NoiseFit;
import tvpwl.auto.pilot.SliceLikeness;

/**
 * What has been measured of one image, by channel. A run adds what it needs and does not find here.
 *
 * <p>Runs that differ only in strength, selection and region may share one, as those of a preview
 * or of a volume do. When a pixel or any other setting changes, the owner must make a new one.
 */
public final class Measurements {
  final Map<Integer, ChannelSurvey> surveys = new HashMap<>();
  final Map<Integer, NoiseFit> noiseFits = new HashMap<>();
  final Map<Integer, SliceLikeness> sliceLikenesses = new HashMap<>();
  final Map<Integer, SliceLikeness> frameLikenesses = new HashMap<>();
  final Map<Integer, Tuning> tunings = new HashMap<>();

  /** Blocks that are solved side by side ask for it. */
  final Map<Integer, TimeCorrelation> timeCorrelations = new ConcurrentHashMap<>();

  /** The model of the latest run, with its planes and places. */
  final Map<Integer, Noise> noises = new HashMap<>();

  boolean gammaMapIsChecked;

  /** Takes what an earlier process measured of a channel. That process has checked any map of γ. */
  public void adopt(int channel, ChannelSurvey survey, Tuning tuning) {
    surveys.put(channel, survey);
    noiseFits.put(channel, tuning.noiseFit());
    tunings.put(channel, tuning);
    gammaMapIsChecked = true;
  }

  /** The model that the latest run on this channel used, if there was one. */
  public Optional<Noise> noise(int channel) {
    return Optional.ofNullable(noises.get(channel));
  }
}
