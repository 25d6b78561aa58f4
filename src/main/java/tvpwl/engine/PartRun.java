package tvpwl.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import tvpwl.BlockReport;
import tvpwl.Input;
import tvpwl.Monitor;
import tvpwl.Outputs;
import tvpwl.Report;
import tvpwl.Selection;
import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.engine.setup.ChannelSetup;
import tvpwl.engine.setup.Layout;
import tvpwl.engine.setup.Memory;
import tvpwl.engine.setup.Setup;
import tvpwl.image.Raster;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.solver.History;
import tvpwl.wording.Notice;

/**
 * Denoises single boxes of an image, as a {@link Run} would, and reads only around them. All that
 * needs the whole image is given: the settings hold the axes and a tuning, and each channel has its
 * survey.
 */
public final class PartRun {
  /** A part is cut into tiles for this much memory whatever is free, so its pixels never differ. */
  private static final long TILE_BYTES = 400L << 20;

  private final Input input;
  private final Setup planner;

  public PartRun(Settings settings, Input input, List<ChannelSurvey> surveys, Monitor monitor) {
    this.input = input;
    planner = new Setup(settings, input, monitor, true);
    planner.adopt(surveys);
  }

  /** The heap in which any channel of a part can be denoised. */
  public long heapFor(Box part) {
    long most = 0;
    for (int c = 0; c < planner.raster.shape().channels(); c++) {
      List<BlockSolve> solves = solves(planner.channel(c, 0), part, Collections.emptyMap());
      most = Math.max(most, Schedule.bytes(solves, Schedule.fixedBudget(solves, TILE_BYTES)));
    }
    return Memory.heapFor(most, Fields.bytes(part));
  }

  private List<BlockSolve> solves(ChannelSetup setup, Box part, Map<Outputs.Kind, Raster> outputs) {
    Layout layout = planner.layout();
    int channel = setup.index;
    Sink sink =
        new Sink(outputs, channel, planner.stored(channel), input.selection(), planner.workers);
    List<BlockSolve> solves = new ArrayList<>();
    for (int index = 0; index < part.planes(); index++) {
      Box plane = part.plane(index);
      Box block = layout.blockAround(plane);
      Box share = block.intersection(part);
      if (share.min(Grid.Z) == plane.min(Grid.Z) && share.min(Grid.T) == plane.min(Grid.T)) {
        solves.add(
            new BlockSolve(
                setup, sink, block, share, Selection.bounds(input.selection(), channel, share)));
      }
    }
    return solves;
  }

  /** Writes every pixel of one channel in the box, and no other. */
  public Report denoise(int channel, Box part, Raster result) {
    Layout layout = planner.layout();
    ChannelSetup setup = planner.channel(channel, 0);
    List<BlockSolve> solves =
        solves(setup, part, Collections.singletonMap(Outputs.Kind.RESULT, result));
    Schedule.withFixedTiles(solves, planner.workers.threads(), TILE_BYTES)
        .run(planner.workers, Progress.of(Monitor.SILENT), null);
    solves.removeIf(solve -> solve.pixels() == 0);
    List<BlockReport> blocks = new ArrayList<>();
    solves.forEach(solve -> blocks.add(solve.report()));
    Review review = new Review(planner.problem, false, planner.raster.shape().channels() > 1);
    SortedMap<Integer, Tuning> tunings = new TreeMap<>();
    if (!solves.isEmpty()) {
      tunings.put(channel, setup.tuning);
      review.addChannel(setup, solves);
      review.addRun(blocks, result.isWhole());
      review.notices.removeIf(notice -> notice.kind() == Notice.Kind.TILED);
    }
    return new Report(
        layout.axes(),
        layout.zSpacing(),
        tunings,
        blocks,
        review.notices,
        review.verdict,
        review.hotPixels,
        new History(),
        0);
  }
}
