package tvpwl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tvpwl.Area;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Result;
import tvpwl.Selection;
import tvpwl.Settings;
import tvpwl.io.Rasters;
import tvpwl.testing.Picture;

/** The option mask, on files. */
class MaskTest {
  private static final Picture NOISY =
      Picture.scene(200, 160, 2).map(value -> value + 200).noisy(10, 1).map(Math::rint);
  private static final Picture LABELS = Picture.of(200, 160, 1, (x, y, z) -> (x / 40 + y / 40) % 3);

  @TempDir Path folder;

  private Call call(String line) {
    return Call.in(folder, line);
  }

  @BeforeEach
  void save() throws IOException {
    Rasters.save(folder.resolve("in/a.tif"), NOISY);
    Rasters.save(folder.resolve("labels.png"), LABELS);
  }

  private static void assertMasked(Picture full, Picture masked) {
    Picture expected =
        Picture.of(200, 160, 2, (x, y, z) -> (LABELS.at(x, y, 0) > 0 ? full : NOISY).at(x, y, z));
    assertEquals(0, masked.distance(expected), 0.2);
    assertEquals(
        0,
        Picture.of(
                200,
                160,
                2,
                (x, y, z) ->
                    LABELS.at(x, y, 0) > 0 ? 0 : Math.abs(masked.at(x, y, z) - NOISY.at(x, y, z)))
            .values()
            .sum());
  }

  @Test
  void aFileAndABatchChangeOnlyTheLabelledPixels() throws IOException {
    call("tv @in/a.tif @full.tif --output-type float").succeeds();
    call("tv @in/a.tif @one.tif --output-type float --mask @labels.png").succeeds();
    String batch = "batch tv @in @out --output-type float --mask @labels.png";
    call(batch).succeeds();

    assertMasked(
        Rasters.read(folder.resolve("full.tif"), 0), Rasters.read(folder.resolve("one.tif"), 0));
    assertEquals(-1, Files.mismatch(folder.resolve("one.tif"), folder.resolve("out/a.tif")));
    Rasters.save(folder.resolve("labels.png"), LABELS.map(label -> label % 2));
    assertEquals(1, call(batch + " --check").says("other settings").status());
  }

  @Test
  void tilesKeepToTheMask() {
    Selection selection =
        Selection.of(
            Area.PLANE.where(
                (left, row, length) -> {
                  boolean[] chosen = new boolean[length];
                  IntStream.range(0, length)
                      .forEach(x -> chosen[x] = LABELS.at(left + x, row, 0) > 0);
                  return chosen;
                }));
    Settings.Builder settings = Settings.builder(Method.TV).sigma(10).weight(8);
    Picture full = NOISY.denoised(settings);
    Result tiled =
        new Denoiser(settings.memory(400_000).build())
            .denoise(Input.of(NOISY.img()).withSelection(selection));

    assertTrue(tiled.report().blocks().get(0).tiles() > 1);
    assertMasked(full, Picture.of(tiled.image()));
  }

  @Test
  void aMaskOfAnotherSizeAMissingOneAndOneInAVolumeAreRefused() throws IOException {
    Rasters.saveNoisy(folder.resolve("small.tif"), 5);
    call("tv @in/a.tif @out.tif --mask @small.tif").fails(2, "--mask must have the input's size");
    new FileSaver(IJ.createImage("", "RGB white", 200, 160, 1)).saveAsTiff(folder + "/colour.tif");
    call("tv @in/a.tif @out.tif --mask @colour.tif").fails(2, "is a colour image");
    call("batch tv @in @out --mask @none.tif").fails(1, "none.tif");
    call("tv @in/a.tif @labels.png --mask @labels.png --overwrite").fails(2, "is an input");
    call("volume plan tv @in/a.tif @out.zarr --mask @labels.png")
        .fails(2, "cannot be used in parts");
  }
}
