package tvpwl.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.Monitor;
import tvpwl.cli.Call;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.Fingerprint;
import tvpwl.filerun.OutputPaths;
import tvpwl.io.format.Formats;
import tvpwl.job.JobKind;
import tvpwl.testing.Links;

/** Drives that drop out, links, and files in use: nothing is lost, and nothing is made up. */
class MishapsTest {
  @TempDir Path folder;

  private Call call(String line) {
    return Call.in(folder, line);
  }

  private Path save(String name) throws IOException {
    return Rasters.saveNoisy(folder.resolve(name), 9);
  }

  @Test
  void theChunksOfAStoreThatHasGoneAreNoFill() throws IOException {
    try (ImageFile image = Formats.open(save("drive/in.zarr"))) {
      Files.move(folder.resolve("drive"), folder.resolve("unmounted"));
      FileProblem problem = assertThrows(FileProblem.class, () -> Rasters.read(image.raster(0)));
      assertTrue(problem.getMessage().contains("has gone during the run"), problem.getMessage());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/0/0", "0/0", "0", "0/.zarray", ".zattrs"})
  void aBrokenLinkInAStoreIsNamed(String name) throws IOException {
    Path place = save("in.zarr").resolve(name);
    AtomicFolder.delete(place);
    Links.symbolic(place, Path.of("nowhere"));
    call("tv @in.zarr @out.tif").fails(1, place.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"in.tif", "in.zarr"})
  void anInputThatChangesDuringTheRunGivesNoResult(String name) throws IOException {
    Path input = save(name);
    File pixels = (name.endsWith(".tif") ? input : input.resolve("0/0/0")).toFile();
    FileJob job = new FileJob(FileJob.job(JobKind.TV, Map.of()), Formats::open, 1);
    OutputPaths targets = OutputPaths.beside(folder.resolve("out.tif"), job.job);
    Monitor toucher =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            pixels.setLastModified(1000);
          }
        };
    FileProblem problem = assertThrows(FileProblem.class, () -> job.run(input, targets, toucher));
    assertTrue(problem.getMessage().contains("has changed or gone"), problem.getMessage());
    assertEquals(List.of(input), AtomicFolder.list(folder));
  }

