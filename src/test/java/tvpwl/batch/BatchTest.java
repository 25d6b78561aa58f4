package tvpwl.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import tvpwl.cli.Call;
import tvpwl.filerun.Csv;
import tvpwl.filerun.RunLog;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;
import tvpwl.testing.Links;

/** A folder of three images, with noise of σ = 5, 10 and 20. */
class BatchTest {
  private static final List<String> OUTPUTS =
      List.of("a.tif", "b.PNG", "sub/c.tif", "tvpwl-batch.csv");

  @TempDir Path folder;

  @BeforeEach
  void saveInputs() throws IOException {
    Rasters.saveNoisy(folder.resolve("in/a.tif"), 5);
    Rasters.saveNoisy(folder.resolve("in/b.PNG"), 10);
    Rasters.saveNoisy(folder.resolve("in/sub/c.tif"), 20);
  }

  private Call call(String line) {
    return Call.in(folder, line);
  }

  private Call batch(String options) {
    return call("batch tv @in @out " + options);
  }

  private byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  private List<String> outputs() throws IOException {
    return Rasters.list(folder.resolve("out"));
  }

  /** One of the record's first columns, in which these files have no comma. */
  private List<String> column(String name) throws IOException {
    int index = BatchRecord.COLUMNS.indexOf(name);
    return Files.readAllLines(folder.resolve("out/tvpwl-batch.csv")).stream()
        .skip(1)
        .map(line -> line.split(",")[index])
        .toList();
  }

