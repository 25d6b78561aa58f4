package tvpwl.io.imageplus;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.measure.Calibration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VoxelSizeTest {
  @ParameterizedTest
  @CsvSource({
    "0.1,micron,0.3,micron,3",
    "100,nm,0.3,µm,3",
    "0.1,micron,-0.3,micron,3",
    "0.1,micron,0,micron,1",
    "0.1,micron,NaN,micron,1",
    "2,arb,6,other,3"
  })
  void slicesAreSpacedInPixels(double x, String xUnit, double z, String zUnit, double spacing) {
    Calibration calibration = new Calibration();
    calibration.pixelWidth = x;
    calibration.pixelDepth = z;
    calibration.setUnit(xUnit);
    calibration.setZUnit(zUnit);
    assertEquals(spacing, new VoxelSize(calibration).zSpacing(), 1e-12);
  }
}
