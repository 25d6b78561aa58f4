package tvpwl.imagej.rig;

import ij.ImageJ;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A clean ImageJ folder, with the built zip unpacked into it. */
public record Installation(Path folder) {
  /** For a JVM that ends before its optimising compiler has paid off. */
  public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  /** Unpacks the entries that pass the filter, into a new folder beside the zip. */
  public static Installation create(Predicate<String> filter) throws IOException {
    Path zip = Path.of(System.getProperty("imagej.zip"));
    Path folder = Files.createTempDirectory(zip.toAbsolutePath().getParent(), "ImageJ-");
    Files.copy(origin(ImageJ.class), folder.resolve("ij.jar"));
    try (ZipFile archive = new ZipFile(zip.toFile())) {
      for (ZipEntry entry : archive.stream().filter(e -> !e.isDirectory()).toList()) {
        if (filter.test(entry.getName())) {
          Path target = folder.resolve(entry.getName());
          Files.createDirectories(target.getParent());
          Files.copy(archive.getInputStream(entry), target);
        }
      }
    }
    Files.createDirectory(folder.resolve("temp"));
    return new Installation(folder);
  }

  void delete() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }

  /** The jar or folder that a class was loaded from. */
  public static Path origin(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The launcher of the JDK that runs the tests. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /**
   * A JVM that sees the plugin only through ImageJ's plugins folder. Its locale is German, where a
   * decimal comma would show, and its preferences and temporary files stay in this folder.
   */
  ProcessBuilder launch(String display, List<Class<?>> needed, Class<?> main) {
    StringBuilder classPath = new StringBuilder(folder.resolve("ij.jar").toString());
    needed.forEach(type -> classPath.append(File.pathSeparator).append(origin(type)));
    List<String> command = new ArrayList<>(List.of(java(), "-Xmx400m", "-Duser.language=de"));
    command.add(QUICK_START);
    command.add("-Duser.home=" + folder);
    command.add("-Dplugins.dir=" + folder);
    command.add("-Djava.io.tmpdir=" + folder.resolve("temp"));
    command.add("-Dcli.jar=" + System.getProperty("cli.jar"));
    command.addAll(List.of("-cp", classPath.toString(), main.getName()));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("DISPLAY", display);
    builder.environment().put("LC_ALL", "C.UTF-8");
    return builder.redirectError(folder.resolve("errors.txt").toFile());
  }
}