  @Test
  void theTreeComesOutAsSingleRunsWouldMakeIt() throws IOException {
    Files.createDirectories(folder.resolve("in/.cache"));
    for (String name : List.of("._a.tif", "Thumbs.db", ".cache/x.tif", "notes.txt")) {
      Files.writeString(folder.resolve("in").resolve(name), "no image");
    }
    batch("").succeeds().says("[3/3] sub/c.tif").says(" s left").says("vendor format: 1.");
    assertEquals(OUTPUTS, outputs());
    assertEquals(20, Double.parseDouble(column("sigma").get(2)), 2);
    call("tv @in/sub/c.tif @single.tif").succeeds();
    assertArrayEquals(bytes("single.tif"), bytes("out/sub/c.tif"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"*.TIF|a.tif sub/c.tif", "png|b.PNG", "a.*,b.???,|a.tif b.PNG", "sub/*|sub/c.tif"})
  void theFilterTakesPatternsOrPlainText(String filter, String names) throws IOException {
    batch("--filter " + filter).succeeds();
    assertEquals(names, String.join(" ", column("file")));
  }

  @Test
  void aBadFileIsReportedTheRestGoOnAndARerunMendsIt() throws IOException {
    byte[] whole = bytes("in/a.tif");
    Files.write(folder.resolve("in/a.tif"), Arrays.copyOf(whole, 100));
    batch("").fails(1, "a.tif is truncated").says("2 denoised, 0 already done, 1 failed");
    assertEquals(List.of("failed", "done", "done"), column("status"));
    assertEquals(OUTPUTS.subList(1, 4), outputs());
    Files.write(folder.resolve("in/a.tif"), whole);
    batch("").succeeds().says("1 denoised, 2 already done");
    assertEquals(List.of("done", "done", "done"), column("status"));
  }

  @Test
  void aVendorFileIsNotPassedOverInSilence() throws IOException {
    Files.writeString(folder.resolve("in/d.czi"), "ZISRAWFILE");
    batch("").fails(1, "Fiji");
  }

  @Test
  void changedSettingsAreNeverTakenForDone() throws IOException {
    batch("").succeeds();
    byte[] first = bytes("out/a.tif");
    batch("--threads 1 --overwrite").succeeds().says("0 denoised, 3 already done");
    batch("--strength 2").succeeds().says("3 denoised");
    call("batch tgv @in @out --strength 2").succeeds().says("3 denoised");
    batch("").succeeds().says("3 denoised");
    assertArrayEquals(first, bytes("out/a.tif"));
    for (int side : new int[] {20, 30}) {
      RoiEncoder.save(new Roi(0, 0, side, side), folder + "/r.roi");
      batch("--roi @r.roi").succeeds().says("3 denoised");
    }
  }

  @Test
  void aChangedInputOrOutputIsNeverTakenForDone() throws IOException {
    batch("").succeeds();
    FileTime time = Files.getLastModifiedTime(folder.resolve("in/a.tif"));
    Files.setLastModifiedTime(Rasters.saveNoisy(folder.resolve("in/a.tif"), 7), time);
    Files.delete(folder.resolve("out/b.PNG"));
    Files.writeString(folder.resolve("out/sub/c.tif"), "cut");
    batch("").succeeds().says("3 denoised");
  }

  @Test
  void aDamagedStateIsNotTrusted() throws IOException {
    batch("").succeeds();
    try (Stream<Path> entries = Files.list(folder.resolve("out").resolve(BatchState.FOLDER))) {
      for (Path entry : entries.toList()) {
        Files.writeString(entry, Files.readString(entry).replace("sigma=", "sigma=9"));
      }
    }
    batch("--overwrite").succeeds().says("3 denoised");
  }

  @Test
  void otherPeoplesFilesAndOtherPlatesResultsAreKept() throws IOException {
    Rasters.saveNoisy(folder.resolve("out/a.tif"), 1);
    batch("").fails(1, "turn on overwrite");
    batch("--overwrite").succeeds().says("1 denoised");
    byte[] result = bytes("out/a.tif");
    Rasters.saveNoisy(folder.resolve("plate2/a.tif"), 9);
    for (int attempt = 0; attempt < 2; attempt++) {
      call("batch tv @plate2 @out").fails(1, "no batch wrote it from this input");
    }
    assertArrayEquals(result, bytes("out/a.tif"));
  }

  @Test
  void outputsInsideTheInputFolderNeverBecomeInputs() throws IOException {
    call("batch tv @in @in/first").succeeds();
    call("batch tv @in @in/first").succeeds().says("0 denoised, 3 already done");
    call("batch tv @in @in/second").succeeds();
    assertEquals(OUTPUTS, Rasters.list(folder.resolve("in/second")));
  }

  @Test
  void noInputIsOverwrittenWhereverTheOutputFolderIs() throws IOException {
    byte[] original = bytes("in/sub/c.tif");
    Rasters.saveNoisy(folder.resolve("in/c.tif"), 3);
    call("batch tv @in @in/sub --overwrite").fails(1, "among the inputs");
    Rasters.saveNoisy(folder.resolve("in/sub/sub/c.tif"), 3);
    call("batch tv @in/sub @in --overwrite --filter sub/*").fails(1, "among the inputs");
    assertArrayEquals(original, bytes("in/sub/c.tif"));
  }

  @Test
  void noInputIsOverwrittenThroughALink() throws IOException {
    byte[] original = bytes("in/sub/c.tif");
    Links.symbolic(
        Files.createDirectory(folder.resolve("links")).resolve("c.tif"),
        folder.resolve("in/sub/c.tif"));
    call("batch tv @links @in/sub --overwrite").fails(1, "among the inputs");
    assertArrayEquals(original, bytes("in/sub/c.tif"));
  }

  @Test
  void twoInputsNeverShareAnOutput() throws IOException {
    Rasters.saveNoisy(folder.resolve("in/b.tif"), 3);
    Rasters.saveNoisy(folder.resolve("in/a_removed.tif"), 3);
    batch("--output-type float --removed --overwrite").fails(1, "already the output of a.tif");
    assertTrue(
        outputs().containsAll(List.of("b.PNG.tif", "b.PNG_removed.tif", "b.tif", "b_removed.tif")));
  }

  @Test
  void aSharedFitIsTheTypicalFilesAndOutlastsNewFiles() throws IOException {
    Files.writeString(folder.resolve("in/0.tif"), "damaged");
    batch("--shared-fit").fails(1, "0.tif").says("strength of b.PNG");
    Files.delete(folder.resolve("in/0.tif"));
    Rasters.saveNoisy(folder.resolve("in/d.tif"), 40);
    Rasters.saveNoisy(folder.resolve("in/e.tif"), 40);
    batch("--shared-fit").succeeds().says("2 denoised, 3 already done");
    assertEquals(1, column("sigma").stream().distinct().count());
    assertEquals(1, column("tuning").stream().distinct().count());
    String shared = column("tuning").get(0);
    batch("--fit-on @in/d.tif").succeeds().says("5 denoised");
    assertNotEquals(shared, column("tuning").get(0));
    assertEquals(40, Double.parseDouble(column("sigma").get(0)), 4);
  }

  @Test
  void adviceNamesTheOptionThatSharedTheFit() {
    batch("--sigma 400 --shared-fit").succeeds().says("without shared_fit");
    batch("--sigma 400 --fit-on @in/a.tif").succeeds().says("without fit_on");
  }

  @Test
  void shardsRunAtOnceIntoOneFolderAndOneRecord() throws IOException {
    List<CompletableFuture<Call>> shards =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> batch("--shared-fit --shard " + i + "/4"),
                        work -> new Thread(work).start()))
            .toList();
    for (int i = 0; i < 4; i++) {
      shards.get(i).join().succeeds().says((i < 3 ? 1 : 0) + " denoised");
    }
    assertEquals(OUTPUTS.subList(0, 3), column("file"));
    call("batch tv @in @alone --shared-fit").succeeds();
    for (String name : OUTPUTS.subList(0, 3)) {
      assertArrayEquals(bytes("alone/" + name), bytes("out/" + name));
    }
  }

  @Test
  void aCancelledBatchKeepsWhatIsDone() throws IOException {
    RunLog log =
        new RunLog() {
          @Override
          public void status(String line) {}

          @Override
          public boolean isCancelled() {
            return Files.exists(folder.resolve("out/.b.PNG.part"));
          }
        };
    BatchOptions options =
        new BatchOptions(
            Map.of("input", folder + "/in", "output", folder + "/out", "method", "TV"));
    assertThrows(CancellationException.class, new Batch(options, Formats::open, 1, log)::run);
    assertEquals(List.of("a.tif", "tvpwl-batch.csv"), outputs());
    batch("").succeeds().says("2 denoised, 1 already done");
  }

  @Test
  void theCommandRunsThroughSciJava() throws Exception {
    try (Context context = new Context(CommandService.class)) {
      Map<String, Object> inputs =
          Map.of("input", folder + "/in", "output", folder + "/out", "options", "filter=tif");
      CommandModule module =
          context.service(CommandService.class).run(BatchDenoise.class, true, inputs).get();
      assertEquals(
          List.of(2, 0), List.of(module.getOutput("denoised"), module.getOutput("failed")));
    }
    assertFalse(Files.exists(folder.resolve("out/b.PNG")));
  }

  @Test
  void namesStayTextInASpreadsheet() {
    List<String> row = List.of("=1+1.tif", "-2", "-2 | -3", " @x", "a,\"b\"\n.tif", "é;", "1e-05");
    assertEquals(
        "\uFEFF'=1+1.tif,-2,'-2 | -3,' @x,\"a,\"\"b\"\"\n.tif\",\"é;\",1e-05\r\n",
        new String(Csv.encode(List.of(row)), StandardCharsets.UTF_8));
  }

  @Test
  void theTimeLeftFollowsTheBytesLeft() {
    TimeEstimate pace = new TimeEstimate(1000);
    pace.finished(100, 500);
    assertEquals("about 1 h 15 min left", pace.timeLeft());
    pace.failed(890);
    assertEquals("about 50 s left", pace.timeLeft());
  }
}
