package tvpwl.auto.noise.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.PixelSteps;

class VarianceBinsTest {
  /** The bins of an image whose intensity rises from 100 to 1100 along x. */
  private static List<VarianceBin> bins(DoubleUnaryOperator variance) {
    Random random = new Random(1);
    float[][] image = new float[512][500];
    for (float[] row : image) {
      for (int x = 0; x < row.length; x++) {
        double mean = 100 + 2 * x;
        row[x] = (float) (mean + Math.sqrt(variance.applyAsDouble(mean)) * random.nextGaussian());
      }
    }
    List<float[][]> patches = List.<float[][]>of(image);
    DctBlocks blocks = new DctBlocks(patches, new PixelSteps(patches), 8, 7000);
    return VarianceBins.measure(blocks, Correlation.WHITE);
  }

  @Test
  void eachBinHasTheVarianceOfItsMeanWithinItsError() {
    List<VarianceBin> bins = bins(mean -> 3 * mean);

    assertTrue(bins.size() >= 10, bins.size() + " bins");
    for (VarianceBin bin : bins) {
      assertTrue(bin.error < 0.1, "error " + bin.error);
      assertEquals(1, bin.variance / (3 * bin.mean), 3 * bin.error);
    }
    assertEquals(3, bins.stream().mapToDouble(b -> b.share * b.variance / b.mean).sum(), 0.1);
  }

  @Test
  void theBinsRiseAndHoldAllBlocks() {
    List<VarianceBin> bins = bins(mean -> 25);

    for (int i = 1; i < bins.size(); i++) {
      assertTrue(bins.get(i).mean > bins.get(i - 1).mean);
    }
    assertEquals(1, bins.stream().mapToDouble(bin -> bin.share).sum(), 1e-9);
  }

  @Test
  void missingPixelsGiveNoBin() {
    assertEquals(List.of(), bins(mean -> Double.NaN));
  }
}
