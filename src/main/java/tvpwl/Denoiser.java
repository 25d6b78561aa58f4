package tvpwl;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Util;
import tvpwl.engine.Run;
import tvpwl.engine.setup.GammaImage;
import tvpwl.engine.setup.Measurements;
import tvpwl.engine.setup.Subject;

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
 * then incomplete. Interrupting the calling thread cancels a run.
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
    return run(input).fill(outputs.rasters(input), null);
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
    return Run.forGamma(settings, subject(input), new Measurements(), monitor)
        .fill(new Outputs().withGamma(gamma).rasters(input), null);
  }

  /** The noise model of each channel. */
  public List<NoiseModel> estimateNoise(Input input) {
    return run(input).setup.measureNoise(null);
  }

  /** The noise model and strength that {@link #denoise} would use, for each channel. */
  public List<Tuning> tune(Input input) {
    return run(input).setup.tune();
  }

  /**
   * Whether a result of the input's own type would lose much of what is gained: its pixels are
   * whole numbers, and the noise that is left in a selected channel would be finer than their
   * steps.
   */
  public boolean needsFloat(Input input) {
    return run(input).needsFloat();
  }

  /** The axes that {@link #denoise} would smooth along, which are never {@link Axes#AUTO}. */
  public Axes axesFor(Input input) {
    return run(input).setup.settleAxes();
  }

  /** Each call measures anew, as the caller may have edited the image since the last. */
  private Run run(Input input) {
    return new Run(settings, subject(input), new Measurements(), monitor);
  }

  private Subject subject(Input input) {
    Subject subject =
        new Subject(input.raster(input.image))
            .withVoxelSize(input.voxel)
            .withSelection(input.selection())
            .withBackground(input.background);
    RandomAccessibleInterval<? extends RealType<?>> map = settings.gamma().image();
    if (map == null || settings.method() != Method.TVPWL) {
      return subject;
    }
    if (map.numDimensions() != 2 && map.numDimensions() != input.image.numDimensions()) {
      throw GammaImage.wrongSize(subject.raster.shape(), map.numDimensions() + " dimensions");
    }
    return subject.withGammaMap(input.raster(map));
  }

  private static Img<FloatType> newImage(Input input) {
    long[] size = input.image.dimensionsAsLongArray();
    return Util.getArrayOrCellImgFactory(input.image, new FloatType()).create(size);
  }
}
