package tvpwl.filerun;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.cli.Call;
import tvpwl.io.Rasters;
import tvpwl.io.WindowsRules;

class TypedPathTest {
  @TempDir Path folder;

  private static String garbled(Path path) {
    return new String(
        path.toString().getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }

  @Test
  void quotesSpacesAndTheHomeFolderAreUnderstood() {
    assertEquals(folder, TypedPath.of("input", " \"" + folder + "\" "));
    assertEquals(
        Path.of(System.getProperty("user.home"), "a.tif"), TypedPath.of("input", "~/a.tif"));
  }

  @Test
  void aUtf8MacroNamesTheAccentedFolderUnlessTheGarbledOneExists() throws IOException {
    assumeTrue(
        Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode("Ã©"));
    Path meant = folder.resolve("Données/new");
    assertEquals(meant, TypedPath.of("output", meant.toString()));
    assertEquals(meant, TypedPath.of("output", garbled(meant)));
    Path earlier = Files.createDirectories(Path.of(garbled(meant)).getParent());
    assertEquals(earlier.resolve("new"), TypedPath.of("output", garbled(meant)));
  }

  @Test
  void aBatchTakesQuotedFolders() throws IOException {
    Rasters.saveNoisy(folder.resolve("in/a.tif"), 9);
    Call.in(folder, "batch tv \"@in\" \"@out\"").succeeds();
    assertTrue(Files.exists(folder.resolve("out/a.tif")));
  }

  @ParameterizedTest
  @CsvSource({
    "12:30.tif,no :",
    "a:b.tif,no :",
    "C:\\data\\a?.tif,no ?",
    "con.tif,con for a device",
    "D:/AUX/a.tif,AUX for"
  })
  void aNameThatWindowsForbidsIsExplained(String path, String words) {
    assertTrue(TypedPath.faultOnWindows(path).orElseThrow().contains(words));
    if (WindowsRules.IS_HOST) {
      Call.of(List.of("tv", "in.tif", path)).fails(2, words);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C:\\data\\control.tif",
        "\\\\server\\share\\a.tif",
        "\\\\?\\C:\\a.tif",
        "..\\a.tif"
      })
  void usualWindowsPathsPass(String path) {
    assertEquals(Optional.empty(), TypedPath.faultOnWindows(path));
  }
}
