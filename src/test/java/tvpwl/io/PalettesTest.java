package tvpwl.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PalettesTest {
  @ParameterizedTest
  @CsvSource({"256,0,true", "16,0,true", "256,5,false", "32,40,false"})
  void aRampOfAnyLengthIsToldFromColoursThatAreOnlySorted(int length, int scatter, boolean ramp) {
    Random random = new Random(1);
    byte[] lut = new byte[Palettes.ENTRIES];
    for (int i = 0; i < length; i++) {
      lut[i] = (byte) (255 * Math.sqrt(i / (double) length));
      lut[256 + i] = (byte) (50 * i / length + random.nextInt(scatter + 1));
    }
    assertEquals(ramp, Palettes.isRamp(lut));
  }
}
