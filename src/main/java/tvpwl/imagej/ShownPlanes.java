package tvpwl.imagej;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.util.Collections;
import tvpwl.Selection;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.imageplus.ImagePlusRaster;
import tvpwl.imageplus.MapRange;

/**
 * The planes that an image's window shows: one, or each channel of a composite. A preview is
 * painted into their pixels, so this keeps the originals.
 */
final class ShownPlanes {
  private final ImagePlusRaster input;

  /** The index in the input of the first of these planes; the others follow it. */
  private final int first;

  private final int count;
  private final ImagePlusRaster live;
  private final ImagePlusRaster saved;

  ShownPlanes(ImagePlusRaster input) {
    this.input = input;
    ImagePlus image = input.image();
    boolean merged = image.getDisplayMode() == IJ.COMPOSITE;
    int number =
        merged ? image.getStackIndex(1, image.getZ(), image.getT()) : image.getCurrentSlice();
    ImageStack planes = new ImageStack(image.getWidth(), image.getHeight());
    for (int c = 0; c < (merged ? image.getNChannels() : 1); c++) {
      ImageProcessor plane =
          merged ? ((CompositeImage) image).getProcessor(c + 1) : image.getProcessor();
      planes.addSlice(
          "", plane != null ? plane.getPixels() : image.getImageStack().getPixels(number + c));
    }
    live = raster(planes);
    saved = raster(planes.duplicate());
    count = live.shape().planes();
    first = (number - 1) * (input.isRgb() ? 3 : 1);
  }

  private ImagePlusRaster raster(ImageStack planes) {
    ImagePlus image = new ImagePlus("preview", planes);
    if (input.isSigned16Bit()) {
      image.getLocalCalibration().setSigned16BitCalibration();
    }
    return ImagePlusRaster.of(image);
  }

  private boolean holds(int plane) {
    return plane >= first && plane < first + count;
  }

  /** The part of a selection that lies on these planes. */
  Selection cut(Selection selection) {
    return (channel, slice, frame) ->
        holds(input.shape().plane(channel, slice, frame))
            ? selection.areas(channel, slice, frame)
            : Collections.emptyList();
  }

  /** The whole input as it was before any preview. */
  Raster original() {
    return new Raster() {
      @Override
      public Shape shape() {
        return input.shape();
      }

      @Override
      public boolean isWhole() {
        return input.isWhole();
      }

      @Override
      public void read(int plane, int x, int y, float[][] rows) {
        if (holds(plane)) {
          saved.read(plane - first, x, y, rows);
        } else {
          input.read(plane, x, y, rows);
        }
      }
    };
  }

  /** An output that keeps only these planes. */
  Draft newDraft() {
    return new Draft();
  }

  void paint(Draft draft, boolean intensities) {
    for (int i = 0; i < count; i++) {
      live.write(i, 0, 0, intensities ? draft.planes[i] : stretched(draft.planes[i], i));
    }
    input.image().updateAndDraw();
  }

  /** A map such as γ, scaled from 0 upwards across the plane's display range. */
  private float[][] stretched(float[][] map, int index) {
    ImagePlus image = input.image();
    double low = 0;
    double high = 255;
    if (!input.isRgb()) {
      LUT lut = image.getLuts()[image.isComposite() ? (first + index) % image.getNChannels() : 0];
      int offset = input.isSigned16Bit() ? Short.MIN_VALUE : 0;
      low = lut.min + offset;
      high = lut.max + offset;
    }
    double largest = new MapRange(new FloatProcessor(map)).max;
    for (float[] row : map) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) (low + (high - low) * Math.min(1, row[x] / largest));
      }
    }
    return map;
  }

  void restore() {
    ImageStack from = saved.image().getImageStack();
    ImageStack to = live.image().getImageStack();
    for (int n = 1; n <= from.size(); n++) {
      System.arraycopy(from.getPixels(n), 0, to.getPixels(n), 0, to.getWidth() * to.getHeight());
    }
    input.image().updateAndDraw();
  }

  /** What a run made of the shown planes. */
  final class Draft implements Raster {
    /** Whether it stands for a result of the input's type. */
    boolean rounds;

    private final float[][][] planes = new float[count][shape().height()][shape().width()];

    @Override
    public Shape shape() {
      return input.shape();
    }

    @Override
    public boolean isWhole() {
      return rounds && input.isWhole();
    }

    @Override
    public boolean keeps(int plane) {
      return holds(plane);
    }

    @Override
    public void read(int plane, int x, int y, float[][] rows) {
      for (int j = 0; j < rows.length; j++) {
        System.arraycopy(planes[plane - first][y + j], x, rows[j], 0, rows[j].length);
      }
    }

    @Override
    public void write(int plane, int x, int y, float[][] rows) {
      for (int j = 0; j < rows.length && holds(plane); j++) {
        System.arraycopy(rows[j], 0, planes[plane - first][y + j], x, rows[j].length);
      }
    }
  }
}
