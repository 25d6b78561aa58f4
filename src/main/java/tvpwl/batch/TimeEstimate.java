package tvpwl.batch;

/** Estimates the time left, taking a file's time to follow its size. */
final class TimeEstimate {
  private final long total;
  private long left;
  private long timedBytes;
  private double timedSeconds;

  /** The bytes are those of the files that still have to be denoised. */
  TimeEstimate(long bytes) {
    total = bytes;
    left = bytes;
  }

  void finished(long bytes, double seconds) {
    left -= bytes;
    timedBytes += bytes;
    timedSeconds += seconds;
  }

  /** A failure says nothing about the speed. */
  void failed(long bytes) {
    left -= bytes;
  }

  /** A file's fraction of the whole batch, by size. */
  double share(long bytes) {
    return bytes / Math.max(1.0, (double) total);
  }

  double done() {
    return share(total - left);
  }

  /** Such as "about 2 h 5 min left". */
  String timeLeft() {
    long seconds = (long) Math.ceil(timedSeconds * left / Math.max(1.0, (double) timedBytes));
    long minutes = (seconds + 30) / 60;
    String time =
        seconds < 100
            ? seconds + " s"
            : minutes < 60 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    return "about " + time + " left";
  }
}
