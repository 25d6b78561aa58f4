package tvpwl.io;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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

  public static boolean isZarr(Path file) {
    return has(file, ".*\\.zarr");
  }

  /** Whether a path is a folder with Zarr's metadata, whatever its name. */
  public static boolean isStore(Path folder) {
    return Stream.of("zarr.json", ".zgroup", ".zarray", ".zattrs")
        .anyMatch(name -> Files.isRegularFile(folder.resolve(name)));
  }

  /** The real path of a file that need not exist yet. */
  public static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    try {
      return parent == null || Files.exists(absolute)
          ? absolute.toRealPath()
          : real(parent).resolve(absolute.getFileName()).normalize();
    } catch (IOException e) {
      throw FileProblem.reading(path, e);
    }
  }

  /** Whether writing one path would change the other: both are one file, or one holds the other. */
  public static boolean overlap(Path one, Path other) {
    return isSameFile(one, other)
        || real(one).startsWith(real(other))
        || real(other).startsWith(real(one));
  }

  /** Whether a file is in a microscope maker's own format, which takes Bio-Formats to read. */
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

  /**
   * A path as text, read as UTF-8 also where the system's locale is plain ASCII. A byte that is no
   * UTF-8 is spelt as in "caf%E9", so that names in Latin-1 stay apart.
   */
  public static String text(Path root, Path file) {
    return decode(uri(file).substring(uri(root).length()).replaceFirst("^/", ""));
  }

  /** A file's own name, decoded as in {@link #text}. */
  public static String name(Path file) {
    String uri = uri(file);
    return decode(uri.substring(uri.lastIndexOf('/') + 1));
  }

  /** The file of a name in this one's folder. Any folders in the name are ignored. */
  public static Path beside(Path file, String name) {
    StringBuilder uri = new StringBuilder(uri(file).replaceFirst("[^/]*$", ""));
    for (byte b : name.replaceFirst("(?s)^.*[/\\\\]", "").getBytes(StandardCharsets.UTF_8)) {
      uri.append(escaped(b));
    }
    return sibling(file, uri.toString());
  }

  /** The way from one file's folder to another file, which stays right if both move together. */
  public static String relative(Path from, Path to) {
    String folder = uri(from).replaceFirst("[^/]*$", "");
    return uri(to).startsWith(folder) ? "./" + uri(to).substring(folder.length()) : uri(to);
  }

  /** The inverse of {@link #relative}. */
  public static Path resolve(Path from, String way) {
    return Paths.get(
        URI.create(
            way.startsWith("./") ? uri(from).replaceFirst("[^/]*$", "") + way.substring(2) : way));
  }

  private static String escaped(byte b) {
    return String.format(Locale.ROOT, "%%%02X", b);
  }

  private static String decode(String uri) {
    byte[] raw = uri.getBytes(StandardCharsets.UTF_8);
    ByteBuffer bytes = ByteBuffer.allocate(raw.length);
    for (int i = 0; i < raw.length; i += raw[i] == '%' ? 3 : 1) {
      bytes.put(
          raw[i] == '%'
              ? (byte) (Character.digit(raw[i + 1], 16) * 16 + Character.digit(raw[i + 2], 16))
              : raw[i]);
    }
    bytes.flip();
    CharBuffer text = CharBuffer.allocate(raw.length);
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    while (decoder.decode(bytes, text, true).isError()) {
      text.put(escaped(bytes.get()));
    }
    text.flip();
    return text.toString();
  }

  /** Creates a folder and its parents, unless they exist. */
  public static void createFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw FileProblem.writing(folder, e);
    }
  }

  /** Whether two paths lead to one file that exists. */
  public static boolean isSameFile(Path one, Path other) {
    try {
      return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
    } catch (IOException e) {
      throw FileProblem.reading(one, e);
    }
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
