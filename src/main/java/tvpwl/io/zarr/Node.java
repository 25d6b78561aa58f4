package tvpwl.io.zarr;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import tvpwl.io.AtomicFile;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;

/** Internal. A folder of a store: a group, an array, or a place where one is to be written. */
public final class Node {
  static final String V3 = "zarr.json";
  static final String V2_ARRAY = ".zarray";
  private static final String V2_GROUP = ".zgroup";
  private static final String V2_ATTRIBUTES = ".zattrs";

  public final Path folder;

  /** The version of Zarr: 2 or 3. */
  public final int format;

  private final Path root;

  /** Runs before each file takes its place, and throws if the store is no longer the writer's. */
  private final Runnable ownerCheck;

  private Node(Path folder, int format, Path root, Runnable ownerCheck) {
    this.folder = folder;
    this.format = format;
    this.root = root;
    this.ownerCheck = ownerCheck;
  }

  public static Node toRead(Path root) {
    return toWrite(root, isThere(root.resolve(V3)) ? 3 : 2);
  }

  public static Node toWrite(Path root, int format) {
    return new Node(root, format, root, () -> {});
  }

  /** For a store that another process may replace while this one writes into it. */
  public Node checkedBy(Runnable check) {
    return new Node(folder, format, root, check);
  }

  /** A broken link counts, so that reading fails, and the link does not pass for an absent file. */
  private static boolean isThere(Path path) {
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
  }

  /** As {@link #child}, but the empty path stands for this node. */
  public Node at(String path) {
    return path.isEmpty() ? this : child(path);
  }

  /** The node at a path that metadata give. Neither that nor a link may lead out of the store. */
  public Node child(String path) {
    try {
      Path place = folder.resolve(path);
      boolean plain = !("/" + path + "/").matches("(?s)//.*|.*(/\\.{1,2}/|\\\\).*");
      if (plain
          && place.startsWith(folder)
          && (!isThere(place) || place.toRealPath().startsWith(root.toRealPath()))) {
        return new Node(place, format, root, ownerCheck);
      }
    } catch (IOException e) {
      throw FileProblem.reading(folder.resolve(path), e);
    } catch (InvalidPathException e) {
      throw FileProblem.damaged(folder, "\"" + path + "\" is no valid path here");
    }
    throw new FileProblem(
        folder,
        "names the path \"" + path + "\", which does not stay inside the store; mend its metadata");
  }

  public boolean isArray() {
    return is("array", V2_ARRAY);
  }

  public boolean isGroup() {
    return is("group", V2_GROUP);
  }

  private boolean is(String type, String v2File) {
    Path file = folder.resolve(format == 2 ? v2File : V3);
    return isThere(file)
        && (format == 2
            || Json.within(file, () -> Json.text(Json.read(file), "node_type", "").equals(type)));
  }

  /** Empty where there are none. */
  public JsonObject attributes() {
    Path file = folder.resolve(format == 2 ? V2_ATTRIBUTES : V3);
    if (!isThere(file)) {
      return new JsonObject();
    }
    JsonObject json = Json.read(file);
    return format == 2 ? json : Json.within(file, () -> Json.object(json, "attributes"));
  }

  /** Makes this node a group, or replaces a group's attributes. */
  public void writeGroup(JsonObject attributes) {
    JsonObject group = new JsonObject();
    group.addProperty("zarr_format", format);
    if (format == 3) {
      group.addProperty("node_type", "group");
    }
    writeMetadata(V2_GROUP, group, attributes);
  }

  void writeMetadata(String v2File, JsonObject metadata, JsonObject attributes) {
    if (format == 3) {
      write(V3, Json.bytes(Json.with(metadata, "attributes", attributes)));
    } else {
      write(v2File, Json.bytes(metadata));
      write(V2_ATTRIBUTES, Json.bytes(attributes));
    }
  }

  /** Whether a name in this folder is a link that is broken, or leads out of the store. */
  public boolean leadsOut(String name) {
    Path place = folder.resolve(name);
    return Files.isSymbolicLink(place)
        && !(Files.exists(place) && FileNames.real(place).startsWith(FileNames.real(root)));
  }

  /** Copies a file of any size into this folder, whole or not at all. */
  public void copy(String name, Path file) {
    place(name, target -> target.copyFrom(file));
  }

  /** Writes a file below this folder, whole or not at all. */
  public void write(String name, byte[] content) {
    place(name, target -> target.write(content));
  }

  /** Each file is staged in its own folder, so that a cluster's tasks do not all queue for one. */
  private void place(String name, Consumer<AtomicFile> filler) {
    Path target = folder.resolve(name);
    Path parent = Objects.requireNonNull(target.getParent());
    ownerCheck.run();
    FileNames.createFolder(parent);
    try (AtomicFile file = AtomicFile.shared(target, parent)) {
      filler.accept(file);
      // A store that is replaced after this check takes the staged file along, so the rename fails.
      ownerCheck.run();
      file.commit();
    }
  }
}
