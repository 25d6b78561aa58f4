package tvpwl.command.option;

import tvpwl.image.Raster;

/** Internal. Finds the image that an option names by title or file. */
public interface ImagesByName {
  /**
   * Opens it.
   *
   * @throws tvpwl.InvalidSettingException if there is none, or it cannot be read
   */
  Raster open(String option, String name);
}
