package tvpwl;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import tvpwl.image.Raster;

/**
 * The images that a run fills. Each has the input's dimensions and shares no pixel with it. An
 * integer image gets clamped values, each rounded up or down so that every region keeps its sum.
 * Outside the selection the result has the input's values and the others have 0.
 */
public final class Outputs {
  /** The images that a run can fill. */
  @Internal
  public enum Kind {
    RESULT,
    GAMMA,
    REMOVED,
    JUMPS
  }

  private final Map<Kind, RandomAccessibleInterval<? extends RealType<?>>> images =
      new EnumMap<>(Kind.class);

  Outputs() {}

  /** The denoised image alone. */
  public static Outputs of(RandomAccessibleInterval<? extends RealType<?>> result) {
    return new Outputs().with(Kind.RESULT, result);
  }

  /** Also the map γ that was used, which is 0 for TV and TGV². */
  public Outputs withGamma(RandomAccessibleInterval<? extends RealType<?>> image) {
    return with(Kind.GAMMA, image);
  }

  /** Also the removed noise, f − u. */
  public Outputs withRemoved(RandomAccessibleInterval<? extends RealType<?>> image) {
    return with(Kind.REMOVED, image);
  }

  /** Also the jump part, max(|∇u| − γ, 0). */
  public Outputs withJumps(RandomAccessibleInterval<? extends RealType<?>> image) {
    return with(Kind.JUMPS, image);
  }

  Outputs with(Kind kind, RandomAccessibleInterval<? extends RealType<?>> image) {
    Outputs more = new Outputs();
    more.images.putAll(images);
    more.images.put(kind, image);
    return more;
  }

  /** The images as rasters with the input's axes. */
  Map<Kind, Raster> rasters(Input input) {
    long[] size = input.image.dimensionsAsLongArray();
    Map<Kind, Raster> rasters = new EnumMap<>(Kind.class);
    images.forEach(
        (kind, image) -> {
          if (image.equals(input.image) || !Arrays.equals(image.dimensionsAsLongArray(), size)) {
            throw new IllegalArgumentException(
                "An output must be another image of the input's size");
          }
          rasters.put(kind, input.raster(image));
        });
    return rasters;
  }
}
