package tvpwl.imagej;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tvpwl.Monitor;
import tvpwl.NotEnoughMemoryException;
import tvpwl.command.Outcome;
import tvpwl.command.Product;
import tvpwl.image.Raster;
import tvpwl.imageplus.ImagePlusRaster;
import tvpwl.imageplus.InheritedProperties;
import tvpwl.io.FileNames;
import tvpwl.io.Header;
import tvpwl.io.format.ImagePlusHeader;
import tvpwl.notice.Notice;

/** The host of a full run, whose images go into memory, into files or into the input. */
final class RunHost extends ImageHost {
  private final Map<Product, ImagePlusRaster> inMemory = new EnumMap<>(Product.class);
  private final Map<Product, DiskOutput> onDisk = new EnumMap<>(Product.class);
  private final List<Notice> notices = new ArrayList<>();

  /** The size of all the images that go into memory. */
  private long needed;

  RunHost(Request request, Monitor monitor) {
    super(request, request.input, monitor);
  }

  @Override
  public Raster create(Product product, boolean asFloat) {
    ImagePlus image = request.input.image();
    if (product.isDenoised()
        && asFloat
        && InheritedProperties.hasValueFunction(image)
        && notices.isEmpty()) {
      notices.add(
          Notice.plain(
              "A float image cannot keep the intensity calibration, so it holds raw values. To get"
                  + " calibrated ones, convert the input to 32-bit first."));
    }
    Path file = request.file;
    return file == null ? allocate(product, asFloat) : startFile(file, product, asFloat);
  }

  private Raster allocate(Product product, boolean asFloat) {
    long held = inMemory.values().stream().mapToLong(image -> image.bytes(false)).sum();
    // The first image is the result, whose type may have been chosen only now.
    needed = inMemory.isEmpty() ? request.outputBytes(asFloat) : needed;
    if (held + free() < needed) {
      System.gc();
    }
    long available = held + free();
    if (available < needed) {
      throw new NotEnoughMemoryException(needed, available);
    }
    try {
      ImagePlusRaster blank = request.input.blank(asFloat, monitor());
      inMemory.put(product, blank);
      return blank;
    } catch (OutOfMemoryError e) {
      // The collector cannot fill the heap to the brim, least of all with large arrays.
      throw new NotEnoughMemoryException(Math.max(needed, available) / 4 * 5, available);
    }
  }

  private static long free() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }

  /** The first image takes the given name, and each further one gains its suffix. */
  private Raster startFile(Path file, Product product, boolean asFloat) {
    Path path =
        onDisk.isEmpty()
            ? file
            : FileNames.withEnding(file, "_" + product.suffix() + FileNames.extension(file));
    DiskOutput.checkFree(path, request.overwrite, request.input.image());
    Header same = ImagePlusHeader.of(request.input.image());
    Header header = !product.isDenoised() ? same.asMap() : asFloat ? same.asFloat() : same;
    DiskOutput output = new DiskOutput(path, header);
    onDisk.put(product, output);
    return output.raster();
  }

  /** What the user should be told beside the Command's own notices. */
  List<Notice> notices() {
    return notices;
  }

  private String info(Outcome outcome, Product product) {
    return outcome.info(product, request.regions.options())
        + "TVpwL_region = "
        + request.regions.inWords()
        + "\n";
  }

  /** The finished images with their metadata, in the order of their products. */
  List<ImagePlus> finish(Outcome outcome) {
    List<ImagePlus> images = new ArrayList<>();
    ImagePlus input = request.input.image();
    for (Product product : request.operation.products()) {
      String info = info(outcome, product);
      DiskOutput file = onDisk.get(product);
      ImagePlus made =
          file != null ? file.finish(info) : Objects.requireNonNull(inMemory.get(product)).image();
      ImagePlus image = InheritedProperties.copy(input, made, product.isDenoised());
      InheritedProperties.appendInfo(image, info);
      if (file == null) {
        image.setTitle(NamedImages.newTitle(input, product.suffix()));
      }
      images.add(image);
    }
    return images;
  }

  @Override
  public void close() {
    onDisk.values().forEach(DiskOutput::close);
    inMemory.clear();
    super.close();
  }
}
