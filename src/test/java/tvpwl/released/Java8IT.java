package tvpwl.released;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tvpwl.image.Shape;
import tvpwl.imagej.rig.Installation;
import tvpwl.imagej.rig.MacroRun;
import tvpwl.io.Header;
import tvpwl.io.PixelType;
import tvpwl.io.Rasters;
import tvpwl.testing.Picture;
import tvpwl.testing.Spots;

/**
 * The built jars write the same bytes on Java 8, which Fiji's stable download runs, as on the Java
 * of the tests. Results are floats, so that rounding hides no difference.
 */
@EnabledIfEnvironmentVariable(
    named = "JAVA8_HOME",
    matches = ".+",
    disabledReason = "JAVA8_HOME names no Java 8")
class Java8IT {
  @TempDir static Path folder;

  private enum Job {
    TVPWL("tvpwl", "TVpwL Denoise...", "plane.tif", "xy"),
    TV("tv", "TV Denoise...", "plane.tif", "xy"),
    TGV("tgv", "TGV Denoise...", "plane.tif", "xy"),
    TIME_SERIES("tvpwl", "TVpwL Denoise...", "movie.tif", "xyt");

    final String verb;
    final String menuItem;
    final String input;
    final String axes;

    Job(String verb, String menuItem, String input, String axes) {
      this.verb = verb;
      this.menuItem = menuItem;
      this.input = input;
      this.axes = axes;
    }
  }

  private static String java8() {
    return Path.of(System.getenv("JAVA8_HOME"), "bin", "java").toAbsolutePath().toString();
  }

  @BeforeAll
  static void theNamedJavaIsJava8() throws Exception {
    Path log = folder.resolve("version.txt");
    MacroRun.succeed(new ProcessBuilder(java8(), "-version"), log);
    String version = Files.readString(log);
    assertTrue(version.contains("version \"1.8."), "JAVA8_HOME is not a Java 8: " + version);
  }

  @BeforeAll
  static void saveInputs() throws IOException {
    Rasters.save(folder.resolve("plane.tif"), Picture.scene(96, 80, 1).noisy(10, 1));
    Picture movie = Spots.moving(48, 40, 0.2).map(value -> 100 + 80 * value).noisy(10, 2);
    Shape frames = new Shape(movie.width(), movie.height(), 1, 1, movie.depth());
    Rasters.save(folder.resolve("movie.tif"), Header.of(frames, PixelType.UINT16), movie::at);
  }

  @ParameterizedTest
  @EnumSource(Job.class)
  void theCommandLineWritesTheSameFile(Job job) throws Exception {
    assertArrayEquals(onTheCommandLine(Installation.java(), job), onTheCommandLine(java8(), job));
  }

  @Test
  void aMacroInImageJSavesTheSameFiles() throws Exception {
    assumeTrue(MacroRun.isPossible(), "ImageJ needs Xvfb and a Java that is not headless");
    Path expected = inImageJ(Installation.java());
    Path actual = inImageJ(java8());
    for (Job job : Job.values()) {
      Path result = actual.resolve(job + ".tif");
      assertArrayEquals(
          Files.readAllBytes(expected.resolve(job + ".tif")),
          Files.readAllBytes(result),
          job.name());
      float[] input = Picture.read(folder.resolve(job.input)).pixels();
      assertFalse(Arrays.equals(input, Picture.read(result).pixels()), job + " changed nothing");
    }
  }

  private static byte[] onTheCommandLine(String java, Job job) throws Exception {
    Path results = Files.createTempDirectory(folder, "cli");
    List<String> command = new ArrayList<>(List.of(java, "-jar", System.getProperty("cli.jar")));
    command.addAll(List.of(job.verb, folder.resolve(job.input).toString(), "result.tif"));
    command.addAll(List.of("--axes", job.axes, "--output-type", "float"));
    MacroRun.succeed(
        new ProcessBuilder(command).directory(results.toFile()), results.resolve("output.txt"));
    return Files.readAllBytes(results.resolve("result.tif"));
  }

  /** Gives the folder that holds each job's result. */
  private static Path inImageJ(String java) throws Exception {
    Path results = Files.createTempDirectory(folder, "imagej");
    StringBuilder macro = new StringBuilder();
    for (Job job : Job.values()) {
      macro.append(
          """
          open('%s');
          run('%s', 'axes=%s output_type=float');
          saveAs('Tiff', '%s');
          close('*');
          """
              .formatted(
                  folder.resolve(job.input),
                  job.menuItem,
                  job.axes,
                  results.resolve(job + ".tif")));
    }
    MacroRun.inImageJ(java, macro.toString());
    return results;
  }
}
