package tvpwl.filerun.volume;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.cli.Call;
import tvpwl.image.Shape;
import tvpwl.io.Header;
import tvpwl.io.PixelType;
import tvpwl.io.Rasters;
import tvpwl.io.zarr.ChunkCache;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.wording.Provenance;

/** A volume in parts, through the command line. */
class VolumeTest {
  private static final String PLAN = "volume plan tvpwl @in.zarr @out.zarr --part-size 70,45,5";
  private static final Shot CELLS = Shot.cells(150, 12, 1);

  @TempDir Path folder;

  private Call call(String line) {
    return Call.in(folder, line);
  }

  private Picture read(String name) throws IOException {
    return Rasters.read(folder.resolve(name), 0);
  }

  /** Cells with padding on the left, a weak hot pixel that stays in place, and striped columns. */
  private double save(boolean movie, double stripes) throws IOException {
    double sigma = CELLS.sigma(Shot.Region.ALL);
    Shape shape = new Shape(150, 150, 1, movie ? 1 : 12, movie ? 12 : 1);
    Rasters.save(
        folder.resolve("in.zarr"),
        Header.of(shape, PixelType.UINT16),
        (x, y, z) ->
            x < 9
                ? 0
                : CELLS.noisy().at(x, y, z)
                    + (x == 140 && y == 4 ? 8 * sigma : 0)
                    + stripes * (x * x % 7));
    return sigma;
  }

  private void complete(String store) {
    call("volume work @" + store).succeeds();
    call("volume finish @" + store).succeeds();
  }

  @ParameterizedTest
  @CsvSource({
    "tvpwl,--axes xyz --hot-pixels remove",
    "tvpwl,--axes auto --gamma pilot --zarr-version 0.5",
    "tvpwl,--axes xyt",
    "tv,--stripes columns --slices 2-9",
    "tgv,--weight 6 --sigma 9"
  })
  void thePartsAgreeWithOneRunEverywhere(String method, String options) throws IOException {
    double sigma = save(options.contains("xyt"), options.contains("stripes") ? 2 : 0);
    String all = " --output-type float " + options;
    call(method + " @in.zarr @one.tif" + all).succeeds();
    call(PLAN.replace("tvpwl", method) + all).succeeds();
    complete("out.zarr");

    Picture difference = read("out.zarr").with(read("one.tif"), (a, b) -> Math.abs(a - b));
    assertEquals(0, read("out.zarr").worstPlaneDistance(read("one.tif")), 0.02 * sigma);
    assertEquals(0, difference.values().max().orElseThrow(), 0.3 * sigma);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.4", "0.5"})
  void theBytesDoNotDependOnTheTasksAndAStoreIsWholeOnlyAtTheEnd(String version)
      throws IOException {
    save(false, 0);
    String plan = PLAN + " --axes xyz --zarr-version " + version;
    call(plan.replace("out.zarr", "alone.zarr")).succeeds().says("36 parts");
    complete("alone.zarr");
    call(plan).succeeds();
    call("volume work @out.zarr --shard 2/3 --threads 1").succeeds().says("12 denoised");
    call("volume work @out.zarr --shard 0/3 --threads 3").succeeds();

    call("volume finish @out.zarr")
        .fails(1, "12 of its 36 parts missing")
        .says("part 4 at x 70, y 45");
    call("noise @out.zarr").fails(1, "is not finished");
    call(plan).succeeds().says("Planned already");
    // As a task leaves it that was killed after a part's files and before its mark.
    Files.delete(folder.resolve("out.zarr/.tvpwl-volume/done/0/0.json"));
    Files.writeString(folder.resolve("out.zarr/0/." + UUID.randomUUID() + ".part"), "half");
    call("volume work @out.zarr").succeeds().says("13 denoised, 23 already done");
    call("volume finish @out.zarr").succeeds().says("Verdict: ");

    List<String> files = Rasters.list(folder.resolve("alone.zarr"));
    assertEquals(files, Rasters.list(folder.resolve("out.zarr")));
    for (String name : files) {
      assertArrayEquals(
          Files.readAllBytes(folder.resolve("alone.zarr").resolve(name)),
          Files.readAllBytes(folder.resolve("out.zarr").resolve(name)),
          name);
    }
  }

  @Test
  void aFindingOfThePartsIsTheVerdict() throws IOException {
    save(false, 0);
    call("volume plan tv @in.zarr @out.zarr --part-size 75,150,12 --strength 30").succeeds();
    call("volume work @out.zarr").succeeds();

    call("volume finish @out.zarr").succeeds().says("Verdict: structure_removed").says("Warning: ");
    assertTrue(Files.readString(folder.resolve("out.zarr/.zattrs")).contains("structure_removed"));
  }

  @Test
  void aChangedInputAnotherVersionAndOtherOptionsAreRefused() throws IOException {
    save(false, 0);
    call(PLAN).succeeds();
    call(PLAN + " --strength 2").fails(2, "add --overwrite");

    Path plan = folder.resolve("out.zarr/.tvpwl-volume/plan.json");
    String text = Files.readString(plan);
    Files.writeString(plan, text.replace(Provenance.version(), "0.0.1"));
    call("volume work @out.zarr").fails(1, "was planned by version 0.0.1");
    Files.writeString(plan, text.replace("\"asFloat\": false", "\"asFloat\": true"));
    call("volume work @out.zarr").fails(1, "has changed since it was written");
    Files.writeString(plan, text);

    Files.setLastModifiedTime(folder.resolve("in.zarr/0/0/1/1"), FileTime.fromMillis(1000));
    call("volume work @out.zarr").fails(1, "has changed");
    call("volume finish @out.zarr").fails(1, "has changed");
    call(PLAN + " --overwrite").succeeds();
  }

  @ParameterizedTest
  @CsvSource({
    "--fit discrepancy,ties a whole plane",
    "--gamma over-tv,smooths a whole plane",
    "--preset paper,--preset asks for",
    "--removed,is not an option",
    "--part-size 64,must be X"
  })
  void whatCannotBeDoneInPartsIsRefusedWithTheReason(String option, String words)
      throws IOException {
    save(false, 0);
    call("volume plan tvpwl @in.zarr @out.zarr " + option).fails(2, words);
    assertFalse(Files.exists(folder.resolve("out.zarr")));
  }

  @Test
  void aPartOfTenTerabytesReadsOnlyAroundItself() throws IOException {
    VirtualStore.write(folder.resolve("in.zarr"), 20_000, 20_000, 12_500);
    long start = ChunkCache.FETCHED_BYTES.get();
    call("volume plan tvpwl @in.zarr @out.zarr --axes xyz --part-size 64,64,16").succeeds();
    assertTrue(ChunkCache.FETCHED_BYTES.get() - start < 5e9);

    long before = ChunkCache.FETCHED.get();
    call("volume work @out.zarr --shard 1000000/999999999").succeeds().says("1 denoised");
    // Two chunks of 64 on each side in x and y, and one in z.
    assertTrue(
        ChunkCache.FETCHED.get() - before <= 5 * 5 * 3, "" + (ChunkCache.FETCHED.get() - before));
  }

  @Test
  void theAdviceNamesTheOptionThatWasGiven() throws IOException {
    double sigma = save(false, 0);
    call("volume plan tv @in.zarr @out.zarr --part-size 75,150,12 --sigma " + 30 * sigma)
        .succeeds();
    call("volume work @out.zarr").succeeds();
    call("volume finish @out.zarr").succeeds().says("try without sigma");
  }
}
