package tvpwl.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tvpwl.auto.noise.DetailCheck;
import tvpwl.wording.Notice;
import tvpwl.wording.Notices;

/**
 * Tells whether a batch's results keep such different shares of their detail that they cannot be
 * compared. A dim file's share varies by chance, so two files are unlike only if their ranges lie
 * apart.
 */
final class DetailSpread {
  private static final String KEY = "detail_range:";

  /** Shares are in hundredths, so this admits a difference of 0.1. */
  private static final double MOST_ALIKE = 0.105;

  private DetailSpread() {}

  /** The key in a file's entry for a channel's values: one for each series, between bars. */
  static String key(int channel) {
    return KEY + channel;
  }

  /** The share and the two ends of its range. */
  static String value(DetailCheck check) {
    return check.share() + " " + check.range()[0] + " " + check.range()[1];
  }

  /** The notice for the two files that differ most in a channel, unless all are alike. */
  static Optional<Notice> of(List<Map<String, String>> entries) {
    Map<Integer, List<Share>> channels = new TreeMap<>();
    for (Map<String, String> entry : entries) {
      entry.forEach(
          (key, shares) -> {
            for (String share : key.startsWith(KEY) ? shares.split(" \\| ", -1) : new String[0]) {
              channels
                  .computeIfAbsent(
                      Integer.valueOf(key.substring(KEY.length())), unused -> new ArrayList<>())
                  .add(new Share(entry.getOrDefault(BatchRecord.FILE, ""), share));
            }
          });
    }
    Optional<Notice> notice = Optional.empty();
    double widest = MOST_ALIKE;
    for (Map.Entry<Integer, List<Share>> channel : channels.entrySet()) {
      for (Share less : channel.getValue()) {
        for (Share more : channel.getValue()) {
          if (less.high < more.low && more.or(more.low) - less.or(less.high) > widest) {
            widest = more.or(more.low) - less.or(less.high);
            notice = Optional.of(Notices.unlikeDetail(channel.getKey(), less.words, more.words));
          }
        }
      }
    }
    return notice;
  }

  private static final class Share {
    final String words;
    final double value;
    final double low;
    final double high;

    Share(String file, String stored) {
      String[] parts = stored.split(" ", -1);
      value = Double.parseDouble(parts[0]);
      low = Double.parseDouble(parts[1]);
      high = Double.parseDouble(parts[2]);
      words = Notices.detailShare(value) + " in " + file;
    }

    double or(double ifFaint) {
      return Double.isNaN(value) ? ifFaint : value;
    }
  }
}
