package tvpwl.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tvpwl.BlockReport;
import tvpwl.InvalidSettingException;
import tvpwl.Monitor;
import tvpwl.NotEnoughMemoryException;
import tvpwl.Outputs;
import tvpwl.Report;
import tvpwl.Selection;
import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.engine.setup.ChannelSetup;
import tvpwl.engine.setup.Layout;
import tvpwl.engine.setup.Measurements;
import tvpwl.engine.setup.Memory;
import tvpwl.engine.setup.Setup;
import tvpwl.engine.setup.Subject;
import tvpwl.image.Raster;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.solver.History;
import tvpwl.wording.Notice;

/**
 * Denoises one image, or one region of it, as its {@link Setup} decides. For one thread.
 *
 * <p>A run measures each channel once, whichever of its methods are called, so the image must not
 * change between the calls.
 */
public final class Run {
  /** Answers what the run would choose, without solving. */
  public final Setup setup;

  private final long start = System.nanoTime();
  private final Settings settings;
  private final Subject subject;
  private final Progress progress;

  /** The working memory that the run last meant to use, in bytes; 0 before it has scheduled any. */
  private long scheduled;

  public Run(Settings settings, Subject subject, Measurements measurements, Monitor monitor) {
    this(settings, subject, measurements, monitor, true);
  }

  /** A run that makes the map γ alone. */
  public static Run forGamma(
      Settings settings, Subject subject, Measurements measurements, Monitor monitor) {
    return new Run(settings, subject, measurements, monitor, false);
  }

  private Run(
      Settings settings,
      Subject subject,
      Measurements measurements,
      Monitor monitor,
      boolean solves) {
    this.settings = settings;
    this.subject = subject;
    setup = new Setup(settings, subject, measurements, monitor, solves);
    progress = Progress.of(monitor);
  }

  private int channels() {
    return subject.raster.shape().channels();
  }

  private Box whole() {
    return setup.stored(0).grid().box();
  }

  /** Whether whole numbers would lose much of the gain in a channel with a selection. */
  public boolean needsFloat() {
    for (int c = 0; c < channels() && subject.raster.isWhole(); c++) {
      setup.settleAxes();
      if (selectedPixels(c, whole()) > 0
          && Rounding.isCoarseFor(
              setup.sigma(c), setup.layout().firstBlock(), settings.strength())) {
        return true;
      }
    }
    return false;
  }

  /** A report with the axes, the notices on them, and each channel's tuning. It solves nothing. */
  public Report forecast() {
    SortedMap<Integer, Tuning> tunings = new TreeMap<>();
    setup.tune().forEach(tuning -> tunings.put(tunings.size(), tuning));
    Review review = new Review(setup.problem, false, false);
    review.notices.addAll(setup.noticesOnAxes(tunings.keySet()));
    return report(tunings, Collections.emptyList(), review, new History());
  }

  /** The heap in which a box of any channel can be denoised as a region. */
  public long heapFor(Box box) {
    long most = 0;
    for (int c = 0; c < channels(); c++) {
      most =
          Math.max(
              most,
              Schedule.fixedBytes(
                  solves(setup.channel(c, 0), sink(Collections.emptyMap(), c), box)));
    }
    return Memory.heapFor(most, Fields.bytes(box));
  }

  /**
   * Writes every pixel of every output, or only the pixels of a region.
   *
   * <p>A region is read with its halo and no further, if the measurements hold its channel. Its
   * pixels do not depend on the free memory. Its report leaves out what concerns the whole image.
   */
  public Report fill(Map<Outputs.Kind, Raster> outputs, @Nullable Region region) {
    try {
      return fillChannels(outputs, region);
    } catch (OutOfMemoryError e) {
      throw new NotEnoughMemoryException(scheduled, e);
    }
  }

  private Report fillChannels(Map<Outputs.Kind, Raster> outputs, @Nullable Region region) {
    boolean isPart = region != null;
    Box box = region == null ? whole() : region.box;
    SortedMap<Integer, Long> selected = new TreeMap<>();
    for (int c = 0; c < channels(); c++) {
      if (region == null || region.channel == c) {
        selected.put(c, selectedPixels(c, box));
      }
    }
    long active = selected.values().stream().filter(pixels -> pixels > 0).count();
    if (active == 0 && !isPart) {
      throw new InvalidSettingException(
          "roi", "holds no pixel of the image in the chosen channels, slices, frames and mask");
    }
    setup.settleAxes();
    SortedMap<Integer, Tuning> tunings = new TreeMap<>();
    List<BlockReport> blocks = new ArrayList<>();
    Review review =
        new Review(setup.problem, subject.background != null, (isPart ? channels() : active) > 1);
    History history = new History();
    for (Map.Entry<Integer, Long> entry : selected.entrySet()) {
      Sink sink = sink(outputs, entry.getKey());
      if (entry.getValue() == 0) {
        sink.passThrough(box);
        continue;
      }
      ChannelSetup channel = setup.channel(entry.getKey(), isPart ? 0 : entry.getValue());
      List<BlockSolve> solves = solves(channel, sink, box);
      Schedule schedule = new Schedule(solves, setup.workers.threads(), settings.memory(), isPart);
      scheduled = schedule.largestTile;
      boolean records = settings.history() && blocks.isEmpty();
      schedule.run(setup.workers, progress.part(1.0 / active), records ? history : null);
      solves.removeIf(solve -> solve.pixels() == 0);
      tunings.put(channel.index, channel.tuning);
      solves.forEach(solve -> blocks.add(solve.report()));
      if (setup.problem.solves) {
        review.addChannel(channel, solves);
      }
    }
    progress.accept(1);
    Raster result = outputs.get(Outputs.Kind.RESULT);
    review.addRun(blocks, result != null && result.isWhole());
    if (isPart) {
      review.notices.removeIf(notice -> notice.kind() == Notice.Kind.TILED);
    } else {
      review.notices.addAll(0, setup.noticesOnAxes(tunings.keySet()));
    }
    return report(tunings, blocks, review, history);
  }

  private Report report(
      SortedMap<Integer, Tuning> tunings,
      List<BlockReport> blocks,
      Review review,
      History history) {
    Layout layout = setup.layout();
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Report(
        layout.axes(),
        layout.zSpacing(),
        tunings,
        blocks,
        review.notices,
        review.verdict,
        review.hotPixels,
        review.details,
        history,
        seconds);
  }

  private Sink sink(Map<Outputs.Kind, Raster> outputs, int channel) {
    return new Sink(outputs, channel, setup.stored(channel), subject.selection, setup.workers);
  }

  /** The pixels in the bounds of what a channel has selected in a box. */
  private long selectedPixels(int channel, Box box) {
    long pixels = 0;
    for (Box bounds : Selection.bounds(subject.selection, channel, box)) {
      pixels += bounds.pixels();
    }
    return pixels;
  }

  /** One for each block that a box reaches into. */
  private List<BlockSolve> solves(ChannelSetup channel, Sink sink, Box box) {
    List<BlockSolve> solves = new ArrayList<>();
    for (Box block : setup.layout().blocksIn(box)) {
      Box share = block.intersection(box);
      solves.add(
          new BlockSolve(
              channel,
              sink,
              block,
              share,
              Selection.bounds(subject.selection, channel.index, share)));
    }
    return solves;
  }
}
