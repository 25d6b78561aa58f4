package tvpwl.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.image.Shape;
import tvpwl.image.Specimen;
import tvpwl.imagej.rig.Installation;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.PixelType;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;
import tvpwl.io.tiff.Forged;
import tvpwl.testing.Picture;

/** The built jar, started from a shell in a folder outside the checkout. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "These tests need a POSIX shell")
class JarIT {
  private static final String JAR = " -jar tvpwl-cli.jar ";

  @TempDir Path folder;
  @TempDir Path logs;

  private Process start(String script) throws IOException {
    Path jar = folder.resolve("tvpwl-cli.jar");
    if (!Files.exists(jar)) {
      Files.copy(Path.of(System.getProperty("cli.jar")), jar);
    }
    ProcessBuilder shell = new ProcessBuilder("/bin/sh", "-ec", script).directory(folder.toFile());
    shell
        .environment()
        .merge("PATH", System.getProperty("java.home") + "/bin", (old, jdk) -> jdk + ":" + old);
    shell
        .environment()
        .keySet()
        .removeAll(List.of("DISPLAY", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"));
    return shell
        .redirectOutput(logs.resolve("out").toFile())
        .redirectError(logs.resolve("err").toFile())
        .start();
  }

  private Call run(String script) throws IOException, InterruptedException {
    Process process = start(script);
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), script);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new Call(
        process.exitValue(),
        Files.readString(logs.resolve("out")),
        Files.readString(logs.resolve("err")));
  }

  private Call runExamples(List<String> lines) throws IOException, InterruptedException {
    return run(
        String.join("\n", lines).replaceAll("(?m)^java ", "$0" + Installation.QUICK_START + " "));
  }

  @Test
  void theExamplesOfHelpRunAndTheDemoGainsSixDecibels() throws Exception {
    List<String> lines = Usage.EXAMPLES.stream().map(example -> Usage.PROGRAM + example).toList();
    Matcher gain =
        Pattern.compile("from ([\\d.]+) to ([\\d.]+) dB")
            .matcher(runExamples(lines).succeeds().out());
    assertTrue(gain.find());
    assertTrue(
        Double.parseDouble(gain.group(2)) > Double.parseDouble(gain.group(1)) + 6, gain.group());
    assertEquals(Specimen.SIDE, Rasters.read(folder.resolve("before-after.png"), 0).height());
  }

  @ParameterizedTest
  @ValueSource(strings = {"command-line.md", "batch.md", "install.md", "zarr.md"})
  void theManualsExamplesRun(String page) throws Exception {
    Picture stack = Picture.scene(64, 48, 4).noisy(10, 1);
    Rasters.save(folder.resolve("stack.tif"), stack);
    Rasters.save(folder.resolve("plate/A01_GFP.tif"), stack);
    Rasters.save(folder.resolve("plate/A02_GFP.tif"), stack);
    RoiEncoder.save(new Roi(5, 5, 30, 30), folder + "/cell.roi");
    List<String> examples =
        Files.readAllLines(Path.of("docs", page)).stream()
            .filter(line -> line.matches("java .*" + JAR.substring(1) + ".*"))
            .toList();
    assertFalse(examples.isEmpty());
    runExamples(examples).succeeds();
  }

  @Test
  void theStatusIsTwoForAWrongCallAndOneForABadFileEvenInASmallHeap() throws Exception {
    run("java" + JAR + "tv a.tif b.tif --sigma x").fails(2, "--sigma");
    Forged.page(folder.resolve("a.tif"), new byte[64], 60000, 60000, 16, 5);
    run("java -Xmx24m" + JAR + "tv a.tif b.tif").fails(1, "a.tif is truncated or damaged");
  }

  @Test
  void tiffNeedsNoAwt() throws Exception {
    Files.copy(Path.of("src/test/resources/formats/u1-packbits.tif"), folder.resolve("a.tif"));
    run("java --limit-modules java.base,java.xml" + JAR + "tvpwl a.tif b.ome.tif").succeeds();
  }

  @Test
  void twelveMonkeysIsInTheCommandLinesJarAlone() throws Exception {
    Files.copy(Path.of("src/test/resources/formats/u1-jpeg.tif"), folder.resolve("a.tif"));
    run("java" + JAR + "tv a.tif b.tif").succeeds();
    for (String archive : List.of("plugin.jar", "imagej.zip")) {
      try (ZipFile zip = new ZipFile(System.getProperty(archive))) {
        Stream<String> names = zip.stream().map(ZipEntry::getName);
        assertEquals(
            List.of(),
            names.filter(name -> name.matches(".*(twelvemonkeys|imageio|tvpwl/cli).*")).toList());
      }
    }
  }

  @Test
  void aStackLargerThanTheHeapIsSolvedInThreeDimensions() throws Exception {
    Random random = new Random(1);
    Header header = Header.of(new Shape(384, 384, 1, 96, 1), PixelType.FLOAT32);
    Path input =
        Rasters.save(
            folder.resolve("a.tif"), header, (x, y, z) -> 100 + 10 * random.nextGaussian());
    assertTrue(Files.size(input) > 48 << 20);
    run("java -Xmx48m" + JAR + "tv a.tif b.tif --axes xyz --sigma 10 --weight 3 --tolerance 0.05")
        .succeeds();
    try (ImageFile result = Formats.open(folder.resolve("b.tif"))) {
      float[][] rows = new float[384][384];
      result.raster(0).read(95, 0, 0, rows);
      Picture last = Picture.of(384, 384, 1, (x, y, z) -> rows[y][x]);
      assertTrue(last.distance(last.map(value -> 100)) < 6);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aKilledBatchLeavesWholeFilesAndARerunDoesTheRest(boolean forcibly) throws Exception {
    Rasters.saveNoisy(folder.resolve("in/a.tif"), 10);
    Rasters.save(folder.resolve("in/b.tif"), Picture.scene(256, 256, 40).noisy(10, 1));
    String batch = "exec java" + JAR + "batch tv in out --weight 8 --tolerance 0.002";
    Process process = start(batch);
    while (!Files.exists(folder.resolve("out/.b.tif.part")) && process.isAlive()) {
      Thread.sleep(1);
    }
    if (forcibly) {
      process.destroyForcibly();
    } else {
      process.destroy();
    }
    process.waitFor();
    assertFalse(Files.exists(folder.resolve("out/b.tif")));
    FileTime first = Files.getLastModifiedTime(folder.resolve("out/a.tif"));
    run(batch).succeeds().says("1 denoised, 1 already done");
    assertEquals(first, Files.getLastModifiedTime(folder.resolve("out/a.tif")));
    assertEquals(List.of("a.tif", "b.tif", "tvpwl-batch.csv"), Rasters.list(folder.resolve("out")));
  }

  @Test
  void aWriteThatFailsLeavesNothingAndARerunFinishes() throws Exception {
    Rasters.save(folder.resolve("in/a.tif"), Picture.scene(256, 256, 4).noisy(10, 1));
    Rasters.saveNoisy(folder.resolve("in/b.tif"), 10);
    // A limit on the size of files fails a write as a full disk does, and needs no root.
    run("ulimit -f 200; java" + JAR + "batch tv in out").fails(1, "a.tif cannot be written");
    assertEquals(List.of("b.tif", "tvpwl-batch.csv"), Rasters.list(folder.resolve("out")));
    run("java" + JAR + "batch tv in out").succeeds().says("1 denoised, 1 already done");
  }

  @Test
  void accentsAndNumbersSurviveAnAsciiAndAGermanLocale() throws Exception {
    Path input = Files.createDirectory(folder.resolve("in"));
    Path accented = Path.of(URI.create(input.toUri() + "Zelle%20%C3%A4.png"));
    Files.move(Rasters.saveNoisy(folder.resolve("a.png"), 10), accented);
    run("LC_ALL=C java -Duser.language=de" + JAR + "batch tv in c --sigma 9.5 --removed")
        .succeeds();
    run("LC_ALL=C.UTF-8 java" + JAR + "batch tv in c --sigma 9.5 --removed").says("1 already done");
    assertTrue(
        Files.readString(folder.resolve("c/tvpwl-batch.csv"))
            .contains("Zelle ä.png,tv,Gaussian,9.5,"));
    assertArrayEquals(
        new String[] {"Zelle ä.png", "Zelle ä.png_removed.tif", "tvpwl-batch.csv"},
        Rasters.list(folder.resolve("c")).toArray());
  }
}
