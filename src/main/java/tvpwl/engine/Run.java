package tvpwl.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tvpwl.Axes;
import tvpwl.BlockReport;
import tvpwl.Input;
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
import tvpwl.engine.setup.Setup;
import tvpwl.image.Raster;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Workers;
import tvpwl.solver.History;
import tvpwl.wording.Notice;

/**
 * Denoises one image as its {@link Setup} decides. For one thread.
 *
 * <p>A run measures each channel once, whichever of its methods are called, so the image must not
 * change between them. A host that asks {@link #needsFloat} before {@link #denoise} calls both on
 * one run. The API makes a new run for each call, as its user may edit the image in between.
 */
public final class Run {
  private final long start = System.nanoTime();
  private final Settings settings;
  private final Input input;
  private final Setup planner;
  private final Workers workers;
  private final Progress progress;

  /** The working memory that the run last planned to use, in bytes; 0 before any plan. */
  private long planned;

  public Run(Settings settings, Input input, Monitor monitor) {
    this(settings, input, monitor, true);
  }

  /** A run that makes the map γ alone. */
  public static Run forGamma(Settings settings, Input input, Monitor monitor) {
    return new Run(settings, input, monitor, false);
  }

  private Run(Settings settings, Input input, Monitor monitor, boolean solves) {
    this.settings = settings;
    this.input = input;
    planner = new Setup(settings, input, monitor, solves);
    workers = planner.workers;
    progress = Progress.of(monitor);
  }

  /** Whether whole numbers would lose much of the gain in a channel with a selection. */
  public boolean needsFloat() {
    for (int c = 0; c < planner.raster.shape().channels() && planner.raster.isWhole(); c++) {
      if (selectedPixels(c) > 0 && Rounding.isCoarseFor(planner.sigma(c))) {
        return true;
      }
    }
    return false;
  }

  /** Writes every pixel of every output. */
  public Report denoise(Outputs outputs) {
    Map<Outputs.Kind, Raster> rasters = outputs.rasters(input);
    try {
      return fill(rasters);
    } catch (OutOfMemoryError e) {
      throw new NotEnoughMemoryException(planned, e);
    }
  }

  private Report fill(Map<Outputs.Kind, Raster> outputs) {
    long[] selected = new long[planner.raster.shape().channels()];
    int active = 0;
    for (int c = 0; c < selected.length; c++) {
      selected[c] = selectedPixels(c);
      active += selected[c] > 0 ? 1 : 0;
    }
    if (active == 0) {
      throw new InvalidSettingException(
          "roi", "holds no pixel of the image in the chosen channels, slices and frames");
    }
    Axes axes = planner.settleAxes();
    Layout layout = planner.layout();
    SortedMap<Integer, Tuning> tunings = new TreeMap<>();
    List<BlockReport> blocks = new ArrayList<>();
    Review review = new Review(planner.problem, input.background() != null, active > 1);
    History history = new History();
    for (int c = 0; c < selected.length; c++) {
      Sink sink = new Sink(outputs, c, planner.stored(c), input.selection(), workers);
      if (selected[c] == 0) {
        sink.passThrough(planner.stored(c).grid().box());
        continue;
      }
      ChannelSetup setup = planner.channel(c, selected[c]);
      boolean records = settings.history() && blocks.isEmpty();
      List<BlockSolve> solved =
          solve(setup, layout, sink, progress.part(1.0 / active), records ? history : null);
      tunings.put(c, setup.tuning);
      solved.forEach(solve -> blocks.add(solve.report()));
      if (planner.problem.solves) {
        review.addChannel(setup, solved);
      }
    }
    progress.accept(1);
    Raster result = outputs.get(Outputs.Kind.RESULT);
    review.addRun(blocks, result != null && result.isWhole());
    List<Notice> notices = planner.noticesOnAxes(tunings.keySet());
    notices.addAll(review.notices);
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Report(
        axes,
        layout.zSpacing(),
        tunings,
        blocks,
        notices,
        review.verdict,
        review.hotPixels,
        history,
        seconds);
  }

  /** The pixels in the bounds of a channel's selection. */
  private long selectedPixels(int channel) {
    long pixels = 0;
    for (Box box :
        Selection.bounds(input.selection(), channel, planner.stored(channel).grid().box())) {
      pixels += box.pixels();
    }
    return pixels;
  }

  /** Fills every block of a channel, and gives those in which anything was selected. */
  private List<BlockSolve> solve(
      ChannelSetup setup, Layout layout, Sink sink, Progress share, @Nullable History history) {
    List<BlockSolve> solves = new ArrayList<>();
    for (int index = 0; index < layout.blocks(); index++) {
      Box block = layout.block(index);
      solves.add(
          new BlockSolve(
              setup, sink, block, block, Selection.bounds(input.selection(), setup.index, block)));
    }
    Schedule schedule = new Schedule(solves, workers.threads(), settings.memory());
    planned = schedule.planned;
    schedule.run(workers, share, history);
    solves.removeIf(solve -> solve.pixels() == 0);
    return solves;
  }
}
