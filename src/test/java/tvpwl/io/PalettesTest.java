package tvpwl.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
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

  @ParameterizedTest
  @CsvSource({"0,true", "1,true", "1000,false"})
  void strayColoursCountByTheirPixels(int pixelsOfEach, boolean ramp) {
    byte[] lut = Palettes.ramp(-1);
    long[] pixels = new long[256];
    Arrays.fill(pixels, 1000);
    for (int i = 3; i < 256; i += 7) {
      lut[i] += (byte) 128;
      pixels[i] = pixelsOfEach;
    }
    assertEquals(ramp, Palettes.isRamp(lut, pixels));
  }

  @ParameterizedTest
  @CsvSource({"5,1000", "30,1000", "30,100000000"})
  void aRampThatNoPixelUsesDoesNotHideColours(int colours, long background) {
    byte[] lut = Palettes.ramp(-1);
    long[] pixels = new long[256];
    Random random = new Random(1);
    for (int i = 1; i <= colours; i++) {
      lut[i] = (byte) random.nextInt();
      lut[256 + i] = (byte) random.nextInt();
      pixels[i] = 1000;
    }
    pixels[0] = background;
    assertFalse(Palettes.isRamp(lut, pixels));
  }
}
