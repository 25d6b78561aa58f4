package tvpwl.auto.noise.defect;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Sampler;
import tvpwl.image.grid.Source;

/** Masks the planes of one channel. It keeps what it finds, and is handed the pixels each time. */
public final class ChannelMasker {
  /** Hot and dead pixels that stay in place are sought in the median of at most so many planes. */
  public static final int HOT_PIXEL_PLANES = 7;

  private final ConstantAreas areas;
  private final FixedOutliers fixed;
  private final @Nullable Offsets given;

  /** Gives the offsets of a plane's columns (x) or rows (y). */
  public interface Offsets {
    float[] of(int axis, int z, int t);
  }

  /** The offsets of the lines, by axis, z and t. */
  private final Map<List<Integer>, SoftReference<float[]>> offsets = new ConcurrentHashMap<>();

  public ChannelMasker(ConstantAreas areas, Noise pooled) {
    this.areas = areas;
    fixed = new FixedOutliers(pooled, greyLevel());
    given = null;
  }

  /** With what {@link #fixedOutliers} and {@link #offsets} gave earlier. */
  public ChannelMasker(ConstantAreas areas, int[] fixedOutliers, Offsets offsets) {
    this.areas = areas;
    fixed = new FixedOutliers(fixedOutliers);
    given = offsets;
  }

  /** The x and y, in turn, of all hot and dead pixels that stay in place through these planes. */
  public int[] fixedOutliers(Source planes) {
    return fixed.all(planes);
  }

  /** The step that the channel's values are rounded to, which is next to 0 for most floats. */
  public double greyLevel() {
    return areas.greyLevel;
  }

  /** Marks constant areas and outliers as missing, and takes off stripes. */
  public void mask(MaskedPlane plane, Source stored, Masking what, Noise noise) {
    if (what.constantAreas) {
      areas.drop(plane);
    }
    if (what.takesOffStripes(Grid.X)) {
      int left = plane.box.min(Grid.X);
      float[] all = offsets(stored, plane.box, Grid.X);
      float[] columns = Arrays.copyOfRange(all, left, left + plane.width);
      for (int y = 0; y < plane.height; y++) {
        Rows.add(plane.writable(y), columns, -1);
      }
    }
    if (what.takesOffStripes(Grid.Y)) {
      float[] rows = offsets(stored, plane.box, Grid.Y);
      for (int y = 0; y < plane.height; y++) {
        Rows.affine(plane.writable(y), plane.writable(y), 1, -rows[plane.box.min(Grid.Y) + y]);
      }
    }
    if (what.outliers && noise.sigma() > 0) {
      Outliers.drop(plane, noise.over(plane.box), greyLevel());
      fixed.drop(plane, stored);
    }
  }

  /** The standard deviation of the middle plane's offsets: x for columns, y for rows. */
  public double stripeSigma(Source stored, int axis) {
    Box plane = Sampler.inPlane(stored.grid().box(), stored.grid(), 0, 1);
    return LineOffsets.sigma(box -> withoutAreas(stored, box), plane, axis);
  }

  /** The offsets of all the lines in the plane that a rectangle lies in. */
  public float[] offsets(Source stored, Box rectangle, int axis) {
    int z = rectangle.min(Grid.Z);
    int t = rectangle.min(Grid.T);
    SoftReference<float[]> kept = offsets.get(Arrays.asList(axis, z, t));
    float[] found = kept == null ? null : kept.get();
    if (found == null) {
      Box plane = stored.grid().box().with(Grid.Z, z, 1).with(Grid.T, t, 1);
      found =
          given != null
              ? given.of(axis, z, t)
              : LineOffsets.of(box -> withoutAreas(stored, box), plane, axis);
      offsets.put(Arrays.asList(axis, z, t), new SoftReference<>(found));
    }
    return found;
  }

  /** A rectangle of one plane, with its constant areas missing. */
  private float[][] withoutAreas(Source stored, Box box) {
    Box wide = new Masking(true, false, false, false).context(box, stored.grid());
    MaskedPlane plane = new MaskedPlane(wide, stored.read(wide));
    areas.drop(plane);
    return box.contains(wide) ? plane.rows : Fields.crop(plane.rows, wide, box);
  }
}
