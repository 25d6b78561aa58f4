package tvpwl.io.bioformats;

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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tvpwl.batch.Batch;
import tvpwl.batch.BatchOptions;
import tvpwl.batch.BatchSummary;
import tvpwl.io.Acquisition;
import tvpwl.io.ImageFile;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;

/**
 * Bio-Formats is not on Maven Central, so a stand-in with its method names takes the calls. It has
 * no importer, which is the part that saves preferences.
 */
class BioFormatsOpenerTest {
  /** Two series of two channels. Each plane is 1000 × series + 100 × channel, with some noise. */
  private static final String READER =
      """
      package loci.formats;
      public class IFormatReader {
        private String id;
        private int series;
        public void setMetadataStore(loci.formats.meta.MetadataStore store) {}
        public void setId(String id) { this.id = id; }
        public String[] getUsedFiles() { return new String[] {id, id.replace(".ics", ".ids")}; }
        private boolean flat = true;
        private boolean grouped = true;
        public void setFlattenedResolutions(boolean flat) { this.flat = flat; }
        public void setGroupFiles(boolean grouped) { this.grouped = grouped; }
        public String getCurrentFile() { return grouped ? id.replace("(1)", "") : id; }
        public int getResolutionCount() { return flat ? 1 : 3; }
        public int getSeriesCount() { return flat ? 6 : 2; }
        public void setSeries(int series) { this.series = series; }
        public int getSizeX() { return 40; }
        public int getSizeY() { return 30; }
        public int getSizeC() { return 2; }
        public int getSizeZ() { return grouped && id.endsWith(".dcm") ? 5 : 1; }
        public int getSizeT() { return 1; }
        public int getPixelType() { return 3; }
        public boolean isLittleEndian() { return false; }
        public boolean isIndexed() { return false; }
        public int getIndex(int z, int c, int t) { return c; }
        public byte[] openBytes(int index, int x, int y, int width, int height) {
          java.nio.ByteBuffer pixels = java.nio.ByteBuffer.allocate(2 * width * height);
          java.util.Random random = new java.util.Random(1);
          while (pixels.hasRemaining()) {
            pixels.putShort((short) (1000 * series + 100 * index + random.nextInt(9)));
          }
          return pixels.array();
        }
        public java.util.Map<String, String> getGlobalMetadata() { return java.util.Map.of("Laser", "488"); }
        public java.util.Map<String, String> getSeriesMetadata() { return java.util.Map.of(); }
        public void close() {}
      }
      """;

  private static final String IMAGE =
      "<Image Name='%s'><Pixels SizeC='2' SizeZ='1' SizeT='1'><Channel Name='GFP' Color='16711935'/>"
          + "<Channel Name='RFP' Color='-16776961'/></Pixels></Image>";

  @TempDir Path folder;
  private final List<String> log = new ArrayList<>();

  @BeforeEach
  void saveInputs() throws IOException {
    Rasters.saveNoisy(folder.resolve("in/a.tif"), 10);
    Files.writeString(folder.resolve("in/a.ics"), "header");
    Files.writeString(folder.resolve("in/a.ids"), "pixels");
  }

  private BatchSummary runBatch() throws IOException {
    BatchOptions options =
        new BatchOptions(
            Map.of("input", folder + "/in", "output", folder + "/out", "method", "tv"));
    try (URLClassLoader plugins =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      return new Batch(options, new BioFormatsOpener(plugins), 1, log::add).run();
    }
  }

  private void installStandIn() throws IOException {
    String xml = "<OME>" + IMAGE.formatted("Well A") + IMAGE.formatted("Well B") + "</OME>";
    String wrapper =
        "package loci.formats; public class %s extends IFormatReader { public %1$s(IFormatReader other) {} }";
    Map<String, String> sources =
        Map.of(
            "IFormatReader",
            READER,
            "ChannelFiller",
            wrapper.formatted("ChannelFiller"),
            "ChannelSeparator",
            wrapper.formatted("ChannelSeparator"),
            "MetadataStore",
            "package loci.formats.meta; public class MetadataStore {}",
            "OMEXMLMetadata",
            "package loci.formats.ome; public class OMEXMLMetadata extends loci.formats.meta.MetadataStore { public String dumpXML() { return \""
                + xml
                + "\"; } }",
            "MetadataTools",
            "package loci.formats; public class MetadataTools { public static Object createOMEXMLMetadata() { return new loci.formats.ome.OMEXMLMetadata(); } }",
            "LociPrefs",
            "package loci.plugins.util; public class LociPrefs { public static Object makeImageReader() { return new loci.formats.IFormatReader(); } }");
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      arguments.add(
          Files.writeString(folder.resolve(source.getKey() + ".java"), source.getValue())
              .toString());
    }
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new)));
  }

  @Test
  void withoutBioFormatsAVendorFileSaysWhatToInstall() throws IOException {
    assertEquals(1, runBatch().failed());
    assertTrue(log.toString().contains("install Bio-Formats"), log.toString());
  }

  @Test
  void withItEverySeriesReachesTheTiffWithItsNameAndColours() throws IOException {
    installStandIn();
    assertEquals(2, runBatch().denoised(), log.toString());
    try (ImageFile result = Formats.open(folder.resolve("out/a.ics.tif"))) {
      Acquisition second = result.headers().get(1).metadata.acquisition;
      assertEquals("Well B", second.name);
      assertEquals("RFP -16776961", second.channels.get(1).toString());
      assertEquals(1104, Rasters.read(result.raster(1)).at(20, 15, 1), 4);
      assertTrue(result.headers().get(0).metadata.info.contains("Laser = 488"));
    }
  }

  @Test
  void aFileIsDoneAgainWhenOneThatBelongsToItChanges() throws IOException {
    installStandIn();
    runBatch();
    assertEquals(0, runBatch().denoised(), log.toString());
    Files.writeString(folder.resolve("in/a.ids"), "other pixels");
    assertEquals(1, runBatch().denoised(), log.toString());
  }

  @Test
  void aPartWithoutItsMainFileIsNotPassedOver() throws IOException {
    installStandIn();
    Files.writeString(folder.resolve("in/c(1).czi"), "pixels");
    assertEquals(1, runBatch().failed(), log.toString());
    assertTrue(log.toString().contains("c(1).czi is a part of c.czi"), log.toString());
  }

  @Test
  void noLevelOfAPyramidAndNoFileOfASetIsDoneTwice() throws IOException {
    installStandIn();
    for (String name : List.of("b.dcm", "c.czi", "c(1).czi")) {
      Files.writeString(folder.resolve("in/" + name), "pixels");
    }
    BatchSummary summary = runBatch();
    assertEquals(List.of(4, 0), List.of(summary.denoised(), summary.failed()), log.toString());
    assertTrue(
        log.toString().contains("c(1).czi was passed over as a part of c.czi"), log.toString());
    assertTrue(log.toString().contains("pyramid levels"), log.toString());
    try (ImageFile result = Formats.open(folder.resolve("out/b.dcm.tif"))) {
      assertEquals(2, result.headers().size());
      assertEquals(1, result.headers().get(0).shape.slices());
    }
  }
}
