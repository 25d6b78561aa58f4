package tvpwl;

/** What the check after a run found. Of several findings, the one declared last stands. */
public enum Verdict {
  /** Nothing was denoised, or too little to tell. */
  UNCHECKED,
  /** What was removed looks like the noise. */
  GOOD,
  /** No noise was found in a channel, so it is unchanged. */
  NO_NOISE,
  /** Much of the noise is still there. */
  GRAIN_LEFT,
  /** Structure was removed along with the noise. */
  STRUCTURE_REMOVED
}
