package tvpwl;

/** The axes to smooth along. Each block along the other axes is solved by itself. */
public enum Axes {
  XY,
  XYZ,
  XYT,
  XYZT;

  public boolean hasZ() {
    return this == XYZ || this == XYZT;
  }

  public boolean hasT() {
    return this == XYT || this == XYZT;
  }
}
