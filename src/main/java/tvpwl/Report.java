package tvpwl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import tvpwl.engine.BlockLog;
import tvpwl.engine.ChannelFit;
import tvpwl.engine.RunLog;
import tvpwl.notice.Notice;

/** What a run resolved, and how it went. */
public final class Report {
  private final RunLog log;
  private final SortedMap<Integer, Tuning> tuning = new TreeMap<>();
  private final List<BlockReport> blocks = new ArrayList<>();
  private final double seconds;

  Report(RunLog log, double seconds) {
    this.log = log;
    this.seconds = seconds;
    for (Map.Entry<Integer, ChannelFit> fit : log.fits.entrySet()) {
      tuning.put(fit.getKey(), new Tuning(fit.getValue()));
    }
    for (BlockLog block : log.blocks) {
      blocks.add(new BlockReport(block));
    }
  }

  /** The axes that were smoothed along: those asked for that the image has. */
  public Axes axes() {
    return log.axes;
  }

  /** The distance between slices that was used, in x-pixels. */
  public double zSpacing() {
    return log.zSpacing;
  }

  /** The noise model and strength of each channel that was worked on, by its index from 0. */
  public SortedMap<Integer, Tuning> tuning() {
    return Collections.unmodifiableSortedMap(tuning);
  }

  /** Each block that was worked on, by channel, frame and slice. */
  public List<BlockReport> blocks() {
    return Collections.unmodifiableList(blocks);
  }

  /** What the user should be told, as whole sentences. */
  public List<String> notices() {
    List<String> texts = new ArrayList<>();
    for (Notice notice : log.notices) {
      texts.add(notice.text());
    }
    return Collections.unmodifiableList(texts);
  }

  /** The same notices, for a host that words or sorts them its own way. */
  @Internal
  public List<Notice> typedNotices() {
    return Collections.unmodifiableList(log.notices);
  }

  /** What the check of the removed noise found. The notices say it in words. */
  public Verdict verdict() {
    return log.verdict();
  }

  /**
   * The number of hot and dead pixels that were found, counted in each plane that was worked on.
   */
  public long hotPixels() {
    long count = 0;
    for (BlockLog block : log.blocks) {
      count += block.outliers;
    }
    return count;
  }

  /** The most iterations that a block took. */
  public int iterations() {
    return blocks.stream().mapToInt(BlockReport::iterations).max().orElse(0);
  }

  /** Whether every block reached the tolerance. */
  public boolean converged() {
    return blocks.stream().allMatch(BlockReport::converged);
  }

  /** The paper's residual after each iteration; empty without {@link Settings#history}. */
  public double[] residualHistory() {
    return log.history.residuals.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** δ − ‖u − f‖ after each iteration, with δ = σ√N; empty without {@link Settings#history}. */
  public double[] gapHistory() {
    return log.history.gaps.stream().mapToDouble(Double::doubleValue).toArray();
  }

  public double seconds() {
    return seconds;
  }
}
