package tvpwl.noise.estimate;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Rows;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.noise.Noise;
import tvpwl.noise.PlaneSample;
import tvpwl.noise.defect.FixedOutliers;
import tvpwl.noise.defect.LineOffsets;
import tvpwl.noise.defect.MaskedPlane;
import tvpwl.noise.defect.Masking;
import tvpwl.noise.defect.Outliers;
import tvpwl.noise.defect.PixelList;

/**
 * All that a channel's own pixels say of its noise and of what is not data, whatever the settings.
 * It keeps what it finds, but not the channel: each call is handed the stored pixels.
 */
public final class ChannelSurvey {
  /** Stripes are clear from this share of the noise's standard deviation on. */
  private static final double CLEAR_STRIPES = 0.25;

  private final Survey pooled;
  private final PlaneNoise planes = new PlaneNoise();
  private final FixedOutliers fixed;
  private final double[] planeSigmas;
  private final double[] stripes = new double[2];
  private final Map<Long, SoftReference<float[]>> columns = new ConcurrentHashMap<>();
  private final Map<Long, SoftReference<float[]>> rows = new ConcurrentHashMap<>();

  /** Reads a bounded sample. */
  public ChannelSurvey(Source stored, Workers workers) {
    this(stored, false, workers);
  }

  /** A glance reads a quarter of that, which is enough to check a result, and not to make one. */
  public ChannelSurvey(Source stored, boolean glance, Workers workers) {
    pooled = Survey.of(NoiseSample.read(stored, NoiseSample.READS / (glance ? 4 : 1), workers));
    Noise noise = pooled.fit.noise();
    fixed = new FixedOutliers(noise);
    planeSigmas = planes.sigmasIfUnsteady(stored, noise, workers);
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      // Short straight edges raise the same suspicion, so whole lines must confirm it.
      if (pooled.fit.spectrum.stripes[axis] > CLEAR_STRIPES * CLEAR_STRIPES) {
        Box plane = PlaneSample.at(stored.grid().box(), stored.grid(), 0, 1);
        double sigma = LineOffsets.sigma(withoutFills(stored), plane, axis);
        stripes[axis] = sigma > CLEAR_STRIPES * pooled.fit.leastSigma() ? sigma : 0;
      }
    }
  }

  /** The blind model, pooled over the planes. Its σ is 0 where no noise can be found. */
  public NoiseFit fit() {
    return variesByPlane() ? pooled.fit.varyingByPlane() : pooled.fit;
  }

  /** A known camera, with variance = gain·(mean − offset) + readNoise². */
  public Noise withCamera(double gain, double offset, double readNoise) {
    double dark = readNoise * readNoise;
    // Where no light falls, a thousandth of a photon keeps σ positive.
    double floor = Math.max(dark, VarianceFit.LEAST_SHARE * gain * gain);
    Noise camera =
        new Noise(gain, dark - gain * offset, floor, 0, pooled.fit.noise().correlation());
    double mean = pooled.fit.bins.isEmpty() ? camera.variance(pooled.middle) : 0;
    for (NoiseBin bin : pooled.fit.bins) {
      mean += bin.share * camera.variance(bin.brightness);
    }
    return camera.withSigma(Math.sqrt(Math.max(floor, mean)));
  }

  private boolean variesByPlane() {
    return planeSigmas.length > 0;
  }

  /** The least and the greatest σ of some planes; none unless the noise varies by plane. */
  public double[] planeSigmas() {
    return planeSigmas.clone();
  }

  /** Whether a strong, coarse grain lies evenly over the image, and was not taken for noise. */
  public boolean leavesGrain() {
    return pooled.fit.spectrum.leavesGrain;
  }

  /** The share of the sample that is a fill. */
  public double filledShare() {
    return pooled.filled;
  }

  /** The share of the sample's other pixels that are hot or dead. */
  public double outlierShare() {
    return pooled.fit.outliers;
  }

  /** The standard deviation of clear stripes that lie side by side on x or y; otherwise 0. */
  public double stripes(int axis) {
    return stripes[axis];
  }

  /** A model whose {@link Noise#inPlane} gives each plane a model of its own. */
  public Noise byPlane(Noise noise, Source stored) {
    Box all = stored.grid().box();
    return noise.withPlanes(
        (z, t) -> planes.in(stored, all.with(Grid.Z, z, 1).with(Grid.T, t, 1), noise));
  }

  /**
   * Marks fills and outliers as missing, and takes off stripes.
   *
   * @return the outliers, from the sheet's corner
   */
  public PixelList screen(MaskedPlane sheet, Source stored, Masking what) {
    if (what.fills) {
      pooled.fills.drop(sheet);
    }
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      if (what.takesOffStripes(axis)) {
        subtract(sheet, offsets(stored, sheet.box, axis), axis);
      }
    }
    Noise noise = pooled.fit.noise();
    if (!what.outliers || noise.sigma() == 0) {
      return new PixelList();
    }
    if (variesByPlane()) {
      noise = byPlane(noise, stored).over(sheet.box);
    }
    PixelList found = Outliers.drop(sheet, noise);
    fixed.drop(sheet, stored, found);
    return found;
  }

  private float[] offsets(Source stored, Box box, int axis) {
    Map<Long, SoftReference<float[]>> known = axis == Grid.X ? columns : rows;
    SoftReference<float[]> kept = known.get(PlaneSample.key(box));
    float[] offsets = kept == null ? null : kept.get();
    if (offsets == null) {
      Box plane =
          stored.grid().box().with(Grid.Z, box.min(Grid.Z), 1).with(Grid.T, box.min(Grid.T), 1);
      offsets = LineOffsets.of(withoutFills(stored), plane, axis);
      known.put(PlaneSample.key(box), new SoftReference<>(offsets));
    }
    return offsets;
  }

  private static void subtract(MaskedPlane sheet, float[] offsets, int axis) {
    float[] across = new float[sheet.width];
    if (axis == Grid.X) {
      System.arraycopy(offsets, sheet.box.min(Grid.X), across, 0, sheet.width);
    }
    for (int y = 0; y < sheet.height; y++) {
      float[] row = sheet.writable(y);
      if (axis == Grid.X) {
        Rows.add(row, across, -1);
      } else {
        Rows.affine(row, row, 1, -offsets[sheet.box.min(Grid.Y) + y]);
      }
    }
  }

  /** Rectangles of single planes, with their fills missing. */
  private Source withoutFills(Source stored) {
    return new Source() {
      @Override
      public Grid grid() {
        return stored.grid();
      }

      @Override
      public float[][] read(Box box) {
        Box wide = Masking.FILLS.context(box, grid());
        MaskedPlane sheet = new MaskedPlane(wide, stored.read(wide));
        pooled.fills.drop(sheet);
        return box.contains(wide) ? sheet.rows : Fields.crop(sheet.rows, wide, box);
      }
    };
  }
}
