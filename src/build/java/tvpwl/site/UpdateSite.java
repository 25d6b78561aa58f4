package tvpwl.site;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Writes a folder that ImageJ's updater can use as an update site. The build runs this file from
 * its source, so it is in no jar.
 *
 * <p>{@code java UpdateSite.java PLUGIN_JAR RELEASES_FILE SITE_FOLDER}
 */
public final class UpdateSite {
  /** Fiji's own sites supply the dependencies, so this one only names them. */
  private static final String INDEX =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <pluginRecords>
        <plugin filename="%s">
          <version checksum="%s" timestamp="%s" filesize="%s">
            <description>TVpwL Denoise: variational denoising with TV, TGV and TVpwL</description>
            <dependency filename="jars/ij.jar"/>
            <dependency filename="jars/imglib2.jar"/>
            <dependency filename="jars/scijava-common.jar"/>
          </version>
      %s  </plugin>
      </pluginRecords>
      """;

  private UpdateSite() {}

  /** One build of the plugin's jar, and one line of the list of releases. */
  private record Release(String filename, String timestamp, String checksum) {
    private static final Pattern LINE =
        Pattern.compile("(plugins/[\\w.-]+\\.jar) (\\d{14}) ([0-9a-f]{40})");

    static Release parse(String line) {
      Matcher fields = LINE.matcher(line.strip());
      if (!fields.matches()) {
        throw new IllegalArgumentException(
            "A release must be \"plugins/NAME.jar yyyyMMddHHmmss CHECKSUM\", not: " + line);
      }
      return new Release(fields.group(1), fields.group(2), fields.group(3));
    }

    String line() {
      return String.join(" ", filename, timestamp, checksum);
    }

    String asPreviousVersion() {
      return "    <previous-version filename=\"%s\" timestamp=\"%s\" checksum=\"%s\"/>\n"
          .formatted(filename, timestamp, checksum);
    }
  }

  public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
    if (arguments.length != 3) {
      throw new IllegalArgumentException("Give PLUGIN_JAR, RELEASES_FILE and SITE_FOLDER");
    }
    Path jar = Path.of(arguments[0]);
    List<Release> releases = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of(arguments[1]))) {
      if (!line.isBlank()) {
        releases.add(Release.parse(line));
      }
    }
    Release current = releaseOf(jar, releases);
    if (!releases.contains(current)) {
      releases.add(current);
    }
    write(Path.of(arguments[2]), jar, current, releases);
  }

  /** A jar that has been published keeps its timestamp, and so its address. */
  private static Release releaseOf(Path jar, List<Release> published)
      throws IOException, NoSuchAlgorithmException {
    String filename = "plugins/" + jar.getFileName();
    String checksum = checksum(jar);
    String now =
        ZonedDateTime.now(ZoneOffset.UTC).format(DateTimeFormatter.ofPattern("uuuuMMddHHmmss"));
    return published.stream()
        .filter(release -> release.filename.equals(filename) && release.checksum.equals(checksum))
        .findFirst()
        .orElse(new Release(filename, now, checksum));
  }

  private static void write(Path site, Path jar, Release current, List<Release> releases)
      throws IOException {
    try (Stream<Path> builds = Files.list(Files.createDirectories(site.resolve("plugins")))) {
      for (Path earlierBuild : builds.toList()) {
        Files.delete(earlierBuild);
      }
    }
    Files.copy(jar, site.resolve(current.filename + "-" + current.timestamp));

    // The updater takes a jar that is not listed for one that its user changed, and leaves it.
    String previous =
        releases.stream()
            .filter(release -> !release.equals(current))
            .map(Release::asPreviousVersion)
            .collect(Collectors.joining());
    String index =
        INDEX.formatted(
            current.filename, current.checksum, current.timestamp, Files.size(jar), previous);
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(site.resolve("db.xml.gz")))) {
      out.write(index.getBytes(UTF_8));
    }
    Files.write(site.resolve("releases.txt"), releases.stream().map(Release::line).toList());
  }

  /** The updater's checksum of a jar: the SHA-1 of each entry's name and content, by name. */
  private static String checksum(Path jar) throws IOException, NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-1");
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
        digest.update(entry.getName().getBytes(UTF_8));
        digest.update(whatCounts(entry.getName(), zip.getInputStream(entry).readAllBytes()));
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** The manifest does not count. Of a comment in a properties file, only the line's end does. */
  private static byte[] whatCounts(String name, byte[] content) {
    if (name.equals("META-INF/MANIFEST.MF")) {
      return new byte[0];
    }
    if (name.endsWith(".properties")) {
      return new String(content, ISO_8859_1).replaceAll("(?dm)^#.*", "").getBytes(ISO_8859_1);
    }
    return content;
  }
}
