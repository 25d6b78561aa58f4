package tvpwl.filerun.volume;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tvpwl.io.AtomicFile;
import tvpwl.io.AtomicFolder;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.ngff.NgffStore;
import tvpwl.io.zarr.Json;
import tvpwl.io.zarr.Node;
import tvpwl.wording.Provenance;

/**
 * The hidden folder in an output store: the plan, the stripes, and a file for each finished part.
 */
final class PlanFolder {
  /** The record of a finished part. It is stored as JSON, by the names of these fields. */
  static final class Mark {
    Findings findings = new Findings();

    /** The {@link Checksum} of the part's files. */
    long files;
  }

  /** So many marks share a folder. */
  private static final int MARKS_A_FOLDER = 1000;

  final Path store;

  final Path folder;

  PlanFolder(Path store) {
    this.store = store;
    folder = store.resolve(NgffStore.PLAN_FOLDER);
  }

  /** A text that changes when the plan's file is replaced. It is quick, as it reads no byte. */
  String identity() {
    try {
      BasicFileAttributes file = Files.readAttributes(planFile(), BasicFileAttributes.class);
      return file.fileKey() + " " + file.lastModifiedTime();
    } catch (IOException gone) {
      return "";
    }
  }

  /** Whether the store declares its images, which the last step of a volume does. */
  boolean isFinished() {
    return Node.toRead(store).attributes().size() > 0;
  }

  boolean hasPlan() {
    return Files.exists(planFile());
  }

  private Path planFile() {
    return folder.resolve("plan.json");
  }

  /** Throws if the store holds a plan that another version made. */
  private void requireOwnVersion() {
    JsonObject json = Json.read(planFile());
    String version = Json.within(planFile(), () -> Json.need(json, "version").getAsString());
    if (!version.equals(Provenance.version())
        || Json.within(planFile(), () -> Json.need(json, "format").getAsInt()) != Plan.FORMAT) {
      throw new FileProblem(
          store,
          "was planned by version "
              + version
              + ", and this is "
              + Provenance.version()
              + (isFinished()
                  ? "; it is finished, and needs no more work"
                  : "; finish it with version "
                      + version
                      + ", or start anew with volume plan --overwrite"));
    }
  }

  Plan readPlan() {
    if (!hasPlan()) {
      throw new FileProblem(store, "has no plan; run volume plan first");
    }
    requireOwnVersion();
    return read(planFile(), Plan.class);
  }

  void writePlan(Plan plan) {
    AtomicFile.replace(planFile(), withChecksum(Json.GSON.toJsonTree(plan)), folder);
  }

  private static byte[] withChecksum(JsonElement content) {
    content.getAsJsonObject().addProperty("checksum", FileNames.digest(content.toString()));
    return Json.bytes(content);
  }

  private static <T> T read(Path file, Class<T> type) {
    JsonObject json = Json.read(file);
    return Json.within(
        file,
        () -> {
          String checksum = Json.need(json, "checksum").getAsString();
          json.remove("checksum");
          if (!checksum.equals(FileNames.digest(json.toString()))) {
            throw changed(file);
          }
          return Json.GSON.fromJson(json, type);
        });
  }

  static FileProblem changed(Path file) {
    return new FileProblem(
        file, "has changed since it was written; start anew with volume plan --overwrite");
  }

  Path stripes(int series, int channel) {
    return folder.resolve("stripes-" + series + "-" + channel + ".bin");
  }

  /** The path of a part's mark within the store. */
  private static String markName(long part) {
    return NgffStore.PLAN_FOLDER + "/done/" + part / MARKS_A_FOLDER + "/" + part + ".json";
  }

  /** The node is the store's root. */
  void writeMark(Node root, long part, Mark mark) {
    root.write(markName(part), withChecksum(Json.GSON.toJsonTree(mark)));
  }

  boolean hasMark(long part) {
    return Files.exists(store.resolve(markName(part)));
  }

  /** Empty where the part has no mark, or a damaged one. */
  Optional<Mark> mark(long part) {
    Path file = store.resolve(markName(part));
    try {
      return Files.exists(file) ? Optional.of(read(file, Mark.class)) : Optional.empty();
    } catch (FileProblem damaged) {
      return Optional.empty();
    }
  }

  /** Removes the half-written files that killed tasks have left anywhere in the store. */
  void removeLeftovers() {
    try (Stream<Path> files = Files.walk(FileNames.real(store))) {
      files
          .filter(AtomicFile::isSharedDraft)
          .collect(Collectors.toList())
          .forEach(AtomicFolder::delete);
    } catch (IOException e) {
      throw FileProblem.reading(store, e);
    }
  }
}
