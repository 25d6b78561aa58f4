package tvpwl;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Util;
import tvpwl.engine.Run;
import tvpwl.engine.setup.Setup;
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
    return new Run(settings, input, monitor).denoise(outputs);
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
    return Run.forGamma(settings, input, monitor)
        .denoise(new Outputs().with(Outputs.Kind.GAMMA, gamma));
  }

  /** The noise model of each channel. */
  public List<NoiseModel> estimateNoise(Input input) {
    return planner(input).measureNoise(null);
  }

  /** The same, and the σ of each pixel in a float image of the input's shape. */
  @Internal
  public List<NoiseModel> estimateNoise(Input input, Raster sigmaMap) {
    return planner(input).measureNoise(sigmaMap);
  }

  /** The noise model and strength that {@link #denoise} would use, for each channel. */
  public List<Tuning> tune(Input input) {
    return planner(input).tune();
  }

  /**
   * Whether a result of the input's own type would lose much of what is gained: its pixels are
   * whole numbers, and a selected channel's noise is under two of them.
   */
  public boolean needsFloat(Input input) {
    return new Run(settings, input, monitor).needsFloat();
  }

  /** The axes that {@link #denoise} would smooth along, which are never {@link Axes#AUTO}. */
  public Axes axesFor(Input input) {
    return planner(input).settleAxes();
  }

  private Setup planner(Input input) {
    return new Setup(settings, input, monitor, true);
  }

  private static Img<FloatType> newImage(Input input) {
    long[] size = input.image().dimensionsAsLongArray();
    return Util.getArrayOrCellImgFactory(input.image(), new FloatType()).create(size);
  }
}
