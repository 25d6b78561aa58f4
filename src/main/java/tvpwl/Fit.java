package tvpwl;

/** How closely the result follows the data, where no weight is given. */
public enum Fit {
  /** The penalised form, with the weight chosen from the data for the best picture. */
  AUTO,
  /** The paper's constraint: the RMS of what is removed is at most σ. */
  DISCREPANCY
}
