package tvpwl.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import tvpwl.imagej.rig.Installation;
import tvpwl.imagej.rig.MacroRun;
import tvpwl.io.Rasters;

/** The built update site, its generator, and the version that a release states. */
class UpdateSiteIT {
  private static final Path SITE = Path.of(System.getProperty("update.site"));
  private static final Path JAR = Path.of(System.getProperty("plugin.jar"));
  private static final String VERSION = System.getProperty("plugin.version");

  /** What ImageJ's updater computes for {@link #smallJar} with the content "one". */
  private static final String SMALL_JAR_CHECKSUM = "7f3448b8b6f604bbf6919797042b7769b50d967f";

  @TempDir Path folder;

  @Test
  void theSiteHoldsThePluginWhereItsIndexSays() throws Exception {
    assertEquals(List.of(filename(VERSION)), values(SITE, "plugin", "filename"));
    String download = download(SITE);
    assertTrue(download.matches(".*\\.jar-\\d{14}"), download);
    assertEquals(List.of("db.xml.gz", download, "releases.txt"), Rasters.list(SITE));
    assertEquals(-1, Files.mismatch(JAR, SITE.resolve(download)));
    assertEquals(List.of("" + Files.size(JAR)), values(SITE, "version", "filesize"));
    assertEquals(
        List.of("jars/ij.jar", "jars/imglib2.jar", "jars/scijava-common.jar"),
        values(SITE, "dependency", "filename"));
  }

  @Test
  void everyEarlierReleaseInTheChangelogCanBeUpgraded() throws Exception {
    List<String> earlier =
        Files.readAllLines(Path.of("CHANGELOG.md")).stream()
            .filter(line -> line.matches("## \\d.*"))
            .map(line -> line.split(" ")[1])
            .filter(version -> !version.equals(VERSION))
            .toList();
    assertFalse(earlier.isEmpty());
    List<String> listed = values(SITE, "previous-version", "filename");
    for (String version : earlier) {
      assertTrue(
          listed.contains(filename(version)),
          "src/build/releases.txt lacks " + version + ": copy the published site's releases.txt");
    }
  }

  @Test
  void theNextReleaseListsThisOneAndARebuildChangesNothing() throws Exception {
    Path releases = Files.writeString(folder.resolve("releases.txt"), "");
    Path site = generate(smallJar("A-1.jar", "one"), releases);
    assertEquals(List.of(SMALL_JAR_CHECKSUM), values(site, "version", "checksum"));

    String published = Files.readString(site.resolve("releases.txt"));
    Files.writeString(releases, published.replaceFirst(" \\d{14} ", " 20200102030405 "));
    generate(smallJar("A-1.jar", "one"), releases);
    assertEquals("plugins/A-1.jar-20200102030405", download(site));
    assertEquals(List.of(), values(site, "previous-version", "checksum"));

    generate(smallJar("A-2.jar", "two"), releases);
    assertEquals(List.of(SMALL_JAR_CHECKSUM), values(site, "previous-version", "checksum"));
    assertEquals(List.of("db.xml.gz", download(site), "releases.txt"), Rasters.list(site));
    assertEquals(2, Files.readAllLines(site.resolve("releases.txt")).size());
  }

  @Test
  void aDamagedListOfReleasesStopsTheBuild() throws Exception {
    Path releases = Files.writeString(folder.resolve("releases.txt"), "plugins/A-1.jar 2020");
    Path jar = smallJar("A-2.jar", "two");
    String message = assertThrows(AssertionError.class, () -> generate(jar, releases)).getMessage();
    assertTrue(message.contains("not: plugins/A-1.jar 2020"), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plugin.jar", "cli.jar"})
  void aJarStatesItsVersionAndLacksTheGenerator(String property) throws IOException {
    try (JarFile jar = new JarFile(System.getProperty(property))) {
      assertEquals(
          VERSION, jar.getManifest().getMainAttributes().getValue("Implementation-Version"));
      assertFalse(jar.stream().anyMatch(entry -> entry.getName().startsWith("tvpwl/site/")));
    }
  }

  @Test
  void theCitationIsOfThisVersion() throws IOException {
    assertTrue(Files.readAllLines(Path.of("CITATION.cff")).contains("version: " + VERSION));
  }

  private static String filename(String version) {
    return "plugins/TVpwL_Denoise-" + version + ".jar";
  }

  /** The path that the updater asks the site for. */
  private static String download(Path site) throws Exception {
    return values(site, "plugin", "filename").get(0)
        + "-"
        + values(site, "version", "timestamp").get(0);
  }

  /** One attribute of each element of a kind in the site's index. */
  private static List<String> values(Path site, String tag, String attribute) throws Exception {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(site.resolve("db.xml.gz")))) {
      NodeList elements =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(in)
              .getElementsByTagName(tag);
      return IntStream.range(0, elements.getLength())
          .mapToObj(i -> ((Element) elements.item(i)).getAttribute(attribute))
          .toList();
    }
  }

  /** Has each kind of entry that the checksum treats in its own way, and not in sorted order. */
  private Path smallJar(String name, String content) throws IOException {
    String[][] entries = {
      {"z.txt", content},
      {"META-INF/MANIFEST.MF", "Manifest-Version: 1.0\n"},
      {"a/", ""},
      {"a/b.properties", "#A date\nkey=value # kept\n"}
    };
    Path jar = folder.resolve(name);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String[] entry : entries) {
        zip.putNextEntry(new ZipEntry(entry[0]));
        zip.write(entry[1].getBytes(UTF_8));
      }
    }
    return jar;
  }

  private Path generate(Path jar, Path releases) throws Exception {
    Path site = folder.resolve("site");
    MacroRun.succeed(
        new ProcessBuilder(
            Installation.java(),
            Installation.QUICK_START,
            "src/build/java/tvpwl/site/UpdateSite.java",
            jar.toString(),
            releases.toString(),
            site.toString()),
        folder.resolve("output.txt"));
    return site;
  }
}
