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
import tvpwl.Report;
import tvpwl.Tuning;
import tvpwl.engine.setup.Layout;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.RunLog;
import tvpwl.filerun.Stamps;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Workers;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.format.Formats;
import tvpwl.io.ngff.OutputStore;
import tvpwl.io.ngff.PartGrid;
import tvpwl.io.ngff.PartPixels;
import tvpwl.io.ngff.Pyramid;
import tvpwl.io.zarr.Node;
import tvpwl.job.Job;
import tvpwl.job.JobKind;
import tvpwl.job.option.Options;
import tvpwl.job.option.Shard;
import tvpwl.job.option.Values;
import tvpwl.solver.History;
import tvpwl.wording.Notice;
import tvpwl.wording.Notices;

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
  private final PartHost host;
  private final Workers workers;
  private final ImageFile image;
  private final OutputStore store;
  private final RunLog log;

  /** The number of each series' first part, and lastly the number of all. */
  private final long[] starts;

  private final Map<Long, PlanFolder.Mark> unmarked = new TreeMap<>();
  private long nextMarking = System.nanoTime();

  /** Refuses a plan of another version, and an input that has changed. */
  public Volume(Path output, int threads, RunLog log) {
    this.log = log;
    folder = new PlanFolder(output);
    String identity = folder.identity();
    plan = folder.readPlan();
    plan.request.stamps.forEach((file, stamp) -> stamps.byFile.put(Paths.get(file), stamp));
    requireUnchanged();
    Path input = Paths.get(plan.request.input);
    Job job = FileJob.job(JobKind.labelled(plan.request.command), plan.request.options);
    FileJob files = new FileJob(job, Formats::open, threads);
    workers = files.workers(log);
    image = Formats.open(input);
    host = new PartHost(files, image, log.part(0, 0), folder, plan);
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
        Node.toWrite(output, OutputStore.format(job.values.get(Options.ZARR_VERSION), input))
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
      PartGrid parts = store.pyramid(i).parts;
      files += store.pyramid(i).fileCount();
      heap = Math.max(heap, host.jobFor(i).prepare(host).heapFor(parts.innermost()));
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

  /** Denoises the parts of a share that are not marked done. */
  public void work(Shard shard) {
    long done = 0;
    for (int i = 0; i < plan.series.size(); i++) {
      done += work(i, shard);
    }
    markParts();
    long share = (parts() - shard.index + shard.count - 1) / shard.count;
    log.status(
        done + " denoised, " + (share - done) + " already done, of " + parts() + " parts in all.");
  }

  private long work(int series, Shard shard) {
    Job job = host.jobFor(series);
    Pyramid pyramid = store.pyramid(series);
    long done = 0;
    long first = starts[series] + Math.floorMod(shard.index - starts[series], (long) shard.count);
    for (long part = first; part < starts[series + 1]; part += shard.count) {
      if (!isDone(series, part)) {
        long start = System.nanoTime();
        Findings findings = new Findings();
        for (int c = 0; c < plan.series.get(series).channels.size(); c++) {
          PartPixels pixels = pyramid.pixels(box(series, part), c);
          host.aimAt(pixels);
          findings.add(job.run(host).report(), c, place(series, part));
          findings.values.add(pixels);

          pyramid.write(pixels, workers);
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

  /** A part in words. The corner counts from 0, as the array's indices do. */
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
   * @throws FileProblem if parts are missing, after the log has listed those parts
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
      Job job = host.jobFor(i);
      infos.add(job.info(host, summary(job.prepare(host).setup.layout(), plan.series.get(i), own)));
      store.values(i).add(own.values);
      all.add(own);
    }
    List<Notice> notices = all.notices(parts());
    folder.removeLeftovers();
    Set<String> lost = store.finish(infos, true, workers, this::requireUnchanged);
    if (!lost.isEmpty()) {
      notices.add(Notices.notCarriedOver(lost));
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

  private static Report summary(Layout layout, Plan.Series series, Findings findings) {
    SortedMap<Integer, Tuning> tunings = new TreeMap<>();
    series.channels.forEach(channel -> tunings.put(tunings.size(), Tuning.parse(channel.tuning)));
    return new Report(
        layout.axes(),
        layout.zSpacing(),
        tunings,
        Collections.emptyList(),
        Collections.emptyList(),
        findings.verdict,
        findings.hotPixels,
        findings.details,
        new History(),
        0);
  }

  @Override
  public void close() {
    host.close();
    image.close();
  }
}
