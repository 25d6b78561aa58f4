package tvpwl.io.bioformats;

import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.Palettes;
import tvpwl.io.PixelType;
import tvpwl.wording.Provenance;

/**
 * Bio-Formats' reader of one file, with each channel apart. The reader is reached by reflection, as
 * Bio-Formats is not on Maven Central, and below its importer, which would save every option that
 * it is given as the user's preference.
 */
final class BioFormatsReader {
  /**
   * The formats that are opened with the files beside them: a CZI's parts have no meaning alone,
   * and a DeltaVision file has a log. In any other, each file of a set would stand for the whole
   * set.
   */
  private static final String GROUPED = "(?i)\\.(czi|dv|r3d)";

  private final Path file;
  private final Class<?> type;
  private final Object reader;
  private final Object store;
  private final Class<?> storeType;

  BioFormatsReader(ClassLoader plugins, Path file) {
    this.file = file;
    try {
      type = plugins.loadClass("loci.formats.IFormatReader");
      storeType = plugins.loadClass("loci.formats.ome.OMEXMLMetadata");
      // This one follows the user's settings for each format.
      Object wrapped =
          plugins
              .loadClass("loci.plugins.util.LociPrefs")
              .getMethod("makeImageReader")
              .invoke(null);
      for (String wrapper : Arrays.asList("ChannelFiller", "ChannelSeparator")) {
        wrapped =
            plugins.loadClass("loci.formats." + wrapper).getConstructor(type).newInstance(wrapped);
      }
      reader = wrapped;
      store =
          plugins
              .loadClass("loci.formats.MetadataTools")
              .getMethod("createOMEXMLMetadata")
              .invoke(null);
      type.getMethod("setMetadataStore", plugins.loadClass("loci.formats.meta.MetadataStore"))
          .invoke(reader, store);
    } catch (ClassNotFoundException e) {
      throw new FileProblem(
          file, "has a vendor format; install Bio-Formats, as Fiji has it, or save it as TIFF");
    } catch (ReflectiveOperationException e) {
      throw problem(e);
    }
  }

  private FileProblem problem(ReflectiveOperationException e) {
    Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
    return new FileProblem(
        file, "cannot be read by Bio-Formats (" + cause + "); try it in its Importer");
  }

  /** Calls a method whose parameters are all int. */
  private Object call(String method, Integer... arguments) {
    Class<?>[] types = new Class<?>[arguments.length];
    Arrays.fill(types, int.class);
    try {
      return type.getMethod(method, types).invoke(reader, (Object[]) arguments);
    } catch (ReflectiveOperationException e) {
      throw problem(e);
    }
  }

  /** Opens the file, and gives its OME-XML. */
  String open() {
    try {
      // Flattened, each level of a pyramid would be a series.
      type.getMethod("setFlattenedResolutions", boolean.class).invoke(reader, false);
      type.getMethod("setGroupFiles", boolean.class)
          .invoke(reader, FileNames.extension(file).matches(GROUPED));
      type.getMethod("setId", String.class).invoke(reader, file.toAbsolutePath().toString());
      Path opened = Paths.get((String) call("getCurrentFile"));
      if (FileNames.isVendor(opened) && !FileNames.isSameFile(opened, file)) {
        throw new FileProblem(
            file,
            "is a part of "
                + opened.getFileName()
                + ", whose result holds its planes; if it is an image of its own, rename it");
      }
      return (String) storeType.getMethod("dumpXML").invoke(store);
    } catch (ReflectiveOperationException e) {
      throw problem(e);
    }
  }

  String[] usedFiles() {
    return (String[]) call("getUsedFiles");
  }

  /** Whether the chosen series has smaller copies of itself. */
  boolean isPyramid() {
    return (Integer) call("getResolutionCount") > 1;
  }

  int seriesCount() {
    return (Integer) call("getSeriesCount");
  }

  /** Chooses the series that the methods below are about. */
  void select(int series) {
    call("setSeries", series);
  }

  /** Of an axis, by one of the letters XYCZT. */
  int size(char axis) {
    return (Integer) call("getSize" + axis);
  }

  PixelType pixelType() {
    // In the order of Bio-Formats' constants. The last is one bit, which Bio-Formats widens to a
    // byte.
    PixelType[] types = {
      PixelType.INT8,
      PixelType.UINT8,
      PixelType.INT16,
      PixelType.UINT16,
      PixelType.INT32,
      PixelType.UINT32,
      PixelType.FLOAT32,
      PixelType.FLOAT64,
      PixelType.UINT8
    };
    return types[(Integer) call("getPixelType")];
  }

  ByteBuffer read(int channel, int slice, int frame, int y, int width, int height) {
    Integer index = (Integer) call("getIndex", slice, channel, frame);
    ByteBuffer pixels = ByteBuffer.wrap((byte[]) call("openBytes", index, 0, y, width, height));
    return pixels.order(
        (Boolean) call("isLittleEndian") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }

  /** A channel's look-up table, where the file has one. */
  byte @Nullable [] lut(int channel) {
    if (!(Boolean) call("isIndexed")) {
      return null;
    }
    // Bio-Formats answers for the plane that was read last.
    read(channel, 0, 0, 0, 1, 1);
    byte[][] narrow = (byte[][]) call("get8BitLookupTable");
    short[][] wide = (short[][]) call("get16BitLookupTable");
    byte[] lut = new byte[Palettes.ENTRIES];
    for (int i = 0; i < lut.length; i++) {
      if (narrow != null && narrow.length >= 3) {
        lut[i] = narrow[i / 256][i % 256 * (narrow[0].length - 1) / 255];
      } else if (wide != null && wide.length >= 3) {
        lut[i] = (byte) (wide[i / 256][i % 256 * (wide[0].length - 1) / 255] >> 8);
      } else {
        return null;
      }
    }
    return lut;
  }

  /** The vendor's own metadata, of the file or of the series, as sorted lines. */
  String metadataLines(boolean ofSeries) {
    Set<String> lines = new TreeSet<>();
    ((Map<?, ?>) call(ofSeries ? "getSeriesMetadata" : "getGlobalMetadata"))
        .forEach((key, value) -> lines.add((key + " = " + value).replaceAll("\\R", " ") + "\n"));
    return Provenance.inherited(String.join("", lines));
  }

  void close() {
    call("close");
  }
}
