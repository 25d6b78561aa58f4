package tvpwl.imagej;

import ij.IJ;
import ij.plugin.PlugIn;
import java.util.ArrayList;
import java.util.List;
import tvpwl.batch.BatchDenoise;

/**
 * Internal. What the menu items call. It needs only ImageJ to load: where a jar is missing, plain
 * ImageJ would otherwise do nothing at all.
 */
public final class MenuEntry implements PlugIn {
  @Override
  public void run(String command) {
    if (!hasDependencies(command)) {
      return;
    }
    if (command.equals(BatchDenoise.NAME)) {
      BatchBridge.run();
    } else if (command.equals(SampleImage.COMMAND)) {
      SampleImage.open();
    } else {
      Bridge.run(command);
    }
  }

  /** Whether the jars that Fiji supplies are there. If not, it tells the user what to install. */
  static boolean hasDependencies(String command) {
    List<String> missing = new ArrayList<>();
    // The method came with ImgLib2 7.
    if (!has("net.imglib2.RandomAccessibleInterval", "getType")) {
      missing.add("imglib2 (version 7 or later)");
    }
    if (!has("org.scijava.command.Command", "run")) {
      missing.add("scijava-common");
    }
    if (!missing.isEmpty()) {
      IJ.error(
          command.replace("...", ""),
          "TVpwL Denoise needs these jars, which an up-to-date Fiji has: "
              + String.join(", ", missing)
              + ".\nIn plain ImageJ, unpack TVpwL_Denoise-<version>-imagej.zip into the ImageJ"
              + " folder and restart.");
    }
    return missing.isEmpty();
  }

  private static boolean has(String className, String method) {
    try {
      Class<?> found = Class.forName(className, false, MenuEntry.class.getClassLoader());
      return found.getMethod(method).getParameterCount() == 0;
    } catch (ReflectiveOperationException | LinkageError e) {
      return false;
    }
  }
}
