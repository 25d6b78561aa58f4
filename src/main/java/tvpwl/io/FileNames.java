package tvpwl.io;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Internal. What a file's extension says, in any letter case. */
public final class FileNames {
  private static final Pattern EXTENSION = Pattern.compile("(?i)(?<=.)(\\.ome)?\\.[a-z0-9]{1,5}$");
  private static final String TIFF = "tiff?|btf|tf2|tf8";
  private static final String VENDOR =
      "czi|nd2|lif|lof|lsm|oib|oif|oir|vsi|ims|dv|r3d|zvi|ics|mrc|dm3|dm4|svs|ndpi|scn|sld|flex"
          + "|stk|dcm|obf|msr|sdt|dcimg";

  private FileNames() {}

  public static boolean isTiff(Path file) {
    return has(file, "(\\.ome)?\\.(" + TIFF + ")");
  }

  public static boolean isOme(Path file) {
    return has(file, "\\.ome\\..*");
  }

  public static boolean isBigTiff(Path file) {
    return has(file, ".*\\.(btf|tf2|tf8)");
  }

  public static boolean isPng(Path file) {
    return has(file, ".*\\.png");
  }

  /** Whether it is a microscope maker's own format, which takes Bio-Formats to read. */
  public static boolean isVendor(Path file) {
    return has(file, "\\.(" + VENDOR + ")");
  }

  private static boolean has(Path file, String extension) {
    return extension(file).matches("(?i)" + extension);
  }

  /** Such as ".tif" or ".ome.tif"; empty if there is none. */
  public static String extension(Path file) {
    Matcher found = EXTENSION.matcher(String.valueOf(file.getFileName()));
    return found.find() ? found.group() : "";
  }

  /** The file beside this one, with another ending in place of the extension. */
  public static Path withEnding(Path file, String ending) {
    String uri = uri(file);
    return sibling(file, uri.substring(0, uri.length() - extension(file).length()) + ending);
  }

  /** The file beside this one, with an ending after its whole name. */
  public static Path plus(Path file, String ending) {
    return sibling(file, uri(file) + ending);
  }

  /** A path as text, read as UTF-8 also where the system's locale is plain ASCII. */
  public static String text(Path root, Path file) {
    return URI.create(uri(file).substring(uri(root).length())).getPath().replaceFirst("^/", "");
  }

  /** A name for a file's helper files: short, plain and as good as unique. */
  public static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** Under an ASCII locale a string loses a name's accents, and a URI keeps every byte. */
  public static String uri(Path file) {
    return file.toUri().toString().replaceFirst("/$", "");
  }

  private static Path sibling(Path file, String uri) {
    return file.resolveSibling(Paths.get(URI.create(uri)).getFileName());
  }
}
