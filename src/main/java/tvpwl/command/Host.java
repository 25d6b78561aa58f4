package tvpwl.command;

import tvpwl.Input;
import tvpwl.Monitor;
import tvpwl.image.Raster;
import tvpwl.job.option.Option;

/** Internal. Where a Command's images come from and go to: ImageJ, files or a script. */
public interface Host {
  /** The image to work on. */
  Raster image();

  /** The image that an option names by title or file; throws if there is none to read. */
  Raster open(Option<String> option, String name);

  /** How many of that image's channels are one to the user, as lifetime bins are. */
  default int stepsPerChannel() {
    return 1;
  }

  /** Adds what the host knows of that image: voxel size, selection and background. */
  default Input describe(Input input) {
    return input;
  }

  /**
   * A new image of the input's shape, and of its pixel type unless it is to be float. Once it is
   * filled, it can be read back.
   */
  Raster create(Product product, boolean asFloat);

  /** False where a float result has no place to go, or would lose the input's calibration. */
  default boolean suitsFloat(Product product) {
    return true;
  }

  default Monitor monitor() {
    return Monitor.SILENT;
  }

  /** The number of threads, where the user gives none. */
  default int threads() {
    return Runtime.getRuntime().availableProcessors();
  }
}
