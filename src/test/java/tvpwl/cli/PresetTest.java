package tvpwl.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.image.Shape;
import tvpwl.io.Header;
import tvpwl.io.PixelType;
import tvpwl.io.Rasters;
import tvpwl.testing.Picture;

/** The paper's recipe, and options that have no effect, on the command line. */
class PresetTest {
  @TempDir Path folder;

  @BeforeEach
  void saveInput() throws IOException {
    Rasters.saveNoisy(folder.resolve("in/a.tif"), 10);
    Picture movie = Picture.scene(32, 32, 4).noisy(10, 1);
    Header header = Header.of(new Shape(32, 32, 1, 1, 4), PixelType.FLOAT32);
    Rasters.save(folder.resolve("movie.tif"), header, movie::at);
  }

  private void assertSamePixels(String one, String other) throws IOException {
    assertArrayEquals(
        Rasters.read(folder.resolve(one), 0).pixels(),
        Rasters.read(folder.resolve(other), 0).pixels());
  }

  @ParameterizedTest
  @CsvSource({
    "tvpwl,--lambda 300,--lambda 300 --fit discrepancy --gamma over-tv",
    "tvpwl,--fit auto,--gamma over-tv",
    "tvpwl,--gamma auto,--fit discrepancy",
    "tvpwl,--weight 5,--weight 5 --gamma over-tv",
    "tv,--sigma 9,--sigma 9 --fit discrepancy",
    "tgv,--fit auto,--strength 1"
  })
  void anOptionThatIsGivenWinsOverThePreset(String method, String given, String spelledOut)
      throws IOException {
    Call.in(folder, method + " @in/a.tif @plain.tif " + spelledOut).succeeds();
    Call.in(folder, method + " @in/a.tif @preset.tif --preset paper " + given).succeeds();
    Call.in(folder, "batch " + method + " @in @out --preset paper " + given).succeeds();

    assertSamePixels("plain.tif", "preset.tif");
    assertSamePixels("plain.tif", "out/a.tif");
  }

  @Test
  void aComparisonCanAddTheRecipe() throws IOException {
    Call.in(folder, "compare @in/a.tif @out --with-paper --weight 5 --rho 3").succeeds();
    Call.in(folder, "tvpwl @in/a.tif @recipe.tif --preset paper --rho 3").succeeds();

    assertSamePixels("recipe.tif", "out/a_paper.tif");
  }

  @ParameterizedTest
  @CsvSource({
    "tvpwl @in/a.tif @b.tif --lambda 500,1",
    "tvpwl @in/a.tif @b.tif --lambda 500 --preset paper,0",
    "tv @in/a.tif @b.tif --weight 5 --strength 2,1",
    "tv @in/a.tif @b.tif --z-spacing 2 --t-spacing 2,2",
    "tvpwl @movie.tif @b.tif --axes xyt --t-spacing 2,1",
    "tvpwl @movie.tif @b.tif --axes xyt --t-spacing 40,0",
    "tvpwl @movie.tif @b.tif --axes xyt --t-spacing 2 --gamma pilot,0",
    "compare @movie.tif @out --axes xyt --t-spacing 2,0",
    "compare @in/a.tif @out --weight 5 --strength 2,0",
    "compare @in/a.tif @out --weight 5 --strength 2 --gamma 1,1",
    "compare @in/a.tif @out --weight 5 --strength 2 --gamma 1 --with-paper,0",
    "batch tv @in @out --weight 5 --strength 2,1",
    "batch tv @in @out --sigma 9 --shared-fit,0"
  })
  void eachOptionWithoutEffectIsNamedOnce(String words, int count) {
    String notes = Call.in(folder, words).succeeds().err();

    assertEquals(count, notes.lines().filter(line -> line.contains("no effect")).count(), notes);
  }
}
