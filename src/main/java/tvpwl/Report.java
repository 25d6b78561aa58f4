package tvpwl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import tvpwl.auto.noise.DetailCheck;
import tvpwl.solver.History;
import tvpwl.wording.Notice;

/** What a run resolved, and how it went. */
public final class Report {
  private final Axes axes;
  private final double zSpacing;
  private final SortedMap<Integer, Tuning> tuning;
  private final List<BlockReport> blocks;
  private final List<Notice> notices;
  private final Verdict verdict;
  private final long hotPixels;
  private final SortedMap<Integer, DetailCheck> details;
  private final History history;
  private final double seconds;

  @Internal
  public Report(
      Axes axes,
      double zSpacing,
      SortedMap<Integer, Tuning> tuning,
      List<BlockReport> blocks,
      List<Notice> notices,
      Verdict verdict,
      long hotPixels,
      SortedMap<Integer, DetailCheck> details,
      History history,
      double seconds) {
    this.details = details;
    this.axes = axes;
    this.zSpacing = zSpacing;
    this.tuning = tuning;
    this.blocks = blocks;
    this.notices = notices;
    this.verdict = verdict;
    this.hotPixels = hotPixels;
    this.history = history;
    this.seconds = seconds;
  }

  /** The axes that were smoothed along: those asked for that the image has. */
  public Axes axes() {
    return axes;
  }

  /** The distance between slices that was used, in x-pixels. */
  public double zSpacing() {
    return zSpacing;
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
    for (Notice notice : notices) {
      texts.add(notice.text());
    }
    return Collections.unmodifiableList(texts);
  }

  /** The same notices, for a host that words or sorts them its own way. */
  @Internal
  public List<Notice> typedNotices() {
    return Collections.unmodifiableList(notices);
  }

  /** What the check of the removed noise found. The notices say it in words. */
  public Verdict verdict() {
    return verdict;
  }

  /** The number of hot and dead pixels found, counted in each plane that was worked on. */
  public long hotPixels() {
    return hotPixels;
  }

  /**
   * For each channel that was denoised, by its index from 0: the share of the specimen's fine
   * detail that is in the result, from 0 to 1. It is NaN where the data cannot tell. Sizes, peaks
   * and counts are not comparable between results whose shares differ by over 0.1.
   */
  public SortedMap<Integer, Double> detailKept() {
    SortedMap<Integer, Double> shares = new TreeMap<>();
    details.forEach((channel, check) -> shares.put(channel, check.share()));
    return shares;
  }

  /** The sums behind {@link #detailKept}, for a host that adds up several runs. */
  @Internal
  public SortedMap<Integer, DetailCheck> details() {
    return details;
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
    return history.residuals();
  }

  /** δ − ‖u − f‖ after each iteration, with δ = σ√N; empty without {@link Settings#history}. */
  public double[] gapHistory() {
    return history.gaps();
  }

  public double seconds() {
    return seconds;
  }
}
