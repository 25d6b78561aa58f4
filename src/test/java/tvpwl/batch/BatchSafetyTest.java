package tvpwl.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.cli.Call;
import tvpwl.cli.Main;
import tvpwl.io.FileNames;
import tvpwl.io.ImageFile;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;
import tvpwl.testing.Picture;

/** What can go wrong around a batch, and how one learns that it did. */
class BatchSafetyTest {
  @TempDir Path folder;

  @BeforeEach
  void saveInputs() throws IOException {
    Rasters.saveNoisy(folder.resolve("in/a.tif"), 5);
    Rasters.saveNoisy(folder.resolve("in/b.tif"), 10);
  }

  private Call batch(String options) {
    return Call.in(folder, "batch tv @in @out " + options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"false", "true"})
  void noErrorOfOneFileEndsTheBatch(String sharedFit) throws IOException {
    Function<Path, ImageFile> opener =
        file -> {
          if (file.endsWith("a.tif")) {
            throw new StackOverflowError();
          }
          return Formats.open(file);
        };
    BatchOptions options =
        new BatchOptions(
            Map.of("input", folder + "/in", "output", folder + "/out", "shared_fit", sharedFit));
    BatchSummary summary = new Batch(options, opener, 1, line -> {}).run();
    assertEquals(List.of(1, 1), List.of(summary.denoised(), summary.failed()));
  }

  @Test
  void aRecordThatCannotBeReplacedGoesBesideIt() throws IOException {
    Path blocked = Files.createDirectories(folder.resolve("out/tvpwl-batch.csv"));
    Path spare = folder.resolve("out/tvpwl-batch-latest.csv");
    batch("").succeeds().says("2 denoised, 0 already done, 0 failed. Record: " + spare);
    assertEquals(3, Files.readAllLines(spare).size());
    Files.delete(blocked);
    batch("").succeeds();
    assertEquals(List.of("a.tif", "b.tif", "tvpwl-batch.csv"), Rasters.list(folder.resolve("out")));
  }

  @Test
  void anotherVersionsChannelIsRedoneWhenTheFileToFitOnChanges() throws IOException {
    Path input = folder.resolve("two/a.tif");
    Files.createDirectories(input.getParent());
    Files.copy(Path.of("src/test/resources/released/0.2.0/channels/a.tif"), input);
    Path model = Files.copy(input, folder.resolve("model.tif"));
    String batch = "batch tv @two @out --channels 2 --fit-on @model.tif";
    Call.in(folder, batch).succeeds();
    BatchState state = new BatchState(folder.resolve("out"));
    Map<String, String> entry = state.read("file a.tif");
    entry.put(BatchSettings.VERSION, "0.2.0");
    state.write("file a.tif", entry);
    Call.in(folder, batch).succeeds().says("0 denoised");

    assertTrue(model.toFile().setLastModified(System.currentTimeMillis() + 5000));
    Call.in(folder, batch).succeeds().says("1 denoised");
  }

  @Test
  void anotherVersionsFitStaysWhenNoneOfItsResultsIsLeft() throws IOException {
    BatchState state = new BatchState(Files.createDirectories(folder.resolve("out")));
    Files.createDirectories(state.folder);
    String tuning = Files.readString(Path.of("src/test/resources/released/0.2.0/tuning.txt"));
    state.write(
        "fit " + FileNames.digest("0.2.0 tv ") + folder.resolve("in").toRealPath().toUri(),
        Map.of("fitted_on", "earlier.tif", "tuning", tuning.trim()));
    state.write("file a.tif", Map.of(BatchSettings.VERSION, "0.2.0"));

    batch("--shared-fit").succeeds().says("earlier.tif").says("2 denoised");
    batch("--shared-fit").succeeds().says("0 denoised");
    batch("--shared-fit --redo").succeeds().says("2 denoised");
    batch("--shared-fit --check").succeeds();
  }

  @Test
  void theRecordHasTheVerdictOfTheCheck() throws IOException {
    Rasters.save(folder.resolve("in/b.tif"), Picture.of(64, 48, 1, (x, y, z) -> 7));
    batch("").succeeds();
    List<String> rows = Files.readAllLines(folder.resolve("out/tvpwl-batch.csv"));
    assertEquals(
        List.of("verdict", "good", "no_noise"),
        rows.stream().map(row -> row.replaceAll(".*,(.*),.*", "$1")).toList());
  }

