package tvpwl;

import java.util.EnumMap;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import tvpwl.engine.Output;

/**
 * The images that a run fills. Each has the input's dimensions and shares no pixel with it. An
 * integer image gets clamped values, each rounded up or down so that every region keeps its sum.
 * Outside the selection the result has the input's values and the others have 0.
 */
public final class Outputs {

  private final Map<Output, RandomAccessibleInterval<? extends RealType<?>>> images =
      new EnumMap<>(Output.class);

  Outputs() {}

  /** The denoised image alone. */
  public static Outputs of(RandomAccessibleInterval<? extends RealType<?>> result) {
    return new Outputs().with(Output.RESULT, result);
  }

  /** Also the map γ that was used, which is 0 for TV and TGV². */
  public Outputs withGamma(RandomAccessibleInterval<? extends RealType<?>> image) {
    return with(Output.GAMMA, image);
  }

  /** Also the removed noise, f − u. */
  public Outputs withRemoved(RandomAccessibleInterval<? extends RealType<?>> image) {
    return with(Output.REMOVED, image);
  }

  /** Also the jump part, max(|∇u| − γ, 0). */
  public Outputs withJumps(RandomAccessibleInterval<? extends RealType<?>> image) {
    return with(Output.JUMPS, image);
  }

  Outputs with(Output kind, RandomAccessibleInterval<? extends RealType<?>> image) {
    Outputs more = new Outputs();
    more.images.putAll(images);
    more.images.put(kind, image);
    return more;
  }

  Map<Output, RandomAccessibleInterval<? extends RealType<?>>> images() {
    return images;
  }
}
