package tvpwl.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tvpwl.io.ImageFile;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;

/** Bio-Formats is not on Maven Central, so a stand-in with its method names takes the calls. */
class BioFormatsOpenerTest {
  private static final String BF =
      """
      package loci.plugins;
      public class BF {
        public static ij.ImagePlus[] openImagePlus(loci.plugins.in.ImporterOptions options) {
          return new ij.ImagePlus[] {
            ij.IJ.createImage("first", "16-bit noise", 40, 30, 2),
            ij.IJ.createImage("second", "8-bit noise", 20, 30, 1)
          };
        }
      }
      """;

  @TempDir Path folder;
  private final List<String> log = new ArrayList<>();

  private BatchSummary runBatch() throws IOException {
    Rasters.saveNoisy(folder.resolve("in/a.tif"), 10);
    Files.writeString(folder.resolve("in/a.czi"), "ZISRAWFILE");
    BatchOptions options =
        new BatchOptions(
            Map.of("input", folder + "/in", "output", folder + "/out", "method", "tv"));
    try (URLClassLoader plugins =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      return new Batch(options, new BioFormatsOpener(plugins), 1, log::add).run();
    }
  }

  @Test
  void withoutBioFormatsAVendorFileSaysWhatToInstall() throws IOException {
    assertEquals(1, runBatch().failed());
    assertTrue(log.toString().contains("install Bio-Formats"), log.toString());
  }

  @Test
  void withItEverySeriesReachesTheTiff() throws IOException {
    StringBuilder options =
        new StringBuilder("package loci.plugins.in; public class ImporterOptions {");
    for (String name : "Id StackFormat StackOrder ColorMode".split(" ")) {
      options.append("public void set").append(name).append("(String value) {}");
    }
    String flags =
        "OpenAllSeries Virtual Quiet Windowless Autoscale Concatenate Crop GroupFiles ShowROIs"
            + " SpecifyRanges SplitChannels SplitFocalPlanes SplitTimepoints SwapDimensions";
    for (String name : flags.split(" ")) {
      options.append("public void set").append(name).append("(boolean value) {}");
    }
    String first =
        Files.writeString(folder.resolve("ImporterOptions.java"), options + "}").toString();
    String second = Files.writeString(folder.resolve("BF.java"), BF).toString();
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-d", folder.toString(), first, second));

    assertEquals(2, runBatch().denoised(), log.toString());
    try (ImageFile result = Formats.open(folder.resolve("out/a.czi.tif"))) {
      assertEquals(
          "[40×30×2 UINT16, 20×30 UINT8]",
          result.headers().stream().map(h -> h.shape() + " " + h.type()).toList().toString());
    }
  }
}
