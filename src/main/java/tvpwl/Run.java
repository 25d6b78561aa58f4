package tvpwl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import tvpwl.Outputs.Kind;
import tvpwl.grid.Box;
import tvpwl.grid.Recycler;
import tvpwl.grid.Workers;
import tvpwl.image.ChannelSource;
import tvpwl.image.Raster;

/** One call of the API on one image: checks it, and works through its channels and blocks. */
final class Run {
  final Settings settings;
  final Input input;
  final Layout layout;
  final Workers workers;

  private final long start = System.nanoTime();
  private final Progress progress;
  private final Raster raster;
  private final @Nullable Raster gammaImage;
  private final SortedMap<Integer, Tuning> tuning = new TreeMap<>();
  private final List<BlockReport> blocks = new ArrayList<>();
  private final List<double[]> history = new ArrayList<>();

  /** The memory that the run last planned to use. */
  private long planned;

  Run(Settings settings, Input input, Monitor monitor) {
    this.settings = settings;
    this.input = input;
    workers = new Workers(settings.threads(), monitor::isCancelled);
    progress = Progress.of(monitor);
    raster = input.raster(input.image());
    layout = new Layout(raster.shape(), input, settings);
    int channels = raster.shape().channels();
    if (!settings.tuning().isEmpty() && settings.tuning().size() != channels) {
      throw new InvalidSettingException(
          "tuning",
          "is for " + settings.tuning().size() + " channels, and the image has " + channels);
    }
    if (input.background() != null
        && (settings.sigma().isPresent() || settings.camera().isPresent())) {
      throw new InvalidSettingException(
          "noise_roi", "cannot be combined with sigma or gain; give only one of them");
    }
    RandomAccessibleInterval<? extends RealType<?>> map = settings.gammaInUse().image();
    gammaImage = map == null ? null : GammaImage.checked(map, input, raster.shape(), workers);
  }

  List<NoiseModel> noiseModels() {
    return channels()
        .mapToObj(c -> new NoiseModel(Tuner.measure(this, c, source(c))))
        .collect(Collectors.toList());
  }

  List<Tuning> tunings() {
    return channels()
        .mapToObj(c -> new Tuner(this, c, source(c), gammaImage).tuning())
        .collect(Collectors.toList());
  }

  Report fill(Outputs outputs) {
    Map<Kind, Raster> rasters = new EnumMap<>(Kind.class);
    outputs.images().forEach((kind, image) -> rasters.put(kind, output(image)));
    List<List<Box>> selected =
        channels()
            .mapToObj(c -> Layout.selected(input.selection(), c, source(c).grid().box()))
            .collect(Collectors.toList());
    long active = selected.stream().filter(boxes -> !boxes.isEmpty()).count();
    if (active == 0) {
      throw new InvalidSettingException(
          "roi", "holds no pixel of the image in the chosen channels, slices and frames");
    }
    try {
      for (int c = 0; c < selected.size(); c++) {
        ChannelSource source = source(c);
        Sink sink = new Sink(this, rasters, source, c);
        if (selected.get(c).isEmpty()) {
          sink.passThrough(source.grid().box());
        } else {
          fill(prepare(c, source, sink, selected.get(c)), progress.part(1.0 / active));
        }
      }
    } catch (OutOfMemoryError e) {
      throw new NotEnoughMemoryException(planned, e);
    }
    progress.accept(1);
    List<String> notices = Notices.of(this, tuning, blocks, rasters.containsKey(Kind.RESULT));
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Report(layout.axes(), layout.zSpacing(), tuning, blocks, notices, history, seconds);
  }

  /** Notes an iteration of the first block. */
  void record(double residual, double gap) {
    history.add(new double[] {residual, gap});
  }

  private IntStream channels() {
    return IntStream.range(0, raster.shape().channels());
  }

  private ChannelSource source(int channel) {
    return layout.source(raster, channel, workers);
  }

  private Raster output(RandomAccessibleInterval<? extends RealType<?>> image) {
    if (image.equals(input.image())
        || !Arrays.equals(image.dimensionsAsLongArray(), input.image().dimensionsAsLongArray())) {
      throw new IllegalArgumentException("An output must be another image of the input's size");
    }
    return input.raster(image);
  }

  private Channel prepare(int index, ChannelSource source, Sink sink, List<Box> selected) {
    Tuner tuner = new Tuner(this, index, source, gammaImage);
    Channel channel = new Channel(this, index, source, sink, tuner.gamma(), tuner.noiseAlone());
    if (!sink.wants(Kind.RESULT)) {
      return channel;
    }
    Box block = layout.block(0);
    if (tuner.searches()
        && layout.blocks() == 1
        && selected.stream().mapToLong(Box::pixels).sum() >= block.pixels()) {
      long needed = 2 * TileJob.bytes(channel, block);
      if (needed <= Memory.budget(needed, settings.memory())) {
        tuner.gamma().keepWhole(workers);
      }
    }
    return channel.withTuning(tuner.tuning());
  }

  private void fill(Channel channel, Progress share) {
    tuning.put(channel.index, channel.tuning);
    List<BlockJob> jobs =
        IntStream.range(0, layout.blocks())
            .mapToObj(index -> new BlockJob(channel, layout.block(index)))
            .collect(Collectors.toList());
    int[] busy = IntStream.range(0, jobs.size()).filter(i -> jobs.get(i).pixels() > 0).toArray();
    long pixels = jobs.stream().mapToLong(BlockJob::pixels).sum();
    long whole = jobs.stream().mapToLong(job -> job.bytes(Long.MAX_VALUE)).max().orElse(0);
    int most = Math.min(busy.length, workers.threads());
    long budget = Memory.budget(2 * whole * most, settings.memory());
    planned = jobs.stream().mapToLong(job -> job.bytes(budget)).max().orElse(0);
    if (planned > budget) {
      throw Memory.shortage(planned, budget);
    }
    // Whole blocks side by side need no synchronisation, so they beat threads within one.
    int abreast = (int) Math.max(1, Math.min(most, budget / whole));
    // Spare fields stay while γ is made, which may take as much again.
    boolean recycles = 2 * whole * abreast <= budget;
    Workers within =
        workers
            .withThreads(workers.threads() / abreast)
            .withRecycler(recycles ? Recycler.of(layout.block(0)) : Recycler.NONE);
    boolean record = settings.history() && blocks.isEmpty();
    BlockReport[] reports = new BlockReport[jobs.size()];
    workers
        .withThreads(abreast)
        .forEach(
            jobs.size(),
            i -> {
              Progress part = share.part((double) jobs.get(i).pixels() / pixels);
              jobs.get(i)
                  .run(budget, within, part, record && i == busy[0])
                  .ifPresent(report -> reports[i] = report);
            });
    Arrays.stream(reports).filter(Objects::nonNull).forEach(blocks::add);
  }
}
