package tvpwl.filerun.volume;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import tvpwl.Input;
import tvpwl.Report;
import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.command.Commands;
import tvpwl.command.Denoise;
import tvpwl.command.Host;
import tvpwl.engine.PartRun;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.RunLog;
import tvpwl.filerun.Stamps;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.format.Formats;
import tvpwl.io.ngff.OutputStore;
import tvpwl.io.ngff.PartGrid;
import tvpwl.io.ngff.PartPixels;
import tvpwl.io.ngff.Pyramid;
import tvpwl.io.zarr.Node;
import tvpwl.job.option.Options;
import tvpwl.job.option.Shard;
import tvpwl.job.option.Values;
import tvpwl.solver.History;
import tvpwl.wording.Notice;

/**
 * Internal. A planned volume, to work on or to finish. Its parts are numbered through all series.
 */
public final class Volume implements AutoCloseable {
  /** So many missing parts are listed. */
  private static final int MOST_LISTED = 100;

  /** A large store's stamp is slow to take, so a task takes it for at most 1/20 of its time. */
  private static final int WORK_PER_CHECK = 20;

  /** From this number of files on, the plan recommends shards. */
  private static final int MANY_FILES = 100_000;

  private final PlanFolder folder;
  private final Plan plan;
  private final Stamps stamps = new Stamps();
  private final Node root;
  private final FileJob job;
  private final Denoise operation;
  private final ImageFile image;
  private final OutputStore store;
  private final RunLog log;

  /** The number of each series' first part, and lastly the number of all. */
  private final long[] starts;

  private final Map<Long, PlanFolder.Mark> unmarked = new TreeMap<>();
  private long nextMarking = System.nanoTime();

  /** It refuses a plan of another version, and an input that has changed. */
  public Volume(Path output, int threads, RunLog log) {
    this.log = log;
    folder = new PlanFolder(output);
    String identity = folder.identity();
    plan = folder.readPlan();
    plan.request.stamps.forEach((file, stamp) -> stamps.byFile.put(Paths.get(file), stamp));
    requireUnchanged();
    Path input = Paths.get(plan.request.input);
    operation = (Denoise) Commands.create(plan.request.command);
    job = new FileJob(operation, plan.request.options, Formats::open, threads);
    operation.set(Options.OUTPUT_TYPE.key, plan.asFloat ? "float" : "same");
    image = Formats.open(input);
    List<Header> headers = new ArrayList<>();
    List<PartGrid> grids = new ArrayList<>();
    starts = new long[plan.series.size() + 1];
    for (int i = 0; i < plan.series.size(); i++) {
      Header header = image.headers().get(i);
      headers.add(plan.asFloat ? header.asFloat() : header);
      grids.add(new PartGrid(header.shape, plan.series.get(i).sides));
      starts[i + 1] = starts[i] + grids.get(i).count();
    }

    root =
        Node.toWrite(output, OutputStore.format(job.zarrVersion, input))
            .checkedBy(() -> requireSamePlan(identity));
    store = new OutputStore(root, headers, input, grids);
  }

  private void requireUnchanged() {
    stamps.requireUnchanged(
        "since " + folder.store + " was planned; restore it, or plan again with --overwrite");
  }

  private void requireSamePlan(String identity) {
    if (!folder.identity().equals(identity)) {
      throw new FileProblem(
          folder.store, "was replaced while this task worked on it; start the task again");
    }
  }

  public long parts() {
    return starts[plan.series.size()];
  }

  /** Tells the memory that a task needs, and the number of files that the result will have. */
  public void describeCosts() {
    long files = 0;
    long heap = 0;
    for (int i = 0; i < plan.series.size(); i++) {
      int series = i;
      PartGrid parts = store.pyramid(i).parts;
      files += store.pyramid(i).fileCount();
      heap = Math.max(heap, inSeries(i, host -> partRun(host, series).heapFor(parts.innermost())));
    }
    long gigabytes = (heap >> 30) + 1;
    log.notice(
        "Each task of volume work needs "
            + gigabytes
            + " GB of Java's memory (-Xmx"
            + gigabytes
            + "g, or on Slurm --mem="
            + (4 * gigabytes + 2) / 3
            + "G). The result will have "
            + Values.count(files, "file")
            + " of pixels."
            + (files >= MANY_FILES && root.format == 2
                ? " So many are slow on a cluster's drives; --zarr-version 0.5 packs them into far fewer."
                : ""));
  }

  /** Hands a step a series, with the axes that the plan chose for it. */
  private <T> T inSeries(int series, Function<Host, T> step) {
    operation.set(Options.AXES.key, plan.series.get(series).axes);
    return job.inspect(image, series, log.part(0, 0), step);
  }

  /** Denoises the parts of a share that are not marked done. */
  public void work(Shard shard) {
    long done = 0;
    for (int i = 0; i < plan.series.size(); i++) {
      int series = i;
      done += inSeries(i, host -> work(host, series, shard));
    }
    markParts();
    long share = (parts() - shard.index + shard.count - 1) / shard.count;
    log.status(
        done + " denoised, " + (share - done) + " already done, of " + parts() + " parts in all.");
  }

