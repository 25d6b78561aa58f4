package tvpwl.filerun;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import tvpwl.Axes;
import tvpwl.Input;
import tvpwl.Monitor;
import tvpwl.Selection;
import tvpwl.command.Host;
import tvpwl.command.Product;
import tvpwl.image.Raster;
import tvpwl.io.FileNames;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;
import tvpwl.job.option.StackPlanes;

/** Presents the series of a file to a Command one after the other, and streams its results. */
final class FileHost implements Host, AutoCloseable {

  private final FileJob job;
  private final ImageFile file;
  private final ResultFiles results;
  private final Monitor monitor;
  private final Map<Option<String>, ImageFile> further = new HashMap<>();
  private int series;

  FileHost(FileJob job, ImageFile file, ResultFiles results, Monitor monitor) {
    this.job = job;
    this.file = file;
    this.results = results;
    this.monitor = monitor;
  }

  void select(int index) {
    series = index;
  }

  @Override
  public Raster image() {
    return axes().view(file.raster(series));
  }

  SolvedAxes axes() {
    return new SolvedAxes(file.headers().get(series), job.planes);
  }

  @Override
  public int stepsPerChannel() {
    return axes().stepsPerChannel();
  }

  /** Calls the Command. If the planes may be channels or frames, axes=auto is held to xy. */
  <T> T apply(Function<Host, T> step) {
    Header header = file.headers().get(series);
    double[] voxel = header.voxelSize();
    boolean unknown =
        job.planes == StackPlanes.UNKNOWN
            && StackPlanes.areInDoubt(header.shape, voxel[0], voxel[2]);
    if (!(unknown || header.metadata.unsorted) || job.operation.get(Options.AXES) != Axes.AUTO) {
      return step.apply(this);
    }
    String given = Options.AXES.text(job.operation.values());
    job.operation.set(Options.AXES.key, "xy");
    try {
      return step.apply(this);
    } finally {
      job.operation.set(Options.AXES.key, given);
    }
  }

  @Override
  public Input describe(Input input) {
    Header header = file.headers().get(series);
    double[] voxel = header.voxelSize();
    Input described = input.withVoxelSize(voxel[0], voxel[1], voxel[2]);
    Selection chosen = job.roi == null ? Selection.ALL : job.roi.selection(header);
    described = described.withSelection(axes().view(chosen));
    return job.background == null
        ? described
        : described.withBackground(axes().view(job.background.selection(header)));
  }

  @Override
  public Raster open(Option<String> option, String name) {
    ImageFile other =
        further.computeIfAbsent(option, unused -> job.opener.apply(TypedPath.of(option.key, name)));
    int count = other.headers().size();
    if (count != 1 && count != file.headers().size()) {
      throw option.refusal(
          "must have one series, or the input's " + file.headers().size() + ", not " + count);
    }
    return axes().view(other.raster(count == 1 ? 0 : series));
  }

  @Override
  public Raster create(Product product, boolean asFloat) {
    Raster output = results.raster(product, asFloat, series);
    if (product.isDenoised()) {
      axes().copyFlyback(file.raster(series), output);
    }
    return axes().view(output);
  }

  @Override
  public boolean suitsFloat(Product product) {
    return !FileNames.isPng(results.targets.of(product))
        && !file.headers().get(series).hasValueCalibration();
  }

  @Override
  public Monitor monitor() {
    return monitor.part(series / (double) file.headers().size(), 1.0 / file.headers().size());
  }

  @Override
  public int threads() {
    return job.threads;
  }

  /** Closes what options named. The results belong to the run. */
  @Override
  public void close() {
    further.values().forEach(ImageFile::close);
  }
}
