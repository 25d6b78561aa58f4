package tvpwl.image;

import net.imglib2.AbstractInterval;
import net.imglib2.Interval;
import net.imglib2.Point;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.FloatAccess;
import net.imglib2.type.numeric.real.FloatType;

/**
 * A {@link Raster} as an ImgLib2 image with the axes xyczt. This is how a host hands its images to
 * the API, which takes the raster out again and works on whole rows.
 */
public final class RasterImg extends AbstractInterval
    implements RandomAccessibleInterval<FloatType> {
  private final Raster raster;

  public RasterImg(Raster raster) {
    super(raster.shape().dimensions());
    this.raster = raster;
  }

  Raster raster() {
    return raster;
  }

  @Override
  public FloatType getType() {
    return new FloatType();
  }

  @Override
  public RandomAccess<FloatType> randomAccess() {
    return new Access();
  }

  @Override
  public RandomAccess<FloatType> randomAccess(Interval interval) {
    return randomAccess();
  }

  private final class Access extends Point implements RandomAccess<FloatType>, FloatAccess {
    private final float[][] pixel = new float[1][1];
    private final FloatType value = new FloatType(this);

    Access() {
      super(5);
    }

    private int plane() {
      return raster.shape().plane(getIntPosition(2), getIntPosition(3), getIntPosition(4));
    }

    @Override
    public float getValue(int index) {
      synchronized (raster) {
        raster.read(plane(), getIntPosition(0), getIntPosition(1), pixel);
      }
      return pixel[0][0];
    }

    @Override
    public void setValue(int index, float newValue) {
      pixel[0][0] = newValue;
      synchronized (raster) {
        raster.write(plane(), getIntPosition(0), getIntPosition(1), pixel);
      }
    }

    @Override
    public FloatType get() {
      return value;
    }

    @Override
    public Access copy() {
      Access copy = new Access();
      copy.setPosition(this);
      return copy;
    }
  }
}
