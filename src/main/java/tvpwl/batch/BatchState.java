package tvpwl.batch;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import tvpwl.io.AtomicFile;
import tvpwl.io.AtomicFolder;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.Retry;

/**
 * What batches have done in an output folder: a small properties file for each entry, in a hidden
 * subfolder. Each is replaced whole, so shards need no lock and a kill leaves none half written.
 */
final class BatchState {
  static final String FOLDER = ".tvpwl-batch";

  private static final String FORMAT = "format";
  private static final String VERSION = "1";
  private static final String CHECKSUM = "checksum";
  private static final String ENDING = ".properties";

  final Path folder;

  BatchState(Path output) {
    folder = output.resolve(FOLDER);
  }

  /** Empty where there is none, or none that is intact and in this version's format. */
  Map<String, String> read(String key) {
    return read(path(key));
  }

  private static Map<String, String> read(Path file) {
    Properties stored = new Properties();
    try (InputStream stream = Retry.briefly(() -> Files.newInputStream(file))) {
      stored.load(stream);
    } catch (NoSuchFileException | IllegalArgumentException missingOrDamaged) {
      return new TreeMap<>();
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
    Map<String, String> entry = new TreeMap<>();
    stored.stringPropertyNames().forEach(name -> entry.put(name, stored.getProperty(name)));
    String checksum = entry.remove(CHECKSUM);
    boolean intact = VERSION.equals(entry.remove(FORMAT)) && checksum(entry).equals(checksum);
    return intact ? entry : new TreeMap<>();
  }

  List<Map<String, String>> readAll() {
    List<Map<String, String>> all = new ArrayList<>();
    if (Files.notExists(folder)) {
      return all;
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "[!.]*" + ENDING)) {
      for (Path file : files) {
        all.add(read(file));
      }
    } catch (IOException e) {
      throw FileProblem.reading(folder, e);
    }
    return all;
  }

  void write(String key, Map<String, String> entry) {
    Properties stored = new Properties();
    entry.forEach(stored::setProperty);
    stored.setProperty(FORMAT, VERSION);
    stored.setProperty(CHECKSUM, checksum(entry));
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      stored.store(bytes, "TVpwL Denoise");
      AtomicFile.replace(path(key), bytes.toByteArray(), folder);
    } catch (IOException e) {
      throw FileProblem.writing(path(key), e);
    }
  }

  void delete(String key) {
    AtomicFolder.delete(path(key));
  }

  private static String checksum(Map<String, String> entry) {
    return FileNames.digest(new TreeMap<>(entry).toString());
  }

  private Path path(String key) {
    return folder.resolve(FileNames.digest(key) + ENDING);
  }
}
