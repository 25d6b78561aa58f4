package tvpwl.batch;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Arrays;
import tvpwl.imageplus.ImagePlusRaster;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;
import tvpwl.io.format.Formats;
import tvpwl.io.format.ImagePlusHeader;

/**
 * Internal. Opens vendor formats with Bio-Formats where ImageJ has it, and all else as the command
 * line does. Reflection keeps Bio-Formats, which is not on Maven Central, out of the build.
 */
public final class BioFormatsOpener implements ImageOpener {
  private final ClassLoader plugins;

  public BioFormatsOpener() {
    this(IJ.getClassLoader());
  }

  BioFormatsOpener(ClassLoader plugins) {
    this.plugins = plugins;
  }

  @Override
  public ImageFile open(Path file) throws IOException {
    if (!FileNames.isVendor(file)) {
      return Formats.open(file);
    }
    ImagePlus[] series;
    try {
      series = importAll(file);
    } catch (ClassNotFoundException e) {
      throw new FileProblem(
          file, "has a vendor format; install Bio-Formats, as Fiji has it, or save it as TIFF");
    } catch (ReflectiveOperationException e) {
      Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
      throw new FileProblem(
          file, "cannot be read by Bio-Formats (" + cause + "); try it in its Importer");
    }
    if (series == null || series.length == 0) {
      throw new FileProblem(file, "has no image that Bio-Formats finds; try it in its Importer");
    }
    ImageFile image = new ImageFile(() -> close(series));
    for (ImagePlus one : series) {
      image.add(ImagePlusHeader.of(one), ImagePlusRaster.of(one));
    }
    return image;
  }

  private ImagePlus[] importAll(Path file) throws ReflectiveOperationException {
    Class<?> type = plugins.loadClass("loci.plugins.in.ImporterOptions");
    Object options = type.getConstructor().newInstance();
    type.getMethod("setId", String.class).invoke(options, file.toString());
    // The options start from the user's last import, so all that shapes the result is set here.
    type.getMethod("setStackFormat", String.class).invoke(options, "Hyperstack");
    type.getMethod("setStackOrder", String.class).invoke(options, "XYCZT");
    type.getMethod("setColorMode", String.class).invoke(options, "Default");
    for (String on : Arrays.asList("OpenAllSeries", "Virtual", "Quiet", "Windowless")) {
      type.getMethod("set" + on, boolean.class).invoke(options, true);
    }
    for (String off :
        Arrays.asList(
            "Autoscale",
            "Concatenate",
            "Crop",
            "GroupFiles",
            "SpecifyRanges",
            "SplitChannels",
            "SplitFocalPlanes",
            "SplitTimepoints",
            "SwapDimensions",
            "ShowROIs")) {
      type.getMethod("set" + off, boolean.class).invoke(options, false);
    }
    return (ImagePlus[])
        plugins.loadClass("loci.plugins.BF").getMethod("openImagePlus", type).invoke(null, options);
  }

  private static void close(ImagePlus[] series) {
    Arrays.stream(series).forEach(ImagePlus::close);
  }
}