  /** As "cp -rs" makes it. */
  private void linkEachFile(Path from, Path to) throws IOException {
    for (String name : Rasters.list(from)) {
      Files.createDirectories(to.resolve(name).getParent());
      Links.symbolic(to.resolve(name), from.resolve(name));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tv", "volume plan tv"})
  void whatTheLinksOfAnInputLeadToOrThroughIsNotReplaced(String verb) throws IOException {
    linkEachFile(save("raw.zarr"), folder.resolve("view.zarr"));
    linkEachFile(folder.resolve("view.zarr"), folder.resolve("second.zarr"));
    call(verb + " @view.zarr @raw.zarr --overwrite").fails(2, "shares files with one");
    call(verb + " @second.zarr @raw.zarr --overwrite").fails(2, "shares files with one");
    call(verb + " @second.zarr @view.zarr --overwrite").fails(2, "shares files with one");
    save("other.zarr");
    call(verb + " @second.zarr @other.zarr --overwrite").succeeds();
  }

  @Test
  void aBatchSparesWhatAnotherOfItsInputsLeadsTo() throws IOException {
    save("in/a.zarr");
    Path raw = save("out/a.zarr");
    String before = Fingerprint.of(raw);
    linkEachFile(raw, folder.resolve("in/b.zarr"));
    call("batch tv @in @out --overwrite").fails(1, "lies among the inputs");
    assertEquals(before, Fingerprint.of(raw));
  }

  @ParameterizedTest
  @CsvSource({"tv,.zarr", "tv,.tif", "volume plan tv,.zarr"})
  void anOutputThatIsALinkIsRefusedByName(String verb, String ending) throws IOException {
    save("in.tif");
    Path link = Links.symbolic(folder.resolve("out" + ending), save("far/old" + ending));
    call(verb + " @in.tif @out" + ending + " --overwrite").fails(1, link + " is a link");
    assertTrue(Files.isSymbolicLink(link));
  }

  @Test
  void theOldStoreIsPutBackIfTheNewOneCannotTakeItsPlace() throws IOException {
    Path store = save("out.zarr");
    String before = Fingerprint.of(store);
    try (AtomicFolder next = new AtomicFolder(store)) {
      Files.delete(next.draft());
      assertThrows(FileProblem.class, next::commit);
    }
    assertEquals(before, Fingerprint.of(store));
    assertEquals(List.of(store), AtomicFolder.list(folder));
  }

  @Test
  void aRerunRemovesWhatAKilledBatchLeftBesideItsResults() throws IOException {
    save("in/a.zarr");
    save("in/b.tif");
    call("batch tv @in @out").succeeds();
    List<String> whole = Rasters.list(folder.resolve("out"));
    Files.move(save("old.zarr"), folder.resolve("out/.a.zarr.part.old"));
    Files.writeString(folder.resolve("out/.a.zarr.pixels.part"), "half");
    Files.writeString(folder.resolve("out/.b.tif.part"), "half");
    call("batch tv @in @out --check").succeeds();
    assertTrue(Files.exists(folder.resolve("out/.b.tif.part")));
    call("batch tv @in @out").succeeds().says("2 already done");
    assertEquals(whole, Rasters.list(folder.resolve("out")));
  }

  @Test
  void attributesThatAreNestedTooDeepGiveOneLine() throws IOException {
    Path file = save("in.zarr").resolve(".zattrs");
    String deep = "{\"deep\":" + "[".repeat(20_000) + "]".repeat(20_000) + ",";
    Files.writeString(file, deep + Files.readString(file).substring(1));
    call("tv @in.zarr @out.zarr").fails(1, ".zattrs is truncated or damaged");
  }

  @Test
  void aPartIsNeverEmptyWhileItsInodeIdentifiesItAndAnEmptyFileStaysEmpty() throws IOException {
    try (AtomicFile file = new AtomicFile(folder.resolve("a"))) {
      assertTrue(Files.size(file.draft()) > 0);
      file.copyFrom(Files.createFile(folder.resolve("empty")));
      file.commit();
    }
    assertEquals(0, Files.size(folder.resolve("a")));
  }

  @Test
  void aRenameThatIsBlockedForAMomentIsTriedAgain() throws IOException {
    Path target = folder.resolve("a");
    try (AtomicFile file = new AtomicFile(target)) {
      file.write(new byte[3]);
      file.seal();
      Files.createDirectory(target);
      CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(target.toFile()::delete);
      file.commit();
    }
    assertEquals(3, Files.size(target));
  }

  /** Under its longer, hidden name, the old store has a path that is too long to delete. */
  @Test
  void anOldCopyThatCannotBeDeletedIsNoFailure() throws IOException {
    assumeTrue(System.getProperty("os.name").equals("Linux"), "The limit on paths is Linux's");
    save("in.tif");
    Path deep = save("out.zarr");
    while (deep.toString().length() < 4090) {
      deep =
          Files.createDirectory(
              deep.resolve("d".repeat(Math.min(200, 4091 - deep.toString().length()))));
    }
    call("tv @in.tif @out.zarr --overwrite").succeeds();
    Files.move(folder.resolve(".out.zarr.part.old"), folder.resolve("old"));
    assertTrue(Files.readString(folder.resolve("out.zarr/.zattrs")).contains("TVpwL_verdict"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"s.zarr", "day2"})
  void aBatchWithABrokenLinkIsIncomplete(String name) throws IOException {
    save("in/a.tif");
    Links.symbolic(folder.resolve("in").resolve(name), Path.of("unmounted"));
    call("batch tv @in @out").fails(1, name);
    assertEquals(1, call("batch tv @in @out --check").says("Incomplete").status());
  }

  @Test
  void anInputUnderAWritersHiddenNameIsSpared() throws IOException {
    Files.move(save("a.zarr"), folder.resolve(".out.zarr.part.old"));
    call("tv @.out.zarr.part.old @out.zarr").fails(2, "shares files with one");
  }

  @ParameterizedTest
  @CsvSource({"out.tif,out.tif", "out.zarr,out.zarr/0/0/0"})
  void windowsFindsAnOutputThatIsHeldOpenBeforeTheSolve(String name, String held)
      throws IOException {
    assumeTrue(WindowsRules.IS_HOST, "Only Windows minds a file that is open");
    save("in.tif");
    save(name);
    try (InputStream viewer = new FileInputStream(folder.resolve(held).toFile())) {
      assertThrows(FileProblem.class, () -> PendingOutput.requireFree(folder.resolve(name)));
      call("tv @in.tif @" + name + " --overwrite").fails(1, "is open in another program");
      assertTrue(viewer.read() >= 0);
    }
    call("tv @in.tif @" + name + " --overwrite").succeeds();
  }

  @Test
  void theSummaryAndTheCheckShowWhatAFilterLeftOut() throws IOException {
    save("in/day1/a_GFP.tif");
    save("in/day1/b_GFP.tif");
    save("in/day2/c_GFP.tif");
    String leftOut = "The filter \"a_GFP.tif\" left out 2 images.";
    call("batch tv @in @out --filter a_GFP.tif").succeeds().says(leftOut);
    call("batch tv @in @out --filter a_GFP.tif --check").succeeds().says(leftOut);
    call("batch tv @in @other --filter day1\\*.tif").succeeds().says("2 denoised");
  }
}
