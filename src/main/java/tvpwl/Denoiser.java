package tvpwl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Util;
import tvpwl.engine.ChannelFit;
import tvpwl.engine.GammaImage;
import tvpwl.engine.GammaKind;
import tvpwl.engine.Output;
import tvpwl.engine.Recipe;
import tvpwl.engine.Run;
import tvpwl.image.Raster;

/**
 * Denoises ImgLib2 images. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Result result = new Denoiser(Settings.of(Method.TVPWL)).denoise(image);
 *
 * Settings volume = Settings.builder(Method.TV).axes(Axes.XYZ).build();
 * Input input = Input.of(stack, "xycz").withVoxelSize(0.1, 0.1, 0.3);
 * Report report = new Denoiser(volume).denoise(input, Outputs.of(target));
 * }</pre>
 *
 * <p>The input is never changed. NaN and infinite pixels count as missing, and stay as they are.
 * Values pass through single precision. A run may throw {@link InvalidSettingException}, {@link
 * NotEnoughMemoryException} and {@link java.util.concurrent.CancellationException}; its outputs are
 * then incomplete.
 */
public final class Denoiser {
  private final Settings settings;
  private final Monitor monitor;

  public Denoiser(Settings settings) {
    this(settings, Monitor.SILENT);
  }

  public Denoiser(Settings settings, Monitor monitor) {
    this.settings = settings;
    this.monitor = monitor;
  }

  /** Denoises an image whose dimensions are x, y and perhaps z. */
  public <T extends RealType<T>> Result denoise(RandomAccessibleInterval<T> image) {
    return denoise(Input.of(image));
  }

  /** Denoises into a new float image. */
  public Result denoise(Input input) {
    Img<FloatType> result = newImage(input);
    return new Result(result, denoise(input, Outputs.of(result)));
  }

  /** Denoises into the caller's images. */
  public Report denoise(Input input, Outputs outputs) {
    long start = System.nanoTime();
    Run run = run(input, outputs.images().containsKey(Output.RESULT));
    Map<Output, Raster> rasters = new EnumMap<>(Output.class);
    for (Map.Entry<Output, RandomAccessibleInterval<? extends RealType<?>>> output :
        outputs.images().entrySet()) {
      rasters.put(output.getKey(), output(output.getValue(), input));
    }
    try {
      return new Report(run.fill(rasters), (System.nanoTime() - start) / 1e9);
    } catch (OutOfMemoryError e) {
      throw new NotEnoughMemoryException(run.planned(), e);
    }
  }

  /**
   * The map γ that the paper's model would use with these settings, as a new float image. For
   * {@link Gamma#auto} that is the map of {@link Gamma#pilot}.
   */
  public Result estimateGamma(Input input) {
    Img<FloatType> gamma = newImage(input);
    return new Result(gamma, estimateGamma(input, gamma));
  }

  /** Writes that map into the caller's image. */
  public Report estimateGamma(Input input, RandomAccessibleInterval<? extends RealType<?>> gamma) {
    return denoise(input, new Outputs().with(Output.GAMMA, gamma));
  }

  /** The noise model of each channel. */
  public List<NoiseModel> estimateNoise(Input input) {
    return run(input).measureNoise().stream().map(NoiseModel::new).collect(Collectors.toList());
  }

  /** The noise model and strength that {@link #denoise} would use, for each channel. */
  public List<Tuning> tune(Input input) {
    return run(input).tune().stream().map(Tuning::new).collect(Collectors.toList());
  }

  /**
   * Whether a result of the input's own type would lose much of what is gained: its pixels are
   * whole numbers, and a selected channel's noise is under two of them.
   */
  public boolean needsFloat(Input input) {
    return run(input).needsFractions();
  }

  /** The axes that {@link #denoise} would smooth along, which are never {@link Axes#AUTO}. */
  public Axes axesFor(Input input) {
    return run(input).settleAxes();
  }

  private Run run(Input input) {
    return run(input, true);
  }

  private Run run(Input input, boolean solves) {
    Gamma gamma = settings.method() == Method.TVPWL ? settings.gamma() : Gamma.constant(0);
    if (gamma.kind == GammaKind.AUTO && !solves) {
      gamma = Gamma.pilot();
    }
    Raster map = gamma.image == null ? null : gammaMap(gamma.image, input);
    List<ChannelFit> given = new ArrayList<>();
    for (Tuning tuning : settings.tuning()) {
      given.add(tuning.fit);
    }
    return new Run(
        new Recipe(settings, gamma.kind, gamma.value, map, given), input.capture(), monitor);
  }

  private static Raster gammaMap(RandomAccessibleInterval<? extends RealType<?>> map, Input input) {
    int dimensions = map.numDimensions();
    if (dimensions != 2 && dimensions != input.image().numDimensions()) {
      throw GammaImage.wrongSize(input.raster(input.image()).shape(), dimensions + " dimensions");
    }
    return input.raster(map);
  }

  private static Raster output(RandomAccessibleInterval<? extends RealType<?>> image, Input input) {
    if (image.equals(input.image())
        || !Arrays.equals(image.dimensionsAsLongArray(), input.image().dimensionsAsLongArray())) {
      throw new IllegalArgumentException("An output must be another image of the input's size");
    }
    return input.raster(image);
  }

  private static Img<FloatType> newImage(Input input) {
    long[] size = input.image().dimensionsAsLongArray();
    return Util.getArrayOrCellImgFactory(input.image(), new FloatType()).create(size);
  }
}
