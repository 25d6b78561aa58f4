package tvpwl.filerun.volume;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.cli.Call;
import tvpwl.filerun.RunLog;
import tvpwl.image.Shape;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.PixelType;
import tvpwl.io.Rasters;
import tvpwl.job.option.Shard;
import tvpwl.testing.Picture;

/** What goes wrong around a volume's files must end in an error or in work that is redone. */
class VolumeMishapsTest {
  private static final String PLAN = "volume plan tv @in.zarr @out.zarr --part-size 64,64,2";

  @TempDir Path folder;

  private Call call(String line) {
    return Call.in(folder, line);
  }

  @BeforeEach
  void plan() throws IOException {
    Rasters.save(
        folder.resolve("in.zarr"), Picture.scene(128, 64, 2).map(v -> v + 200).noisy(9, 1));
    call(PLAN).succeeds().says("2 parts").says("needs 1 GB").says("2 files of pixels");
  }

  @ParameterizedTest
  @CsvSource({
    "0/0/0/1,emptied",
    "0/0/0/1,zeroed",
    "0/0/0/1,deleted",
    ".tvpwl-volume/done/0/1.json,emptied",
    ".tvpwl-volume/done/0/1.json,zeroed",
    ".tvpwl-volume/done/0/1.json,relabelled"
  })
  void aPartWithADamagedFileOrMarkIsRedone(String name, String damage) throws IOException {
    call("volume work @out.zarr").succeeds();
    Path file = folder.resolve("out.zarr").resolve(name);
    byte[] whole = Files.readAllBytes(file);
    switch (damage) {
      case "deleted" -> Files.delete(file);
      case "relabelled" ->
          Files.writeString(
              file, Files.readString(file).replaceFirst("(\"verdict\": \")", "$1NO_"));
      default -> Files.write(file, new byte[damage.equals("zeroed") ? whole.length : 0]);
    }
    if (Files.exists(file)) {
      Files.setLastModifiedTime(file, FileTime.fromMillis(1000));
    }
    call("volume finish @out.zarr").fails(1, "1 of its 2 parts missing").says("are damaged");
    call("volume work @out.zarr").succeeds().says("1 denoised, 1 already done");
    assertArrayEquals(whole, Files.readAllBytes(file));
    call("volume finish @out.zarr").succeeds();
  }

  @Test
  void damagedStripesAreRefused() throws IOException {
    call(PLAN + " --stripes columns --overwrite").succeeds();
    Path file = folder.resolve("out.zarr/.tvpwl-volume/stripes-0-0.bin");
    Files.write(file, new byte[(int) Files.size(file)]);
    call("volume work @out.zarr").fails(1, "stripes-0-0.bin has changed");
  }

  /** Its smallest tile needs more than the 400 MB that tiles are cut for. */
  @Test
  void aMovieOfVolumesRuns() throws IOException {
    Random random = new Random(1);
    Header header = Header.of(new Shape(256, 256, 1, 10, 40), PixelType.UINT8);
    Rasters.save(
        folder.resolve("movie.tif"), header, (x, y, plane) -> 50 + x / 4 + random.nextInt(20));
    call("volume plan tvpwl @movie.tif @movie.zarr --axes xyzt --frames 1 --part-size 256,256,1")
        .succeeds();
    call("volume work @movie.zarr --shard 5/10").succeeds().says("1 denoised");
  }

  @Test
  void noPartIsMarkedOnceTheInputHasChanged() throws IOException {
    try (Volume volume = open()) {
      Files.delete(folder.resolve("in.zarr/0/0/0/0"));
      FileProblem problem = assertThrows(FileProblem.class, () -> volume.work(new Shard(Map.of())));
      assertTrue(problem.getMessage().contains("has changed or gone"), problem.getMessage());
    }
    assertFalse(Files.exists(folder.resolve("out.zarr/.tvpwl-volume/done")));
  }

  @Test
  void aTaskOfAnEarlierPlanWritesNothing() throws IOException {
    try (Volume volume = open()) {
      call(PLAN + " --strength 2 --overwrite").succeeds();
      List<String> planned = Rasters.list(folder.resolve("out.zarr"));
      FileProblem problem = assertThrows(FileProblem.class, () -> volume.work(new Shard(Map.of())));
      assertTrue(problem.getMessage().contains("was replaced"), problem.getMessage());
      assertEquals(planned, Rasters.list(folder.resolve("out.zarr")));
    }
  }

  @Test
  void manyFilesBringTheAdviceToUseShards() throws IOException {
    VirtualStore.write(folder.resolve("large.zarr"), 8192, 8192, 8192);
    String plan = "volume plan tv @large.zarr @result.zarr --overwrite --weight 5";
    call(plan).succeeds().says("--zarr-version 0.5 packs");
    assertFalse(call(plan + " --zarr-version 0.5").succeeds().err().contains("packs"));
  }

  private Volume open() {
    return new Volume(folder.resolve("out.zarr"), 1, new QuietLog());
  }

  private static final class QuietLog implements RunLog {
    @Override
    public void progress(double fraction) {}

    @Override
    public void status(String line) {}

    @Override
    public void notice(String sentence) {}

    @Override
    public void error(String line) {}
  }
}