  private PartRun partRun(Host host, int series) {
    operation.set(
        Options.TUNING.key,
        plan.series.get(series).channels.stream()
            .map(c -> c.tuning)
            .collect(Collectors.joining(",")));
    List<ChannelSurvey> surveys = new ArrayList<>();
    for (Plan.Channel channel : plan.series.get(series).channels) {
      Path file = folder.stripes(series, surveys.size());
      if (Checksum.of(Collections.singletonList(file)) != channel.stripes) {
        throw new FileProblem(
            file, "has changed since it was written; start anew with volume plan --overwrite");
      }
      StripeFile stripes = new StripeFile(file, host.image().shape());
      surveys.add(
          new ChannelSurvey(
              Tuning.parse(channel.measured).noiseFit(),
              channel.survey,
              channel.fixedHotPixels,
              stripes));
    }
    return new PartRun(
        operation.settings(host), operation.selectedInput(host), surveys, host.monitor());
  }

  private long work(Host host, int series, Shard shard) {
    PartRun run = partRun(host, series);
    Pyramid pyramid = store.pyramid(series);
    long done = 0;
    long first = starts[series] + Math.floorMod(shard.index - starts[series], (long) shard.count);
    for (long part = first; part < starts[series + 1]; part += shard.count) {
      if (!isDone(series, part)) {
        long start = System.nanoTime();
        Findings findings = new Findings();
        for (int c = 0; c < plan.series.get(series).channels.size(); c++) {
          PartPixels pixels = pyramid.pixels(box(series, part), c);
          findings.add(run.denoise(c, box(series, part), pixels), c, place(series, part));
          findings.values.add(pixels);

          pyramid.write(pixels, job.workers(host.monitor()));
        }
        PlanFolder.Mark mark = new PlanFolder.Mark();
        mark.findings = findings;
        mark.files = Checksum.of(pyramid.files(box(series, part)));
        unmarked.put(part, mark);
        if (System.nanoTime() - nextMarking >= 0) {
          markParts();
        }
        done++;
        log.status(
            String.format(
                Locale.ROOT,
                "Done: %s, in %.1f s",
                place(series, part),
                (System.nanoTime() - start) / 1e9));
      }
    }
    return done;
  }

  /** Marks the parts that are written, if the input still has its stamps. */
  private void markParts() {
    long start = System.nanoTime();
    requireUnchanged();
    nextMarking = start + WORK_PER_CHECK * (System.nanoTime() - start);
    unmarked.forEach((part, mark) -> folder.writeMark(root, part, mark));
    unmarked.clear();
  }

  /** A cluster's scratch drive may have purged or damaged the files of a part that is marked. */
  private boolean isDone(int series, long part) {
    return folder
        .mark(part)
        .filter(mark -> mark.files == Checksum.of(store.pyramid(series).files(box(series, part))))
        .isPresent();
  }

  private Box box(int series, long part) {
    return store.pyramid(series).parts.part(part - starts[series]);
  }

  /** Its corner counts from 0, as the array's indices do. */
  private String place(int series, long part) {
    Box box = box(series, part);
    return String.format(
        Locale.ROOT,
        "part %d at x %d, y %d, z %d, t %d%s",
        part,
        box.min(Grid.X),
        box.min(Grid.Y),
        box.min(Grid.Z),
        box.min(Grid.T),
        plan.series.size() > 1 ? " of series " + (series + 1) : "");
  }

  /**
   * Completes the store, and gives its notices.
   *
   * @throws FileProblem if parts are missing, once it has listed them
   */
  public List<Notice> finish() {
    requireAllParts();
    Findings all = new Findings();
    List<String> infos = new ArrayList<>();
    for (int i = 0; i < plan.series.size(); i++) {
      Findings own = new Findings();
      for (long part = starts[i]; part < starts[i + 1]; part++) {
        folder.mark(part).ifPresent(mark -> own.add(mark.findings));
      }
      Plan.Series series = plan.series.get(i);
      infos.add(inSeries(i, host -> operation.info(host, summary(host, series, own))));
      store.values(i).add(own.values);
      all.add(own);
    }
    List<Notice> notices = all.notices(parts());
    folder.removeLeftovers();
    Set<String> lost = store.finish(infos, true, job.workers(log), this::requireUnchanged);
    if (!lost.isEmpty()) {
      notices.add(Notice.plain("Not carried into the result: " + String.join("; ", lost) + "."));
    }

    log.status(
        "Finished "
            + folder.store
            + " from "
            + parts()
            + " parts. Verdict: "
            + Values.name(all.verdict));
    return notices;
  }

  private void requireAllParts() {
    long missing = 0;
    for (int series = 0; series < plan.series.size(); series++) {
      for (long part = starts[series]; part < starts[series + 1]; part++) {
        if (!isDone(series, part) && ++missing <= MOST_LISTED) {
          log.status(
              "Missing: "
                  + place(series, part)
                  + (folder.hasMark(part) ? "; its files or its mark are damaged" : ""));
        }
      }
    }
    if (missing > 0) {
      throw new FileProblem(
          folder.store,
          "has " + missing + " of its " + parts() + " parts missing; run volume work again");
    }
  }

  private Report summary(Host host, Plan.Series series, Findings findings) {
    Settings settings = operation.settings(host);
    Input input = operation.selectedInput(host);
    SortedMap<Integer, Tuning> tunings = new TreeMap<>();
    series.channels.forEach(channel -> tunings.put(tunings.size(), Tuning.parse(channel.tuning)));
    return new Report(
        settings.axes(),
        settings.zSpacing().orElse(input.zSpacing()),
        tunings,
        Collections.emptyList(),
        Collections.emptyList(),
        findings.verdict,
        findings.hotPixels,
        new History(),
        0);
  }

  @Override
  public void close() {
    image.close();
  }
}
