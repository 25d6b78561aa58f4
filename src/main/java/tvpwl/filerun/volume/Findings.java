package tvpwl.filerun.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import tvpwl.Report;
import tvpwl.Verdict;
import tvpwl.auto.noise.DetailCheck;
import tvpwl.io.ngff.ValueRanges;
import tvpwl.wording.Notice;

/** How some parts went. A mark stores one part's findings by the names of these fields. */
final class Findings {
  /** The gravest verdict of any of the parts. */
  Verdict verdict = Verdict.UNCHECKED;

  long hotPixels;

  /** By channel. */
  final SortedMap<Integer, DetailCheck> details = new TreeMap<>();

  /** Of the result, for its display windows. */
  final ValueRanges values = new ValueRanges();

  /** The first notice of each kind in each channel. */
  private final Map<String, Told> notices = new TreeMap<>();

  private static final class Told {
    Notice.Kind kind = Notice.Kind.OTHER;
    String text = "";
    String place = "";
    long parts = 1;
  }

  /** Adds one channel of the part at a place. */
  void add(Report report, int channel, String place) {
    Findings own = new Findings();
    own.verdict = report.verdict();
    own.hotPixels = report.hotPixels();
    own.details.putAll(report.details());
    for (Notice notice : report.typedNotices()) {
      Told told = new Told();
      told.kind = notice.kind();
      told.text = notice.text().replaceFirst("^Warning: ", "");
      told.place = place;
      own.notices.putIfAbsent(channel + " " + notice.kind(), told);
    }
    add(own);
  }

  void add(Findings other) {
    verdict = other.verdict.compareTo(verdict) > 0 ? other.verdict : verdict;
    hotPixels += other.hotPixels;
    other.details.forEach(
        (channel, sums) -> details.computeIfAbsent(channel, unused -> new DetailCheck()).add(sums));
    values.add(other.values);
    other.notices.forEach(
        (key, told) -> {
          Told first = notices.putIfAbsent(key, told);
          if (first != null) {
            first.parts += told.parts;
          }
        });
  }

  /** Each says in how many of all the parts it was found, unless that is in all. */
  List<Notice> notices(long parts) {
    List<Notice> all = new ArrayList<>();
    for (Told told : notices.values()) {
      String where =
          told.parts == parts
              ? ""
              : " (In " + told.parts + " of " + parts + " parts, first " + told.place + ".)";
      Notice notice = new Notice(told.kind, Notice.quote(told.text + where), "");
      if (!all.contains(notice)) {
        all.add(notice);
      }
    }
    return all;
  }
}
