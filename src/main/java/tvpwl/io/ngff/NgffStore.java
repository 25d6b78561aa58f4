package tvpwl.io.ngff;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tvpwl.io.AtomicFolder;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.zarr.ChunkCache;
import tvpwl.io.zarr.Json;
import tvpwl.io.zarr.Node;

/** Internal. A store that is read: one image, a well, a plate, or the series of bioformats2raw. */
public final class NgffStore {
  /** The folder in which a volume that is made in parts keeps its plan. */
  public static final String PLAN_FOLDER = ".tvpwl-volume";

  final Node root;
  final List<NgffImage> images = new ArrayList<>();

  /** The attributes of the groups above the images, by path, with parents before their children. */
  final Map<String, JsonObject> groups = new LinkedHashMap<>();

  private final Map<String, NgffImage> byPath = new HashMap<>();

  NgffStore(Path folder) {
    root = Node.toRead(folder);
    visit("");
    images.forEach(image -> byPath.put(image.path, image));
    if (images.isEmpty()) {
      throw new FileProblem(
          folder,
          Files.isDirectory(folder.resolve(PLAN_FOLDER))
              ? "is not finished; run volume work and volume finish"
              : root.isArray()
                  ? "is a plain Zarr array, which does not name its axes; name an OME-Zarr image"
                  : "holds no OME-Zarr image (no \"multiscales\"); it may be unfinished");
    }
  }

  /** Each image is a series. */
  public static ImageFile open(Path folder) {
    NgffStore store = new NgffStore(folder);
    ImageFile file = new ImageFile(() -> {});
    ChunkCache cache = new ChunkCache();
    List<String> above = new ArrayList<>();
    store.groups.keySet().forEach(path -> above.addAll(store.extras(path)));
    for (NgffImage image : store.images) {
      Header header = Json.within(image.group.folder, () -> NgffHeader.read(image));
      List<String> extras = store.extras(image.path);
      extras.addAll(above);
      extras.forEach(name -> header.metadata.notRead.add("the store's " + name));
      if (store.groups.getOrDefault("", new JsonObject()).has("plate")) {
        header.metadata.notRead.add("the plate's layout, but for each series' well in its name");
        header.metadata.acquisition.name = image.path;
      }
      file.add(
          header, new ChunkRaster(header.shape, header.type, image.full, image.dimensions, cache));
    }
    return file;
  }

  static String join(String path, String name) {
    return path.isEmpty() ? name : path + "/" + name;
  }

  private void visit(String path) {
    Node node = root.at(path);
    JsonObject attributes = Attributes.read(node);
    if (Json.has(attributes, Attributes.MULTISCALES)) {
      images.add(Json.within(node.folder, () -> new NgffImage(node, path, attributes)));
      return;
    }
    groups.put(path, attributes);
    List<String> members = Json.within(node.folder, () -> members(node, attributes));
    if (members.isEmpty() && !path.isEmpty() && !attributes.has("well")) {
      throw FileProblem.damaged(node.folder, "the store lists it, and it is no image or well");
    }
    for (String member : members) {
      node.child(member);
      String below = join(path, member);
      // Between a plate and a well lies the group of its row.
      for (int end = below.indexOf('/'); end > 0; end = below.indexOf('/', end + 1)) {
        groups.computeIfAbsent(below.substring(0, end), above -> Attributes.read(root.at(above)));
      }
      if (groups.containsKey(below) || below.split("/", -1).length > 8) {
        throw FileProblem.damaged(
            node.folder, "it lists \"" + member + "\" twice, or within itself");
      }
      visit(below);
    }
  }

  private static List<String> members(Node node, JsonObject attributes) {
    List<JsonObject> listed = Json.objects(Json.object(attributes, "plate"), "wells");
    listed.addAll(Json.objects(Json.object(attributes, "well"), "images"));
    List<String> paths = new ArrayList<>();
    listed.forEach(member -> paths.add(Json.need(member, "path").getAsString()));
    if (paths.isEmpty() && attributes.has(Attributes.LAYOUT)) {
      JsonObject ome = Attributes.read(node.child("OME"));
      if (Json.has(ome, "series")) {
        ome.getAsJsonArray("series").forEach(series -> paths.add(series.getAsString()));
      }
      while (!ome.has("series") && node.child(String.valueOf(paths.size())).isGroup()) {
        paths.add(String.valueOf(paths.size()));
      }
    }
    // One spelling for each, so that no image passes for something else that is to be copied.
    paths.replaceAll(path -> path.replaceAll("/+", "/").replaceFirst("(?<=.)/$", ""));
    return paths.stream().distinct().collect(Collectors.toList());
  }

  /**
   * What a group holds beside images, wells and the levels of a pyramid: labels, tables, OME-XML.
   */
  List<String> extras(String path) {
    List<String> names = children(root.at(path), false);
    names.removeIf(name -> groups.containsKey(join(path, name)));
    names.removeIf(name -> byPath.containsKey(join(path, name)));
    NgffImage image = byPath.get(path);
    if (image != null) {
      names.removeAll(Json.within(image.group.folder, image::arrayFolders));
      names.removeIf(name -> name.matches("\\d+"));
    }
    return names;
  }

  /**
   * The names in a folder. Its metadata, which are zarr.json and hidden files, come last or not at
   * all.
   */
  static List<String> children(Node node, boolean withMetadata) {
    List<String> names = new ArrayList<>();
    List<String> metadata = new ArrayList<>();
    for (Path file : AtomicFolder.list(node.folder)) {
      String name = String.valueOf(file.getFileName());
      (name.startsWith(".") || name.equals("zarr.json") ? metadata : names).add(name);
    }
    names.addAll(withMetadata ? metadata : Collections.emptyList());
    return names;
  }
}
