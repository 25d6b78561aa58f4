package tvpwl.imagej;

import ij.ImagePlus;
import ij.Prefs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import tvpwl.Monitor;
import tvpwl.engine.setup.Subject;
import tvpwl.filerun.TypedPath;
import tvpwl.image.Raster;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;
import tvpwl.io.format.Formats;
import tvpwl.io.imageplus.ImagePlusRaster;
import tvpwl.io.imageplus.InheritedProperties;
import tvpwl.io.imageplus.VoxelSize;
import tvpwl.job.Host;
import tvpwl.job.InputFacts;
import tvpwl.job.Product;
import tvpwl.job.option.Option;

/** What a job reads inside ImageJ. A subclass says where its images go. */
class ImageHost implements Host, AutoCloseable {
  final Request request;

  private final Monitor monitor;
  private final List<ImageFile> files = new ArrayList<>();

  ImageHost(Request request, Monitor monitor) {
    this.request = request;
    this.monitor = monitor;
  }

  @Override
  public Subject subject() {
    double[] voxel = new VoxelSize(request.input.image().getCalibration()).sides();
    return request.regions.applyTo(new Subject(request.input).withVoxelSize(voxel));
  }

  @Override
  public InputFacts facts() {
    InputFacts facts = new InputFacts();
    facts.planesInDoubt = Request.arePlanesInDoubt(request.input);
    facts.hasValueCalibration = InheritedProperties.hasValueFunction(request.input.image());
    if (request.regions.ignoresSelection()) {
      facts.notices.add(Regions.NO_AREA);
    }
    return facts;
  }

  @Override
  public Raster open(Option<String> option, String name) {
    return find(option, name).namedLike(request.input.shape());
  }

  private Raster find(Option<String> option, String name) {
    Optional<ImagePlus> open = NamedImages.find(option, name);
    if (open.isPresent()) {
      Host.refuseColourMask(option, open.get().getType() == ImagePlus.COLOR_RGB);
      return open.get().equals(request.input.image())
          ? request.input
          : ImagePlusRaster.of(open.get());
    }
    try {
      ImageFile file = Formats.open(TypedPath.of(option.key, name));
      files.add(file);
      if (file.headers().size() > 1) {
        throw option.refusal(
            "names a file of several series; open the one to use, and give its title");
      }
      Host.refuseColourMask(option, file.headers().get(0).isRgb());
      return file.raster(0);
    } catch (FileProblem e) {
      throw option.refusal("cannot be used: " + e.getMessage());
    }
  }

  @Override
  public boolean suitsFloat(Product product) {
    return !request.inPlace;
  }

  @Override
  public Monitor monitor() {
    return monitor;
  }

  @Override
  public OptionalInt threads() {
    return OptionalInt.of(Math.max(1, Prefs.getThreads()));
  }

  @Override
  public void close() {
    files.forEach(ImageFile::close);
  }
}
