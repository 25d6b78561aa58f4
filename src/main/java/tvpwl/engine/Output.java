package tvpwl.engine;

/** The images that a run can fill. */
public enum Output {
  RESULT,
  GAMMA,
  REMOVED,
  JUMPS
}
