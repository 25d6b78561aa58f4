package tvpwl.imagej;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tvpwl.Monitor;
import tvpwl.NotEnoughMemoryException;
import tvpwl.engine.setup.Memory;
import tvpwl.filerun.ResultFiles;
import tvpwl.image.Raster;
import tvpwl.io.Compression;
import tvpwl.io.FileProblem;
import tvpwl.io.format.ImagePlusHeader;
import tvpwl.io.format.WriteOptions;
import tvpwl.io.imageplus.ImagePlusRaster;
import tvpwl.io.imageplus.InheritedProperties;
import tvpwl.job.Outcome;
import tvpwl.job.Product;
import tvpwl.wording.Provenance;

/** The host of a full run, whose images go into memory, into files or into the input. */
final class RunHost extends ImageHost {
  private final Map<Product, ImagePlusRaster> inMemory = new EnumMap<>(Product.class);
  private final @Nullable ResultFiles onDisk;

  /** The size of all the images that go into memory. */
  private long needed;

  RunHost(Request request, Monitor monitor) {
    super(request, monitor);
    onDisk =
        request.files == null
            ? null
            : new ResultFiles(
                request.files,
                Collections.singletonList(ImagePlusHeader.of(request.input.image())),
                WriteOptions.of(Compression.NONE));
  }

  @Override
  public Raster create(Product product, boolean asFloat) {
    Raster made = onDisk == null ? allocate(product, asFloat) : onDisk.raster(product, asFloat, 0);
    return made.namedLike(request.input.shape());
  }

  private Raster allocate(Product product, boolean asFloat) {
    long held = inMemory.values().stream().mapToLong(image -> image.bytes(false)).sum();
    // The first image is the result, whose type may have been chosen only now.
    needed = inMemory.isEmpty() ? request.outputBytes(asFloat) : needed;
    if (held + Memory.free() < needed) {
      System.gc();
    }
    long available = held + Memory.free();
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

  private String info(Outcome outcome, Product product) {
    return outcome.info(product, request.ownOptions())
        + Provenance.format("region", request.regions.inWords());
  }

  /** The finished images with their metadata, in the order of their products. */
  List<ImagePlus> finish(Outcome outcome) {
    if (onDisk != null) {
      onDisk.finish(product -> Collections.singletonList(info(outcome, product)));
      onDisk.commit();
    }
    List<ImagePlus> images = new ArrayList<>();
    ImagePlus input = request.input.image();
    for (Product product : request.job.products()) {
      ImagePlus made =
          request.files != null
              ? openVirtual(request.files.of(product))
              : Objects.requireNonNull(inMemory.get(product)).image();
      ImagePlus image = InheritedProperties.copy(input, made, product.isDenoised());
      InheritedProperties.appendInfo(image, info(outcome, product));
      if (onDisk == null) {
        image.setTitle(NamedImages.newTitle(input, product.suffix()));
      }
      images.add(image);
    }
    return images;
  }

  private static ImagePlus openVirtual(Path file) {
    ImagePlus image = IJ.openVirtual(file.toString());
    if (image == null) {
      throw new FileProblem(file, "was written, but ImageJ cannot open it; use Bio-Formats");
    }
    return image;
  }

  @Override
  public void close() {
    if (onDisk != null) {
      onDisk.close();
    }
    inMemory.clear();
    super.close();
  }
}
