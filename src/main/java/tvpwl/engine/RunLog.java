package tvpwl.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import tvpwl.Axes;
import tvpwl.Verdict;
import tvpwl.notice.Notice;

/** What a run resolved and how it went, filled in as it goes. The API shows it as a report. */
public final class RunLog {
  public final Axes axes;
  public final double zSpacing;

  /** For each channel that was worked on, by its index. */
  public final SortedMap<Integer, ChannelFit> fits = new TreeMap<>();

  public final List<BlockLog> blocks = new ArrayList<>();
  public final List<Notice> notices = new ArrayList<>();
  public final History history = new History();

  final SortedMap<Integer, MeasuredNoise> measured = new TreeMap<>();
  private Verdict verdict = Verdict.UNCHECKED;

  RunLog(Axes axes, double zSpacing) {
    this.axes = axes;
    this.zSpacing = zSpacing;
  }

  /** The gravest finding so far. */
  public Verdict verdict() {
    return verdict;
  }

  void find(Verdict finding) {
    verdict = finding.compareTo(verdict) > 0 ? finding : verdict;
  }
}
