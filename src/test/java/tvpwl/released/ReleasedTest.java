package tvpwl.released;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.io.Opener;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.Tuning;
import tvpwl.cli.Call;
import tvpwl.io.Rasters;
import tvpwl.testing.Picture;

/** What was written against a release, or by it, keeps working. */
class ReleasedTest {
  private static final Path RELEASES = Path.of("src/test/resources/released");

  /** The noise of the inputs of the stored answers. */
  private static final double SIGMA = 12;

  private static Set<String> contract;

  @TempDir Path folder;

  @BeforeAll
  static void listTheContract() throws IOException {
    contract = Contract.lines();
  }

  static List<String> releases() {
    return List.of("0.1.0", "0.2.0", "0.3.0");
  }

  private void copyFilesOf(String release) throws IOException {
    Path stored = RELEASES.resolve(release);
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(stored.relativize(file).toString()));
      }
    }
  }

  private Picture read(String name) {
    return Picture.read(folder.resolve(name));
  }

  private String info(String name) {
    return new Opener().openImage(folder.resolve(name).toString()).getInfoProperty();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void nothingOfTheContractIsGone(String release) throws IOException {
    copyFilesOf(release);
    List<String> gone = new ArrayList<>(Files.readAllLines(folder.resolve("contract.txt")));
    gone.removeAll(contract);

    assertEquals("", String.join("\n", gone));
  }

  /** The stored answers were made with a tolerance of 0.001, and the stop rule is an estimate. */
  @ParameterizedTest(name = "{1}")
  @CsvFileSource(resources = "/released/0.1.0/answers.csv", numLinesToSkip = 1)
  void aFullyStatedProblemKeepsItsAnswer(String answer, String call) throws IOException {
    copyFilesOf("0.1.0");
    Call.in(folder, call + " @now.tif --sigma 12 --output-type float").succeeds();

    assertEquals(0, read("now.tif").distance(read(answer)), 0.016 * SIGMA);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aResultOpensAndKeepsItsInfoWhenDenoisedAgain(String release) throws IOException {
    copyFilesOf(release);
    Call.in(folder, "tv @result.tif @again.tif --sigma 3 --weight 2").succeeds();

    assertTrue(info("again.tif").contains(info("result.tif").trim()), info("again.tif"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theInfoHasEveryKeyThatItHad(String release) throws IOException {
    copyFilesOf(release);
    Call.in(folder, "tv @plate/a.tif @now.tif").succeeds();

    List<String> gone = new ArrayList<>(keys(info("result.tif")));
    assertTrue(gone.contains("TVpwL_c1_tuning"));
    gone.removeAll(keys(info("now.tif")));
    assertEquals(List.of(), gone);
  }

  private static List<String> keys(String info) {
    return info.lines()
        .filter(line -> line.startsWith("TVpwL_"))
        .map(line -> line.split("\\W")[0])
        .toList();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aTuningKeepsItsTextAndItsMeaning(String release) throws IOException {
    copyFilesOf(release);
    String text = Files.readString(folder.resolve("tuning.txt")).trim();
    Call.in(folder, "tv @plate/a.tif @now.tif --output-type float --tuning " + text).succeeds();

    Tuning tuning = Tuning.parse(text);
    assertTrue(tuning.noise().gain() > 0);
    assertEquals(text, tuning.toText());
    assertEquals(0, read("now.tif").distance(read("result.tif")), 0.02 * tuning.noise().sigma());
  }

  /**
   * The state knows an input that has moved by its stamp, which holds the time that it had then.
   */
  private void copyBatchOf(String release) throws IOException {
    copyFilesOf(release);
    for (String name : List.of("plate/a.tif", "plate/b.tif")) {
      Files.setLastModifiedTime(folder.resolve(name), FileTime.fromMillis(1_700_000_000_000L));
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void finishedResultsStayUntilAnInputOrAnOptionChanges(String release) throws IOException {
    copyBatchOf(release);
    Path result = folder.resolve("denoised/a.tif");
    byte[] before = Files.readAllBytes(result);
    String batch = "batch tv @plate @denoised --shared-fit";
    String dialog = " --planes unknown --axes auto --output-type auto";

    Call check = Call.in(folder, batch + " --check").succeeds().says("2 done");
    assertTrue(check.err().matches("(?s).*2 results.*mixes versions.*redo.*"), check.err());
    Call.in(folder, batch + dialog + " --check").succeeds();
    for (String other : List.of(" --redo", " --strength 2", " --axes auto")) {
      assertTrue(Call.in(folder, batch + other + " --check").out().contains("0 done"), other);
    }
    assertTrue(Call.in(folder, "batch tv @plate @denoised --check").out().contains("0 done"));

    Files.copy(folder.resolve("plate/a.tif"), folder.resolve("plate/c.tif"));
    Call.in(folder, batch).succeeds().says("1 denoised, 2 already done");
    assertArrayEquals(before, Files.readAllBytes(result));

    Files.setLastModifiedTime(folder.resolve("plate/b.tif"), FileTime.fromMillis(0));
    assertTrue(Call.in(folder, batch + " --check").out().contains("b.tif\tits input has changed"));
  }

  /** Such an entry has only a part of the shared fit that its digest was made with. */
  @Test
  void resultsForOneChannelStayUntilTheirRoiChanges() throws IOException {
    copyFilesOf("0.2.0");
    for (String name : List.of("channels/a.tif", "cell.roi")) {
      Files.setLastModifiedTime(folder.resolve(name), FileTime.fromMillis(1_700_000_000_000L));
    }
    String batch = "batch tv @channels @one-channel --shared-fit --channels 2 --roi @cell.roi";
    Call.in(folder, batch + " --check").succeeds();
    Call.in(folder, batch).succeeds().says("0 denoised, 1 already done");

    Files.setLastModifiedTime(folder.resolve("cell.roi"), FileTime.fromMillis(0));
    Call.in(folder, batch).succeeds().says("1 denoised");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aBatchKnowsItsOutputsAndKeepsItsRecord(String release) throws IOException {
    copyBatchOf(release);
    Path record = folder.resolve("denoised/tvpwl-batch.csv");
    List<String> before = Files.readAllLines(record);

    Call.in(folder, "batch tv @plate @denoised --shared-fit --shard 0/2 --redo").succeeds();

    List<String> after = Files.readAllLines(record);
    assertTrue(List.of(after.get(0).split(",")).containsAll(List.of(before.get(0).split(","))));
    assertEquals(release, cell(after, 2, "version"));
    assertEquals(cell(before, 2, "weight"), cell(after, 2, "weight"));
    assertEquals("done", cell(after, 1, "status"));
    assertFalse(cell(after, 1, "version").equals(release));
  }

  @Test
  void aSecondFormTuningKeepsItsCurveItsCorrelationAndItsNoiseByPlane() throws IOException {
    copyFilesOf("0.2.0");
    String curved = Files.readString(folder.resolve("tuning.txt")).trim();
    String byPlane = Files.readString(folder.resolve("tuning-by-plane.txt")).trim();

    assertTrue(curved.startsWith("v2:") && byPlane.startsWith("v2:"));
    assertTrue(Tuning.parse(curved).noise().isBent());
    assertEquals(0.1247, Tuning.parse(curved).noise().correlation(1, 0), 1e-9);
    assertTrue(Tuning.parse(byPlane).noise().variesByPlane());
    assertEquals(byPlane, Tuning.parse(byPlane).toText());
    Call call = Call.in(folder, "tv @frames.tif @now.tif --tuning " + byPlane).succeeds();
    assertTrue(call.figure("sigma", 3) > 1.5 * call.figure("sigma", 1), call.out());
  }

  @Test
  void aPlainTiffGivesBackThePlanesTimesAndPositionsFromItsOmexRecord() throws IOException {
    copyFilesOf("0.2.0");
    Call.in(folder, "tv @omex.tif @now.ome.tif --sigma 3 --weight 2").succeeds();

    String written = Files.readString(folder.resolve("now.ome.tif"), StandardCharsets.ISO_8859_1);
    String lastPlane =
        "<Plane TheC=\"0\" TheZ=\"0\" TheT=\"2\" DeltaT=\"4.25\" ExposureTime=\"0.02\" PositionX=\"11.0\"/>";
    assertTrue(written.contains(lastPlane));
  }

  @Test
  void aThirdFormTuningKeepsItsWeightAtLonePixels() throws IOException {
    String text = Files.readString(RELEASES.resolve("0.3.0/tuning.txt")).trim();

    assertTrue(text.startsWith("v3:"));
    assertTrue(Tuning.parse(text).levelsSpecks());
    assertFalse(Tuning.parse(text).noise().variesByPlace());
  }

  @Test
  void aFinishedVolumeOpensAndKeepsItsSettingsWhenDenoisedAgain() throws IOException {
    copyFilesOf("0.3.0");
    Picture stored = Rasters.read(folder.resolve("finished.zarr"), 0);
    Call.in(folder, "tv @finished.zarr @again.tif --sigma 3 --weight 2").succeeds();

    assertEquals(0, stored.distance(read("result.tif")), 0.02 * SIGMA);
    assertTrue(info("again.tif").contains("TVpwL_version = 0.3.0"), info("again.tif"));
  }

  @Test
  void aStoreOfSeveralSeriesOpensAndItsResultGainsTheXmlThatItLacked() throws IOException {
    copyFilesOf("0.3.0");
    Call.in(folder, "tv @two-series.ome.tif @now.ome.tif --sigma 14 --weight 15").succeeds();
    Call.in(folder, "tv @two-series.zarr @again.zarr --sigma 3 --weight 2").succeeds();

    for (int series = 0; series < 2; series++) {
      Picture stored = Rasters.read(folder.resolve("two-series.zarr"), series);
      assertEquals(0, stored.distance(Rasters.read(folder.resolve("now.ome.tif"), series)), 0.5);
    }
    String xml = Files.readString(folder.resolve("again.zarr/OME/METADATA.ome.xml"));
    assertTrue(xml.contains("<Image ID=\"Image:1\" Name=\"b\">"), xml);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "work @unfinished.zarr",
        "finish @unfinished.zarr",
        "plan tv @plate/a.tif @unfinished.zarr --part-size 48,80,1"
      })
  void anUnfinishedVolumeStaysForTheVersionThatCanFinishIt(String step) throws IOException {
    copyBatchOf("0.3.0");
    Map<Path, String> before = contents();
    Call call = Call.in(folder, "volume " + step);

    assertEquals(before, contents());
    assertNotEquals(0, call.status());
    call.fails(call.status(), "version 0.3.0");
  }

  /** Every folder, and every file with its time and a hash of its bytes. */
  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.toList()) {
        contents.put(
            path,
            Files.isDirectory(path)
                ? "folder"
                : Files.getLastModifiedTime(path)
                    + " "
                    + Arrays.hashCode(Files.readAllBytes(path)));
      }
    }
    return contents;
  }

  private static String cell(List<String> record, int row, String column) {
    String[] cells = record.get(row).split(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1);
    return cells[List.of(record.get(0).split(",")).indexOf(column)];
  }
}
