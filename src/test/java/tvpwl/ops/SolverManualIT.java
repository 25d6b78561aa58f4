package tvpwl.ops;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import groovy.lang.GroovyShell;
import java.awt.image.Raster;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.tools.ToolProvider;
import net.imglib2.img.Img;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.imagej.rig.Installation;
import tvpwl.imagej.rig.MacroRun;
import tvpwl.imagej.rig.Manual;

/** Runs the examples of the solver's page. */
class SolverManualIT {
  private static final Path SOURCES = Path.of("examples/api/src/main/java");

  @ParameterizedTest
  @CsvSource({"Deblur,deblur,from 15 to 4", "Inpaint,inpaint,from 78 to 6"})
  void anExampleNeedsOnlyImgLib2AndGivesThePagesErrorsAndPicture(
      String example, String name, String errors, @TempDir Path folder) throws Exception {
    String classes =
        String.join(
            File.pathSeparator,
            System.getProperty("plugin.jar"),
            Installation.origin(Img.class).toString(),
            folder.toString());
    String[] javac = {
      "-encoding",
      "UTF-8",
      "-cp",
      classes,
      "-sourcepath",
      SOURCES.toString(),
      "-d",
      folder.toString(),
      SOURCES.resolve("example/" + example + ".java").toString()
    };
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, javac));

    Path log = folder.resolve("log");
    MacroRun.succeed(
        new ProcessBuilder(Installation.java(), "-cp", classes, "example." + example)
            .directory(folder.toFile()),
        log);

    assertTrue(Files.readAllLines(log).contains(name + ": the error falls " + errors), example);
    assertTrue(Files.readString(Path.of("docs/solver.md")).contains(errors));
    assertArrayEquals(
        greys(Path.of("docs/images", name + ".png")), greys(folder.resolve(name + ".png")), 2);
  }

  private static float[] greys(Path picture) throws IOException {
    Raster raster = ImageIO.read(picture.toFile()).getRaster();
    return raster.getPixels(0, 0, raster.getWidth(), raster.getHeight(), (float[]) null);
  }

  @Test
  void thePagesJavaLinesAreThoseOfTheDeblurringExample() throws Exception {
    String source = Files.readString(SOURCES.resolve("example/Deblur.java"));
    for (String line : Manual.examples("solver.md", "java").get(0).lines().toList()) {
      assertTrue(source.contains(line), line);
    }
  }

  @Test
  void theOperatorsExamplePassesItsAssertions() throws Exception {
    List<String> scripts = Manual.examples("solver.md", "groovy");
    assertEquals(1, scripts.size());
    new GroovyShell().evaluate(scripts.get(0));
  }
}
