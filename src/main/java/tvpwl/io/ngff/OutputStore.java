package tvpwl.io.ngff;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Workers;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.PixelType;
import tvpwl.io.ome.OmeWriter;
import tvpwl.io.ome.PixelTypes;
import tvpwl.io.zarr.Json;
import tvpwl.io.zarr.Node;
import tvpwl.io.zarr.ZarrArray;

/**
 * Internal. A store that is written, by one process or by many. Making one writes nothing. Until
 * {@link #finish} the store declares no array and no image, since a reader takes absent chunks for
 * zeros.
 */
public final class OutputStore {
  private static final String XML = "METADATA.ome.xml";

  private final Node root;
  private final List<Header> headers;
  private final @Nullable NgffStore source;
  private final List<OutputImage> images = new ArrayList<>();

  /** The attributes of the groups above the images, by path, with parents before their children. */
  private final Map<String, JsonObject> groups = new LinkedHashMap<>();

  /**
   * @param input the file or store that the headers came from; a store passes on its layout
   * @param parts for each series
   */
  public OutputStore(Node root, List<Header> headers, Path input, List<PartGrid> parts) {
    this.root = root;
    this.headers = headers;
    source = Files.isDirectory(input) ? new NgffStore(input) : null;
    JsonArray series = new JsonArray();
    for (int i = 0; i < headers.size(); i++) {
      NgffImage like = source == null ? null : source.images.get(i);
      String path = like != null ? like.path : headers.size() == 1 ? "" : String.valueOf(i);
      images.add(new OutputImage(root.at(path), headers.get(i), like, parts.get(i)));
      series.add(path);
    }
    if (source != null) {
      groups.putAll(source.groups);
    } else if (headers.size() > 1) {
      groups.put("", Json.with(new JsonObject(), Attributes.LAYOUT, Json.GSON.toJsonTree(3)));
      groups.put("OME", Json.with(new JsonObject(), "series", series));
    }
  }

  /** The version of Zarr for one of OME-Zarr, which is "0.4", "0.5", or else that of the input. */
  public static int format(String version, Path input) {
    return version.equals("0.4") ? 2 : version.equals("0.5") ? 3 : Node.toRead(input).format;
  }

  public Pyramid pyramid(int series) {
    return images.get(series).pyramid;
  }

  /** Must hold the values of all of a series' parts before {@link #finish}. */
  public ValueRanges values(int series) {
    return images.get(series).values;
  }

  /**
   * Completes the store, once all parts are written.
   *
   * @param infoLines the settings, for each series
   * @param intensities false for a map such as γ, which takes no labels or tables along
   * @param inputCheck runs once all has been read from the input, and before any image is declared
   * @return what the input holds and the store does not, as phrases for a note
   */
  public Set<String> finish(
      List<String> infoLines, boolean intensities, Workers workers, Runnable inputCheck) {
    Set<String> lost = new LinkedHashSet<>();
    for (int i = 0; i < images.size(); i++) {
      pyramid(i).finish(workers);
      if (source == null) {
        NgffHeader.noteLosses(headers.get(i), pyramid(i).dimensions, lacksXml(), lost);
      }
    }
    if (source != null) {
      List<String> holders = new ArrayList<>(groups.keySet());
      for (NgffImage image : source.images) {
        holders.addAll(intensities ? Collections.singleton(image.path) : Collections.emptySet());
        if (Json.objects(image.attributes, Attributes.MULTISCALES).size() > 1) {
          lost.add("the further pyramids of an image");
        }
      }
      for (String path : holders) {
        for (String name : source.extras(path)) {
          if (source.root.at(path).leadsOut(name)) {
            lost.add("the link " + name + ", which leads out of the store");
          } else {
            copy(source.root.at(path), root.at(path), name, new JsonArray(), lost, workers);
          }
        }
      }
    }
    if (groups.getOrDefault("", new JsonObject()).has("plate")) {
      // napari shows a whole plate in the windows of its first image.
      ValueRanges all = new ValueRanges();
      images.forEach(image -> all.add(image.values));
      images.forEach(image -> image.values.add(all));
    }
    inputCheck.run();
    for (int i = 0; i < images.size(); i++) {
      images.get(i).declare(infoLines.get(i), intensities);
    }
    if (lacksXml()) {
      List<Header> stored = images.stream().map(OutputImage::stored).collect(Collectors.toList());
      root.child("OME")
          .write(XML, OmeWriter.describeStore(stored, infoLines).getBytes(StandardCharsets.UTF_8));
    }
    List<String> upwards = new ArrayList<>(groups.keySet());
    Collections.reverse(upwards);
    upwards.forEach(
        path -> Attributes.write(root.at(path), groups.getOrDefault(path, new JsonObject())));
    return lost;
  }

