package tvpwl;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;

/** A new image, with the report of the run that made it. */
public final class Result {
  private final Img<FloatType> image;
  private final Report report;

  Result(Img<FloatType> image, Report report) {
    this.image = image;
    this.report = report;
  }

  public Img<FloatType> image() {
    return image;
  }

  public Report report() {
    return report;
  }
}
