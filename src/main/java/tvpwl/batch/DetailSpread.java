package tvpwl.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tvpwl.wording.Notice;
import tvpwl.wording.Notices;

/**
 * Tells whether a batch's results keep such different shares of their detail that they cannot be
 * compared.
 */
final class DetailSpread {
  private static final String KEY = "detail_kept:";

  /** Shares are in hundredths, so this admits a difference of 0.1. */
  private static final double MOST_ALIKE = 0.105;

  /** An image whose detail is too faint to tell keeps under this share of it. */
  private static final double MOST_IF_FAINT = 0.65;

  private DetailSpread() {}

  /** The key in a file's entry for a channel's shares: one for each series, between bars. */
  static String key(int channel) {
    return KEY + channel;
  }

  /** The notice for the channel whose shares differ most, unless all are alike. */
  static Optional<Notice> of(List<Map<String, String>> entries) {
    Map<Integer, List<Share>> channels = new TreeMap<>();
    for (Map<String, String> entry : entries) {
      entry.forEach(
          (key, shares) -> {
            for (String share : key.startsWith(KEY) ? shares.split(" \\| ", -1) : new String[0]) {
              channels
                  .computeIfAbsent(
                      Integer.valueOf(key.substring(KEY.length())), unused -> new ArrayList<>())
                  .add(
                      new Share(
                          entry.getOrDefault(BatchRecord.FILE, ""), Double.parseDouble(share)));
            }
          });
    }
    Optional<Notice> notice = Optional.empty();
    double widest = MOST_ALIKE;
    for (Map.Entry<Integer, List<Share>> channel : channels.entrySet()) {
      Share least =
          Collections.min(
              channel.getValue(), Comparator.comparingDouble(share -> share.or(MOST_IF_FAINT)));
      Share greatest =
          Collections.max(channel.getValue(), Comparator.comparingDouble(share -> share.or(0)));
      if (greatest.or(0) - least.or(MOST_IF_FAINT) > widest) {
        widest = greatest.or(0) - least.or(MOST_IF_FAINT);
        notice =
            Optional.of(
                Notices.unlikeDetail(channel.getKey(), least.toString(), greatest.toString()));
      }
    }
    return notice;
  }

  private static final class Share {
    private final String file;
    private final double value;

    Share(String file, double value) {
      this.file = file;
      this.value = value;
    }

    double or(double ifFaint) {
      return Double.isNaN(value) ? ifFaint : value;
    }

    @Override
    public String toString() {
      return Notices.detailShare(value) + " in " + file;
    }
  }
}
