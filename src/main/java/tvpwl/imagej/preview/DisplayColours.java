package tvpwl.imagej.preview;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.process.LUT;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import tvpwl.io.imageplus.BitDepth;

/** Internal. How an image's window turns the values of the planes in view into colours. */
public final class DisplayColours {
  private static final Color[] RGB = {Color.RED, Color.GREEN, Color.BLUE};
  private static final int LEVELS = 256;

  /** For each plane: its colours, or none if it is switched off; and its display range. */
  private final int[][] colours;

  private final double[] low;
  private final double[] high;

  /** How a composite merges its channels. */
  private final String projection;

  public DisplayColours(ImagePlus image) {
    boolean rgb = BitDepth.of(image) == 24;
    boolean merged = image.getDisplayMode() == IJ.COMPOSITE && !rgb;
    LUT[] luts =
        rgb
            ? Arrays.stream(RGB).map(LUT::createLutFromColor).toArray(LUT[]::new)
            : merged ? image.getLuts() : new LUT[] {image.getProcessor().getLut()};
    int offset = image.getLocalCalibration().isSigned16Bit() ? Short.MIN_VALUE : 0;
    colours = new int[luts.length][];
    low = new double[luts.length];
    high = new double[luts.length];
    for (int i = 0; i < luts.length; i++) {
      colours[i] = new int[merged && !((CompositeImage) image).getActiveChannels()[i] ? 0 : LEVELS];
      Arrays.setAll(colours[i], luts[i]::getRGB);
      low[i] = rgb ? 0 : luts[i].min + offset;
      high[i] = rgb ? LEVELS - 1 : luts[i].max + offset;
    }
    String mode = merged ? image.getProp("CompositeProjection") : null;
    projection = Objects.toString(mode, "").toLowerCase(Locale.ROOT);
  }

  /** Shows one plane over another range than the image's. */
  void setRange(int plane, double min, double max) {
    low[plane] = min;
    high[plane] = max;
  }

  boolean isLike(DisplayColours other) {
    return Arrays.deepEquals(colours, other.colours)
        && Arrays.equals(low, other.low)
        && Arrays.equals(high, other.high)
        && projection.equals(other.projection);
  }

  /** The picture of these values, which go by plane, row and column. */
  public BufferedImage render(float[][][] planes) {
    int width = planes[0][0].length;
    BufferedImage picture = new BufferedImage(width, planes[0].length, BufferedImage.TYPE_INT_RGB);
    int[] pixels = ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
    // The least of some colours, or their sum on white, is the most or the sum of their negatives.
    int negative = projection.contains("min") || projection.contains("invert") ? -1 : 0;
    boolean adds = !projection.contains("min") && !projection.contains("max");
    for (int i = 0; i < planes.length; i++) {
      double scale = LEVELS / (high[i] - low[i]);
      for (int y = 0; y < planes[i].length && colours[i].length > 0; y++) {
        float[] row = planes[i][y];
        for (int x = 0; x < width; x++) {
          int level = Math.max(0, Math.min(LEVELS - 1, (int) ((row[x] - low[i]) * scale)));
          int colour = colours[i][level] ^ negative;
          pixels[y * width + x] = i == 0 ? colour : merge(pixels[y * width + x], colour, adds);
        }
      }
    }
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] ^= negative;
    }
    return picture;
  }

  private static int merge(int first, int second, boolean adds) {
    int merged = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int a = (first >> shift) & 0xff;
      int b = (second >> shift) & 0xff;
      merged |= (adds ? Math.min(0xff, a + b) : Math.max(a, b)) << shift;
    }
    return merged;
  }
}
