package tvpwl.io.ngff;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import tvpwl.io.zarr.ArraySpec;
import tvpwl.io.zarr.Json;
import tvpwl.io.zarr.Node;

/**
 * A group's attributes in one form for both versions: with OME's entries at the top, as in 0.4.
 * Version 0.5 keeps OME's entries under "ome", with one version number for all.
 */
final class Attributes {
  static final String MULTISCALES = "multiscales";
  static final String LAYOUT = "bioformats2raw.layout";
  private static final String VERSION = "version";

  /** In 0.4 each of these entries has its own version number. */
  private static final List<String> VERSIONED =
      Arrays.asList(MULTISCALES, "plate", "well", "image-label");

  private static final List<String> OTHERS = Arrays.asList("omero", "labels", "series", LAYOUT);

  private Attributes() {}

  static JsonObject read(Node group) {
    JsonObject all = group.attributes();
    if (group.format == 3) {
      ArraySpec.checkGroup(group);
      JsonObject ome = Json.within(group.folder, () -> Json.object(all, "ome"));
      all.remove("ome");
      ome.entrySet().forEach(entry -> all.add(entry.getKey(), entry.getValue()));
    }
    return all;
  }

  static void write(Node group, JsonObject attributes) {
    JsonObject all = attributes.deepCopy();
    JsonObject ome = new JsonObject();
    for (String key : attributes.keySet()) {
      if (VERSIONED.contains(key) || OTHERS.contains(key)) {
        ome.add(key, all.remove(key));
      }
    }
    if (ome.size() > 0) {
      all.remove(VERSION);
    }
    VERSIONED.stream().filter(ome::has).forEach(key -> setVersion(key, ome.get(key), group.format));
    if (group.format == 2) {
      ome.entrySet().forEach(entry -> all.add(entry.getKey(), entry.getValue()));
    } else if (ome.size() > 0) {
      ome.addProperty(VERSION, "0.5");
      all.add("ome", ome);
    }
    group.writeGroup(all);
  }

  /** In 0.5 a plate, a well or labels keep a number of their own if they had one. */
  private static void setVersion(String key, JsonElement entry, int format) {
    if (entry.isJsonArray()) {
      entry.getAsJsonArray().forEach(item -> setVersion(key, item, format));
    } else if (entry.isJsonObject() && format == 2) {
      entry.getAsJsonObject().addProperty(VERSION, "0.4");
    } else if (entry.isJsonObject() && key.equals(MULTISCALES)) {
      entry.getAsJsonObject().remove(VERSION);
    } else if (entry.isJsonObject() && entry.getAsJsonObject().has(VERSION)) {
      entry.getAsJsonObject().addProperty(VERSION, "0.5");
    }
  }
}
