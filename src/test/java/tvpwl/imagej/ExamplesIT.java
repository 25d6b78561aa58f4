package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import groovy.lang.GroovyShell;
import ij.IJ;
import ij.WindowManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tvpwl.imagej.rig.Desktop;
import tvpwl.imagej.rig.Images;
import tvpwl.imagej.rig.InImageJ;
import tvpwl.imagej.rig.Manual;

/** Runs the files in macros/, and the manual's examples that need ImageJ. */
@InImageJ
class ExamplesIT {
  private static List<String> files(String extension) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("macros"))) {
      return files.map(Path::toString).filter(name -> name.endsWith(extension)).sorted().toList();
    }
  }

  static List<String> macroFiles() throws IOException {
    return files(".ijm");
  }

  static List<String> macrosInTheManual() throws IOException {
    List<String> examples = new ArrayList<>(Manual.examples("fiji.md", "ijm"));
    examples.addAll(Manual.examples("scripting.md", "ijm"));
    examples.addAll(Manual.examples("../README.md", "ijm"));
    return examples;
  }

  static List<String> scripts() throws IOException {
    List<String> scripts = new ArrayList<>(Manual.examples("scripting.md", "groovy"));
    scripts.removeIf(script -> !script.startsWith("import ij."));
    for (String file : files(".groovy")) {
      scripts.add(Files.readString(Path.of(file)));
    }
    return scripts;
  }

  /** A macro gets "Invalid key", NaN or nothing for a value that is not there. */
  private static void assertPrintsFigures(String printed) {
    assertFalse(printed.matches("(?s)null|\\s*|.*(Invalid key|NaN|[:=] \n).*"), printed);
  }

  private static void assertTheCurrentImageIsAResult() {
    String info = String.valueOf(WindowManager.getCurrentImage().getInfoProperty());
    assertTrue(info.contains("TVpwL_image = denoised"), info);
  }

  @ParameterizedTest
  @MethodSource("macroFiles")
  void aMacroFilePrintsTheSameInBatchMode(String file) throws IOException {
    String code = Files.readString(Path.of(file));
    Desktop.macro(code);
    String printed = Desktop.log();
    assertPrintsFigures(printed);
    Desktop.closeImages();
    IJ.log("\\Clear");
    Desktop.macro("setBatchMode(true);\n" + code);
    assertEquals(printed, Desktop.log());
  }

  @Test
  void theSafeRouteFindsEveryDiscAndMeasuresItsRawIntensity() throws IOException {
    Desktop.macro(Files.readString(Path.of("macros/Outline_Then_Measure_Raw.ijm")));
    List<String> lines = Desktop.log().lines().toList();

    assertTrue(lines.contains("Objects: 16"), lines.toString());
    assertEquals(600, Double.parseDouble(lines.get(lines.size() - 1).replaceFirst(".*: ", "")), 6);
    assertEquals("raw", WindowManager.getCurrentImage().getTitle());
  }

  @ParameterizedTest
  @MethodSource("macrosInTheManual")
  void aMacroInTheManualDenoises(String code) {
    Desktop.show(Images.noisy("cells.tif", 16, 2, 3, 1));
    Desktop.macro(code + "print(getInfo('TVpwL_c2_sigma'));");
    assertPrintsFigures(Desktop.log());
    assertTheCurrentImageIsAResult();
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void aGroovyScriptDenoises(String code) {
    new GroovyShell(IJ.getClassLoader()).evaluate(code);
    assertTheCurrentImageIsAResult();
  }

  @Test
  void theManualsSafePatternNeverTakesTheRawImageForAResult() throws IOException {
    String safe = scripts().get(0);
    assertTrue(safe.contains("strength=1.5"), safe);
    Desktop.show(Images.noisy("raw"));
    IJ.redirectErrorMessages(true);
    try {
      GroovyShell shell = new GroovyShell(IJ.getClassLoader());
      // As in a script that goes on after a failure.
      String call = "IJ.run(image, command, options)";
      String failing =
          safe.replace("strength=1.5", "strength=abc")
              .replace(call, "try { " + call + " } catch (e) {}");
      String message =
          assertThrows(IllegalStateException.class, () -> shell.evaluate(failing)).getMessage();
      assertTrue(message.contains("strength must be a number"), message);
    } finally {
      IJ.redirectErrorMessages(false);
    }
  }
}