  @Test
  void namesInLatin1StayApart() throws IOException {
    assumeTrue(System.getProperty("os.name").equals("Linux"), "Other systems refuse such names");
    for (String name : List.of("a", "b")) {
      URI latin1 =
          URI.create(folder.toUri() + "in/caf%" + (name.equals("a") ? "E8" : "E9") + ".tif");
      Files.move(folder.resolve("in/" + name + ".tif"), Path.of(latin1));
    }
    batch("").succeeds().says("2 denoised");
    assertEquals(
        List.of("caf%E8.tif", "caf%E9.tif", "tvpwl-batch.csv"),
        Rasters.list(folder.resolve("out")));
    batch("").succeeds().says("2 already done");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--shared-fit"})
  void aCheckListsWhatIsLeftAndWritesNothing(String fit) throws IOException {
    assertEquals(1, batch(("--check " + fit).trim()).says("a.tif\tmissing").status());
    assertFalse(Files.exists(folder.resolve("out")));
    Files.writeString(folder.resolve("in/c.tif"), "damaged");
    assertEquals(1, batch(("--shard 0/2 " + fit).trim()).status());
    Call check =
        batch(("--check " + fit).trim())
            .says("b.tif\tmissing")
            .says("c.tif\tfailed: ")
            .says("1 done, 2 left");
    assertEquals(1, check.status());
    Files.delete(folder.resolve("in/c.tif"));
    batch(fit).succeeds();
    batch(("--check " + fit).trim()).succeeds().says("Complete: 2 done");
    assertEquals(1, batch(("--check --strength 2 " + fit).trim()).says("other settings").status());
    Files.delete(folder.resolve("out/a.tif"));
    assertEquals(1, batch(("--check " + fit).trim()).says("a.tif is missing").status());
  }

  @Test
  void aCompanionThatArrivesLaterRedoesItsFile() throws IOException {
    Path files = Path.of("src/test/resources/microscopes");
    Files.copy(files.resolve("s.ome.tif"), folder.resolve("in/s.ome.tif"));
    batch("").succeeds();
    Files.copy(files.resolve("s.companion.ome"), folder.resolve("in/s.companion.ome"));
    batch("").succeeds().says("1 denoised, 2 already done");
    batch("").succeeds().says("0 denoised");
  }

  @Test
  void compressionIsASettingAndChangesNoPixel() throws IOException {
    batch("").succeeds();
    Path result = folder.resolve("out/a.tif");
    long size = Files.size(result);
    float[] pixels = Rasters.read(result, 0).pixels();
    batch("--compression none").succeeds().says("0 denoised");
    batch("--compression deflate").succeeds().says("2 denoised");
    assertTrue(Files.size(result) < size);
    assertArrayEquals(pixels, Rasters.read(result, 0).pixels());
    batch("--compression lzw").fails(2, "--compression");
  }

  @Test
  void aStandardOutputThatFailsIsAnError() {
    PrintStream closed = new PrintStream(new ByteArrayOutputStream());
    closed.close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertEquals(1, Main.run(List.of("noise", folder + "/in/a.tif"), closed, new PrintStream(err)));
    assertTrue(err.toString().contains("Standard output"));
  }

  /** The shard that the Slurm script gives to a stand-in for Java. */
  private String shard(int task, int first, int last, String shards) throws Exception {
    Path java =
        Files.writeString(
            Files.createDirectories(folder.resolve("bin")).resolve("java"),
            "#!/bin/sh\necho \"$@\"\n");
    assertTrue(java.toFile().setExecutable(true));
    ProcessBuilder script =
        new ProcessBuilder("bash", "cluster/denoise.sbatch", "cli.jar", "tv", "in", "out");
    script
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                folder.toString(),
                "TVPWL_SHARDS",
                shards,
                "SLURM_ARRAY_TASK_ID",
                "" + task,
                "SLURM_ARRAY_TASK_MIN",
                "" + first,
                "SLURM_ARRAY_TASK_MAX",
                "" + last,
                "SLURM_ARRAY_TASK_COUNT",
                "" + (last - first + 1)));
    return new String(script.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8)
        .replaceAll("(?s).*--shard (\\S+).*", "$1");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 10})
  @DisabledOnOs(OS.WINDOWS)
  void aRetriedArrayTaskGetsItsOwnFilesAgain(int first) throws Exception {
    Set<String> all = new TreeSet<>();
    for (int task = first; task < first + 4; task++) {
      all.add(shard(task, first, first + 3, ""));
      assertEquals(shard(task, first, first + 3, ""), shard(task, task, task, "4"));
    }
    assertEquals(Set.of("0/4", "1/4", "2/4", "3/4"), all);
  }
}
