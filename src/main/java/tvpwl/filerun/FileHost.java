package tvpwl.filerun;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import tvpwl.Monitor;
import tvpwl.Selection;
import tvpwl.engine.setup.Subject;
import tvpwl.image.Calibration;
import tvpwl.image.Raster;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.job.Host;
import tvpwl.job.InputFacts;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;
import tvpwl.job.option.StackPlanes;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;

/**
 * Internal. Presents the series of a file to a job, one after the other. A subclass takes the
 * results.
 */
public class FileHost implements Host, AutoCloseable {
  private final FileJob files;
  private final ImageFile file;
  private final Monitor monitor;
  private final Map<Option<String>, ImageFile> further = new HashMap<>();
  private int series;

  /** The host starts at the first series. */
  public FileHost(FileJob files, ImageFile file, Monitor monitor) {
    this.files = files;
    this.file = file;
    this.monitor = monitor;
  }

  public final void select(int index) {
    series = index;
  }

  final int series() {
    return series;
  }

  private Header header() {
    return file.headers().get(series);
  }

  final SolvedAxes axes() {
    return new SolvedAxes(header(), files.job.values.get(Options.STACK_PLANES));
  }

  @Override
  public final Subject subject() {
    SolvedAxes axes = axes();
    return new Subject(axes.view(file.raster(series)))
        .withVoxelSize(header().voxelSize())
        .withSelection(axes.view(files.roi == null ? Selection.ALL : files.roi.selection(header())))
        .withBackground(
            files.background == null ? null : axes.view(files.background.selection(header())));
  }

  @Override
  public final InputFacts facts() {
    Header header = header();
    double[] voxel = header.voxelSize();
    InputFacts facts = new InputFacts();
    facts.stepsPerChannel = axes().stepsPerChannel();
    facts.planesInDoubt = StackPlanes.areInDoubt(header.shape, voxel[0], voxel[2]);
    facts.unsorted = header.metadata.unsorted;
    facts.hasValueCalibration = header.hasValueCalibration();
    facts.storedType = Values.name(header.type);
    facts.writtenType = Values.name(header.type.written());
    Calibration steps = header.metadata.calibration;
    if (!steps.relatesToX(steps.z) && header.impliesSliceSpacing()) {
      facts.assumedSliceSpacing = "1 " + steps.unit() + ", as in ImageJ,";
    } else if (!steps.relatesToX(steps.z) && steps.assumedZ == null) {
      facts.assumedSliceSpacing = "one x-pixel";
    }
    file.notices().forEach(sentence -> facts.notices.add(Notice.plain(sentence)));
    axes().notices().forEach(sentence -> facts.notices.add(Notice.plain(sentence)));
    return facts;
  }

  @Override
  public final Raster open(Option<String> option, String name) {
    ImageFile other =
        further.computeIfAbsent(
            option, unused -> files.opener.apply(TypedPath.of(option.key, name)));
    int count = other.headers().size();
    if (count != 1 && count != file.headers().size()) {
      throw option.refusal(
          "must have one series, or the input's " + file.headers().size() + ", not " + count);
    }
    int index = count == 1 ? 0 : series;
    Host.refuseColourMask(option, other.headers().get(index).isRgb());
    return axes().view(other.raster(index));
  }

  @Override
  public final Monitor monitor() {
    return monitor.part(series / (double) file.headers().size(), 1.0 / file.headers().size());
  }

  @Override
  public final OptionalInt threads() {
    return OptionalInt.of(files.threads);
  }

  /** Closes the files that options named. */
  @Override
  public final void close() {
    further.values().forEach(ImageFile::close);
  }
}
