package tvpwl.engine.setup;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tvpwl.Tuning;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.auto.noise.estimate.NoiseFit;
import tvpwl.auto.pilot.SliceLikeness;
import tvpwl.image.Raster;
import tvpwl.image.Shape;

/**
 * An input that keeps what a {@link Setup} measured on its channels. A run makes its own, unless it
 * is given one. That suits runs that differ only in strength and selection, as a preview's do; the
 * owner makes a new one when a pixel or any other setting changes.
 */
public final class CachingRaster implements Raster {
  private final Raster input;

  // Each by channel.
  final Map<Integer, ChannelSurvey> surveys = new HashMap<>();
  final Map<Integer, NoiseFit> noiseFits = new HashMap<>();
  final Map<Integer, SliceLikeness> sliceLikenesses = new HashMap<>();
  final Map<Integer, SliceLikeness> frameLikenesses = new HashMap<>();
  final Map<Integer, Tuning> tunings = new HashMap<>();

  /** The model of the latest run, with its planes and places. */
  final Map<Integer, Noise> noises = new HashMap<>();

  public CachingRaster(Raster input) {
    this.input = input;
  }

  /** The model that the latest run on this channel used, if there was one. */
  public Optional<Noise> noise(int channel) {
    return Optional.ofNullable(noises.get(channel));
  }

  @Override
  public Shape shape() {
    return input.shape();
  }

  @Override
  public boolean isWhole() {
    return input.isWhole();
  }

  @Override
  public void read(int plane, int x, int y, float[][] rows) {
    input.read(plane, x, y, rows);
  }
}
