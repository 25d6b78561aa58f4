package tvpwl.image;

import org.jspecify.annotations.Nullable;

/** Internal. The steps along an image's axes. Each is above 0, or null for an unknown step. */
public final class Calibration {
  public @Nullable Quantity x;
  public @Nullable Quantity y;
  public @Nullable Quantity z;
  public @Nullable Quantity t;

  /** What ImageJ takes for an unknown z: 1 unit, as ImageJ leaves that spacing out of its files. */
  public @Nullable Quantity assumedZ;

  /** ImageJ's origin: the x, y and z, in pixels, at which its coordinates are 0. */
  public final double[] originPixels = new double[3];

  /** Of a host's sides and units for x, y and z, which may be partly nonsense. */
  public static Calibration of(double[] sides, String[] units) {
    Calibration calibration = new Calibration();
    Quantity width = Quantity.step(Math.abs(sides[0]), units[0]);
    calibration.x = width == null ? Quantity.step(1, units[0]) : width;
    calibration.y = Quantity.step(Math.abs(sides[1]), units[1]);
    calibration.z = Quantity.step(Math.abs(sides[2]), units[2]);
    return calibration;
  }

  public void setTo(Calibration other) {
    x = other.x;
    y = other.y;
    z = other.z;
    t = other.t;
    assumedZ = other.assumedZ;
    System.arraycopy(other.originPixels, 0, originPixels, 0, originPixels.length);
  }

  /** Sets the voxel's sides. Without an x, an unknown side keeps its earlier value. */
  public void setVoxel(
      @Nullable Quantity width, @Nullable Quantity height, @Nullable Quantity depth) {
    if (width != null) {
      x = width;
      y = width;
      z = null;
      assumedZ = null;
    }
    y = height == null ? y : height;
    z = depth == null ? z : depth;
  }

  /** As {@link #setVoxel}. A side that is not above 0 is unknown. */
  public void setMicrons(double width, double height, double depth) {
    setVoxel(
        Quantity.step(width, Units.MICRON),
        Quantity.step(height, Units.MICRON),
        Quantity.step(depth, Units.MICRON));
  }

  /** Sets the time between frames. An interval that is not above 0 is ignored. */
  public void setSeconds(double interval) {
    Quantity step = Quantity.step(interval, Units.SECOND);
    t = step == null ? t : step;
  }

  /** The unit of x; empty where x is unknown. */
  public String unit() {
    return x == null ? "" : x.unit;
  }

  /** Whether a side is known as a number of pixels, which a length without a pixel size is not. */
  public boolean relatesToX(@Nullable Quantity side) {
    return side != null && (x != null || Double.isNaN(Quantity.microns(side)));
  }

  /** The voxel's sides in the unit of x. One that is unknown is taken to equal x. */
  public double[] voxelSize(int slices) {
    return new double[] {side(x), side(y), side(z == null && slices > 1 ? assumedZ : z)};
  }

  private double side(@Nullable Quantity side) {
    double width = x == null ? 1 : x.value;
    double size =
        side != null && relatesToX(side) ? Units.convert(side.value, side.unit, unit()) : 0;
    return size > 0 && Double.isFinite(size) ? size : width;
  }
}
