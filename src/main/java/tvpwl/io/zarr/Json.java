package tvpwl.io.zarr;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import tvpwl.io.FileProblem;

/** Internal. Reads and builds JSON. An entry that is null counts as absent. */
public final class Json {
  public static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping().create();

  private static final int MOST_MEGABYTES = 64;

  /** Gson copies and writes by recursion, so far deeper entries would overflow the stack. */
  private static final int DEEPEST = 200;

  private Json() {}

  public static JsonObject read(Path file) {
    try {
      if (Files.exists(file)
          && (!Files.isRegularFile(file) || Files.size(file) > MOST_MEGABYTES << 20)) {
        throw FileProblem.damaged(file, "it is no file of under " + MOST_MEGABYTES + " MB");
      }
      String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
      JsonObject json = within(file, () -> JsonParser.parseString(text).getAsJsonObject());
      if (isDeeper(json, DEEPEST)) {
        throw FileProblem.damaged(file, "its entries are nested over " + DEEPEST + " deep");
      }
      return json;
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }

  private static boolean isDeeper(JsonElement json, int levels) {
    List<JsonElement> children = new ArrayList<>();
    if (json.isJsonArray()) {
      json.getAsJsonArray().forEach(children::add);
    } else if (json.isJsonObject()) {
      json.getAsJsonObject().entrySet().forEach(entry -> children.add(entry.getValue()));
    }
    return levels < 0 || children.stream().anyMatch(child -> isDeeper(child, levels - 1));
  }

  /**
   * Interprets a file's JSON, and blames the file for an entry that is missing or of a wrong type.
   */
  public static <T> T within(Path file, Supplier<T> step) {
    try {
      return step.get();
    } catch (Missing e) {
      throw FileProblem.damaged(file, "its metadata lack \"" + e.getMessage() + "\"");
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException
        | ClassCastException
        | IndexOutOfBoundsException e) {
      throw FileProblem.damaged(
          file, "its metadata are not JSON of the form that the format asks for");
    }
  }

  public static byte[] bytes(JsonElement json) {
    return (GSON.toJson(json) + "\n").getBytes(StandardCharsets.UTF_8);
  }

  public static boolean has(JsonObject json, String key) {
    return json.has(key) && !json.get(key).isJsonNull();
  }

  /** An entry that must be there. For use {@link #within} a file. */
  public static JsonElement need(JsonObject json, String key) {
    if (!has(json, key)) {
      throw new Missing(key);
    }
    return json.get(key);
  }

  public static String text(JsonObject json, String key, String fallback) {
    return has(json, key) ? json.get(key).getAsString() : fallback;
  }

  /** The object under a key; a new, empty object where the key is absent. */
  public static JsonObject object(JsonObject json, String key) {
    return has(json, key) ? json.getAsJsonObject(key) : new JsonObject();
  }

  /** The objects in an array; none where the key is absent. */
  public static List<JsonObject> objects(JsonObject json, String key) {
    List<JsonObject> all = new ArrayList<>();
    if (has(json, key)) {
      json.getAsJsonArray(key).forEach(item -> all.add(item.getAsJsonObject()));
    }
    return all;
  }

  public static double[] numbers(JsonObject json, String key) {
    JsonArray array = need(json, key).getAsJsonArray();
    double[] numbers = new double[array.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = array.get(i).getAsDouble();
    }
    return numbers;
  }

  /** An object of texts, from keys and values in turn. */
  public static JsonObject of(String... keysAndValues) {
    JsonObject json = new JsonObject();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      json.addProperty(keysAndValues[i], keysAndValues[i + 1]);
    }
    return json;
  }

  /** Adds an entry, and gives the object back. */
  public static JsonObject with(JsonObject json, String key, JsonElement value) {
    json.add(key, value);
    return json;
  }

  public static JsonArray array(JsonElement... items) {
    JsonArray array = new JsonArray();
    for (JsonElement item : items) {
      array.add(item);
    }
    return array;
  }

  @SuppressWarnings("serial")
  private static final class Missing extends RuntimeException {
    Missing(String key) {
      super(key);
    }
  }
}
