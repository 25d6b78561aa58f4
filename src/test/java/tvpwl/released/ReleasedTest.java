package tvpwl.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import tvpwl.Tuning;
import tvpwl.cli.Call;
import tvpwl.testing.Picture;

/** What was written against 0.1.0, or by it, keeps working. */
class ReleasedTest {
  private static final Path RELEASE = Path.of("src/test/resources/released/0.1.0");

  /** The noise of the stored inputs. */
  private static final double SIGMA = 12;

  @TempDir Path folder;

  @BeforeEach
  void copyTheStoredFiles() throws IOException {
    try (Stream<Path> files = Files.walk(RELEASE)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(RELEASE.relativize(file).toString()));
      }
    }
  }

  private Picture read(String name) {
    return Picture.read(folder.resolve(name));
  }

  private String info(String name) {
    return new Opener().openImage(folder.resolve(name).toString()).getInfoProperty();
  }

  @Test
  void nothingOfTheContractIsGone() throws IOException {
    List<String> gone = new ArrayList<>(Files.readAllLines(RELEASE.resolve("contract.txt")));
    gone.removeAll(Contract.lines());

    assertEquals("", String.join("\n", gone));
  }

  /** The stored answers were made with a tolerance of 0.001, and the stop rule is an estimate. */
  @ParameterizedTest(name = "{1}")
  @CsvFileSource(resources = "/released/0.1.0/answers.csv", numLinesToSkip = 1)
  void aFullyStatedProblemKeepsItsAnswer(String answer, String call) {
    Call.in(folder, call + " @now.tif --sigma 12 --output-type float").succeeds();

    assertEquals(0, read("now.tif").distance(read(answer)), 0.016 * SIGMA);
  }

  @Test
  void aResultOpensAndKeepsItsInfoWhenDenoisedAgain() {
    Call.in(folder, "tv @result.tif @again.tif --sigma 3 --weight 2").succeeds();

    assertTrue(info("again.tif").contains(info("result.tif").trim()), info("again.tif"));
  }

  @Test
  void theInfoHasEveryKeyThatItHad() {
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

  @Test
  void aTuningKeepsItsTextAndItsMeaning() throws IOException {
    String text = Files.readString(folder.resolve("tuning.txt")).trim();
    Call.in(folder, "tv @plate/a.tif @now.tif --output-type float --tuning " + text).succeeds();

    Tuning tuning = Tuning.parse(text);
    assertTrue(tuning.noise().gain() > 0);
    assertEquals(text, tuning.toText());
    assertEquals(0, read("now.tif").distance(read("result.tif")), 0.02 * tuning.noise().sigma());
  }

  @Test
  void aBatchKnowsItsOutputsAndKeepsItsRecord() throws IOException {
    Path record = folder.resolve("denoised/tvpwl-batch.csv");
    List<String> before = Files.readAllLines(record);
    // The state knows an input that has moved by its stamp, which holds the time that it had then.
    for (String name : List.of("plate/a.tif", "plate/b.tif")) {
      Files.setLastModifiedTime(folder.resolve(name), FileTime.fromMillis(1_700_000_000_000L));
    }

    Call.in(folder, "batch tv @plate @denoised --shared-fit --shard 0/2").succeeds();

    List<String> after = Files.readAllLines(record);
    assertTrue(List.of(after.get(0).split(",")).containsAll(List.of(before.get(0).split(","))));
    assertEquals("0.1.0", cell(after, 2, "version"));
    assertEquals(cell(before, 2, "weight"), cell(after, 2, "weight"));
    assertEquals("done", cell(after, 1, "status"));
    assertFalse(cell(after, 1, "version").equals("0.1.0"));
  }

  private static String cell(List<String> record, int row, String column) {
    String[] cells = record.get(row).split(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1);
    return cells[List.of(record.get(0).split(",")).indexOf(column)];
  }
}
