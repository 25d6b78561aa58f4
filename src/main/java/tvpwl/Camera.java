package tvpwl;

import tvpwl.wording.Limits;

/** A detector whose noise has {@code variance = gain·(mean − offset) + readNoise²}. */
public final class Camera {
  private final double gain;
  private final double offset;
  private final double readNoise;

  /**
   * All three are in the image's units.
   *
   * @param gain the intensity that one photon adds
   * @param offset the mean intensity in the dark
   * @param readNoise the standard deviation in the dark
   */
  public Camera(double gain, double offset, double readNoise) {
    this.gain = Limits.positive("gain", gain);
    this.offset = Limits.finite("offset", offset);
    this.readNoise = Limits.notNegative("read_noise", readNoise);
  }

  public double gain() {
    return gain;
  }

  public double offset() {
    return offset;
  }

  public double readNoise() {
    return readNoise;
  }
}
