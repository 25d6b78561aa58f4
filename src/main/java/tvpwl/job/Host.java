package tvpwl.job;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import tvpwl.Monitor;
import tvpwl.engine.Region;
import tvpwl.engine.setup.Measurements;
import tvpwl.engine.setup.Subject;
import tvpwl.image.Raster;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;

/** Internal. Where a job's images come from and go to: ImageJ, files or a script. */
public interface Host {
  /** The image to work on, with its voxel size, selection and background. */
  Subject subject();

  default InputFacts facts() {
    return new InputFacts();
  }

  /** The image that an option names by title or file; throws if there is none to read. */
  Raster open(Option<String> option, String name);

  /** For {@link #open}: a mask's three colours must not pass for three planes. */
  static void refuseColourMask(Option<String> option, boolean isRgb) {
    if (isRgb && option == Options.MASK) {
      throw option.refusal("is a colour image; convert it to 8-bit, or save the labels as numbers");
    }
  }

  /**
   * A new image of the input's shape, and of its pixel type unless it is to be float. Once the
   * image is filled, it can be read back.
   */
  default Raster create(Product product, boolean asFloat) {
    throw new UnsupportedOperationException("This host only reads");
  }

  /** False where a float result has no place to go. */
  default boolean suitsFloat(Product product) {
    return true;
  }

  /** What is known of the image already. A preview and a volume keep theirs from run to run. */
  default Measurements measurements() {
    return new Measurements();
  }

  /** The only pixels to write, where the image is solved in parts. */
  default @Nullable Region region() {
    return null;
  }

  default Monitor monitor() {
    return Monitor.SILENT;
  }

  /** The number of threads, where the user gives none. If empty, the calling program decides. */
  default OptionalInt threads() {
    return OptionalInt.empty();
  }
}
