package tvpwl.batch;

import java.nio.file.Path;

/** Internal. How a batch ended. */
public final class BatchSummary {
  int denoised;
  int doneBefore;
  int failed;
  private final Path record;

  BatchSummary(Path record) {
    this.record = record;
  }

  public int denoised() {
    return denoised;
  }

  public int failed() {
    return failed;
  }

  /** Whether every file of this run, or of its shard, now has its output. */
  public boolean isComplete() {
    return failed == 0;
  }

  @Override
  public String toString() {
    return denoised
        + " denoised, "
        + doneBefore
        + " already done, "
        + failed
        + " failed. Record: "
        + record;
  }
}
