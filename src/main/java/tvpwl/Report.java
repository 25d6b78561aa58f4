package tvpwl;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;

/** What a run resolved, and how it went. */
public final class Report {
  private final Axes axes;
  private final double zSpacing;
  private final SortedMap<Integer, Tuning> tuning;
  private final List<BlockReport> blocks;
  private final List<String> notices;
  private final List<double[]> history;
  private final double seconds;

  Report(
      Axes axes,
      double zSpacing,
      SortedMap<Integer, Tuning> tuning,
      List<BlockReport> blocks,
      List<String> notices,
      List<double[]> history,
      double seconds) {
    this.axes = axes;
    this.zSpacing = zSpacing;
    this.tuning = Collections.unmodifiableSortedMap(tuning);
    this.blocks = Collections.unmodifiableList(blocks);
    this.notices = Collections.unmodifiableList(notices);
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
    return tuning;
  }

  /** Each block that was worked on, by channel, frame and slice. */
  public List<BlockReport> blocks() {
    return blocks;
  }

  /** What the user should be told, as whole sentences. */
  public List<String> notices() {
    return notices;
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
    return history.stream().mapToDouble(step -> step[0]).toArray();
  }

  /** δ − ‖u − f‖ after each iteration, with δ = σ√N; empty without {@link Settings#history}. */
  public double[] gapHistory() {
    return history.stream().mapToDouble(step -> step[1]).toArray();
  }

  public double seconds() {
    return seconds;
  }
}
