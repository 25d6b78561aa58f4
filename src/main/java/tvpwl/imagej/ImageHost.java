package tvpwl.imagej;

import ij.ImagePlus;
import ij.Prefs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tvpwl.Input;
import tvpwl.Monitor;
import tvpwl.command.Host;
import tvpwl.command.Product;
import tvpwl.filerun.TypedPath;
import tvpwl.image.Raster;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;
import tvpwl.io.format.Formats;
import tvpwl.io.imageplus.ImagePlusRaster;
import tvpwl.io.imageplus.InheritedProperties;
import tvpwl.io.imageplus.VoxelSize;
import tvpwl.job.option.Option;

/** What a Command reads inside ImageJ. A subclass says where its images go. */
class ImageHost implements Host, AutoCloseable {
  final Request request;
  private final Raster pixels;
  private final Monitor monitor;
  private final List<ImageFile> files = new ArrayList<>();

  /** The pixels are the input's; a preview passes them in a raster that caches the noise model. */
  ImageHost(Request request, Raster pixels, Monitor monitor) {
    this.request = request;
    this.pixels = pixels;
    this.monitor = monitor;
  }

  @Override
  public Raster image() {
    return pixels;
  }

  @Override
  public Input describe(Input input) {
    return request.regions.describe(
        new VoxelSize(request.input.image().getCalibration()).describe(input));
  }

  @Override
  public Raster open(Option<String> option, String name) {
    return find(option, name).namedLike(pixels.shape());
  }

  private Raster find(Option<String> option, String name) {
    Optional<ImagePlus> open = NamedImages.find(option, name);
    if (open.isPresent()) {
      return open.get().equals(request.input.image()) ? pixels : ImagePlusRaster.of(open.get());
    }
    try {
      ImageFile file = Formats.open(TypedPath.of(option.key, name));
      files.add(file);
      if (file.headers().size() > 1) {
        throw option.refusal(
            "names a file of several series; open the one to use, and give its title");
      }
      return file.raster(0);
    } catch (FileProblem e) {
      throw option.refusal("cannot be used: " + e.getMessage());
    }
  }

  @Override
  public Raster create(Product product, boolean asFloat) {
    throw new UnsupportedOperationException("This host only reads");
  }

  @Override
  public boolean suitsFloat(Product product) {
    return !request.inPlace && !InheritedProperties.hasValueFunction(request.input.image());
  }

  @Override
  public Monitor monitor() {
    return monitor;
  }

  @Override
  public int threads() {
    return Math.max(1, Prefs.getThreads());
  }

  @Override
  public void close() {
    files.forEach(ImageFile::close);
  }
}
