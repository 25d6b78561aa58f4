package tvpwl.batch;

import java.nio.file.Path;

/** Internal. How a batch ended. */
public final class BatchSummary {
  int denoised;
  int doneBefore;
  int failed;
  Path record;
  boolean recorded = true;

  /** A sentence on the filter, after a space; empty without a filter. */
  String filtered = "";

  BatchSummary(Path record) {
    this.record = record;
  }

  public int denoised() {
    return denoised;
  }

  public int failed() {
    return failed;
  }

  /** Whether every file of this run, or of its shard, has its output and its row in the record. */
  public boolean isComplete() {
    return failed == 0 && recorded;
  }

  @Override
  public String toString() {
    return denoised
        + " denoised, "
        + doneBefore
        + " already done, "
        + failed
        + " failed."
        + filtered
        + (recorded ? " Record: " + record : "");
  }
}
