package tvpwl.filerun.volume;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tvpwl.Monitor;
import tvpwl.Tuning;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.auto.noise.estimate.NoiseFit;
import tvpwl.engine.Region;
import tvpwl.engine.setup.Measurements;
import tvpwl.filerun.FileHost;
import tvpwl.filerun.FileJob;
import tvpwl.image.Raster;
import tvpwl.io.ImageFile;
import tvpwl.io.ngff.PartPixels;
import tvpwl.job.Job;
import tvpwl.job.Product;
import tvpwl.job.option.Options;

/** Presents the parts of a planned volume to a job, with what the plan has measured. */
final class PartHost extends FileHost {
  private final PlanFolder folder;
  private final Plan plan;
  private final Job job;
  private Measurements measurements = new Measurements();
  private @Nullable PartPixels pixels;

  PartHost(FileJob files, ImageFile image, Monitor monitor, PlanFolder folder, Plan plan) {
    super(files, image, monitor);
    this.folder = folder;
    this.plan = plan;
    job = files.job.resolving(Options.OUTPUT_TYPE, plan.asFloat ? "float" : "same");
  }

  /** Goes on to a series, and gives the job for its parts. */
  Job jobFor(int series) {
    select(series);
    measurements = new Measurements();
    List<Plan.Channel> channels = plan.series.get(series).channels;
    for (int c = 0; c < channels.size(); c++) {
      Plan.Channel channel = channels.get(c);
      Path file = folder.stripes(series, c);
      if (Checksum.of(Collections.singletonList(file)) != channel.stripes) {
        throw PlanFolder.changed(file);
      }
      NoiseFit own = Tuning.parse(channel.measured).noiseFit();
      StripeFile stripes = new StripeFile(file, subject().raster.shape());
      measurements.adopt(
          c,
          new ChannelSurvey(own, channel.survey, channel.fixedHotPixels, stripes),
          Tuning.parse(channel.tuning));
    }
    return job.resolving(Options.AXES, plan.series.get(series).axes);
  }

  /** The next run fills these pixels, and no others. */
  void aimAt(PartPixels target) {
    pixels = target;
  }

  @Override
  public Measurements measurements() {
    return measurements;
  }

  @Override
  public @Nullable Region region() {
    return pixels == null ? null : new Region(pixels.channel, pixels.box);
  }

  @Override
  public Raster create(Product product, boolean asFloat) {
    return Objects.requireNonNull(pixels);
  }
}
