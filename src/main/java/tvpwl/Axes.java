package tvpwl;

/** The axes to smooth along. Each block along the other axes is solved by itself. */
public enum Axes {
  XY,
  XYZ,
  XYT,
  XYZT,

  /** {@link #XYZ} where neighbouring slices show the same things, and {@link #XY} otherwise. */
  AUTO;

  public boolean hasZ() {
    return this == XYZ || this == XYZT;
  }

  public boolean hasT() {
    return this == XYT || this == XYZT;
  }
}