  /**
   * Viewers find the series of bioformats2raw's layout in its OME-XML, unless the store is a plate.
   */
  private boolean lacksXml() {
    JsonObject top = groups.getOrDefault("", new JsonObject());
    return top.has(Attributes.LAYOUT)
        && !top.has("plate")
        && (source == null || !Files.exists(source.root.child("OME").folder.resolve(XML)));
  }

  /**
   * Copies a file or a folder as it is, or into the other version of Zarr. The names are its
   * image's axes.
   */
  private void copy(
      Node parent, Node target, String name, JsonArray names, Set<String> lost, Workers workers) {
    workers.checkCancelled();
    Path file = parent.folder.resolve(name);
    if (parent.leadsOut(name)) {
      // Left out, a chunk of labels would read as background.
      throw !Files.exists(file)
          ? FileProblem.brokenLink(file)
          : new FileProblem(
              file, "is a link that leads out of the store; replace it with what it leads to");
    }
    if (Files.isRegularFile(file)) {
      copyFile(file, target, name);
      return;
    }
    Node from = parent.child(name);
    Node to = target.child(name);
    if (Files.isSymbolicLink(file) || !Files.isDirectory(file)) {
      lost.add("the link " + name);
    } else if (isUnlistedImage(from)) {
      lost.add(
          "the image " + root.folder.relativize(to.folder) + ", which the store does not list");
    } else if (from.format == to.format) {
      for (String child : NgffStore.children(from, true)) {
        copy(from, to, child, names, lost, workers);
      }
    } else if (from.isArray()) {
      convertArray(from, to, names, lost);
    } else {
      JsonObject attributes = Attributes.read(from);
      JsonArray own = names.deepCopy();
      for (JsonObject multiscale :
          Json.within(file, () -> Json.objects(attributes, Attributes.MULTISCALES))) {
        own =
            Json.within(file, () -> new Dimensions(Json.objects(multiscale, "axes"), file).names());
      }
      for (String child : NgffStore.children(from, false)) {
        copy(from, to, child, own, lost, workers);
      }
      Attributes.write(to, attributes);
    }
  }

  /** A copy of such an image would stand in the result as if it were denoised. */
  private boolean isUnlistedImage(Node group) {
    Path inStore = Objects.requireNonNull(source).root.folder.relativize(group.folder);
    if (("/" + inStore + "/").replace('\\', '/').contains("/labels/")) {
      return false;
    }
    JsonObject attributes = Attributes.read(group);
    return Json.has(attributes, Attributes.MULTISCALES) && !attributes.has("image-label");
  }

  /** Labels must come along. The columns of a table may hold text, which cannot be converted. */
  private static void convertArray(Node from, Node to, JsonArray names, Set<String> lost) {
    ZarrArray array;
    try {
      array = ZarrArray.open(from);
    } catch (FileProblem unreadable) {
      if (names.size() > 0) {
        throw unreadable;
      }
      lost.add(
          "the text or other unusual arrays in "
              + Objects.requireNonNull(from.folder.getParent()).getFileName()
              + ", which leaves that table incomplete (it stays whole if the version is kept)");
      return;
    }
    array.copyTo(to, names);
  }

  /** The OME-XML of bioformats2raw gets the result's pixel types. */
  private void copyFile(Path file, Node target, String name) {
    if (!name.equals(XML)) {
      target.copy(name, file);
      return;
    }
    boolean asFloat = headers.stream().allMatch(h -> h.type.written() == PixelType.FLOAT32);
    try {
      String xml = new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1);
      target.write(name, PixelTypes.asWritten(xml, asFloat).getBytes(StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }
}
