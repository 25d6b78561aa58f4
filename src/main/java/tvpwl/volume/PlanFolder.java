package tvpwl.volume;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import tvpwl.command.Provenance;
import tvpwl.io.AtomicFile;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.ngff.NgffStore;
import tvpwl.io.zarr.Json;

/**
 * The hidden folder in an output store: the plan, the stripes, and a file for each finished part.
 */
final class PlanFolder {
  /** So many marks share a folder. */
  private static final int MARKS_A_FOLDER = 1000;

  final Path store;

  final Path folder;

  PlanFolder(Path store) {
    this.store = store;
    folder = store.resolve(NgffStore.PLAN_FOLDER);
  }

  /**
   * Where files are written before they take their places. A killed task leaves one there. It is
   * named after the plan, so a task of an earlier plan cannot write into the store.
   */
  Path scratch(Plan plan) {
    return folder.resolve("scratch-" + FileNames.digest(Json.GSON.toJson(plan)));
  }

  boolean hasPlan() {
    return Files.exists(planFile());
  }

  private Path planFile() {
    return folder.resolve("plan.json");
  }

  Plan readPlan() {
    if (!hasPlan()) {
      throw new FileProblem(store, "has no plan; run volume plan first");
    }
    JsonObject json = Json.read(planFile());
    return Json.within(
        planFile(),
        () -> {
          String version = Json.need(json, "version").getAsString();
          if (!version.equals(Provenance.version())
              || Json.need(json, "format").getAsInt() != Plan.FORMAT) {
            throw new FileProblem(
                store,
                "was planned by version "
                    + version
                    + ", and this is "
                    + Provenance.version()
                    + "; go on with that version, or plan it again with --overwrite");
          }
          String checksum = Json.need(json, "checksum").getAsString();
          json.remove("checksum");
          if (!checksum.equals(FileNames.digest(json.toString()))) {
            throw FileProblem.damaged(planFile(), "it has changed since it was written");
          }
          return Json.GSON.fromJson(json, Plan.class);
        });
  }

  void writePlan(Plan plan) {
    JsonObject json = Json.GSON.toJsonTree(plan).getAsJsonObject();
    json.addProperty("checksum", FileNames.digest(json.toString()));
    AtomicFile.replace(planFile(), Json.bytes(json), folder);
  }

  Path stripes(int series, int channel) {
    return folder.resolve("stripes-" + series + "-" + channel + ".bin");
  }

  private Path marks(long part) {
    return folder.resolve("done").resolve(String.valueOf(part / MARKS_A_FOLDER));
  }

  private Path mark(long part) {
    return marks(part).resolve(part + ".json");
  }

  boolean isDone(long part) {
    return Files.exists(mark(part));
  }

  /** For when all of the part's files are in their places. */
  void markDone(long part, Findings findings, Path scratch) {
    FileNames.createFolder(marks(part));
    AtomicFile.replace(mark(part), Json.bytes(Json.GSON.toJsonTree(findings)), scratch);
  }

  Findings findings(long part) {
    return Json.within(mark(part), () -> Json.GSON.fromJson(Json.read(mark(part)), Findings.class));
  }
}
