package tvpwl.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tvpwl.io.FileProblem;

/** Internal. An array's metadata, in one form for Zarr v2 and v3. Sizes are by dimension. */
public final class ArraySpec {
  private static final int MOST_CHUNKS_IN_A_SHARD = 1 << 20;

  /** So many names in an array's folder are compared with what its metadata say. */
  private static final int KEYS_CHECKED = 16;

  /** The fields that Zarr v3 defines for arrays and groups. */
  private static final String V3_FIELDS =
      "zarr_format|node_type|attributes|shape|data_type|chunk_grid|chunk_key_encoding|fill_value"
          + "|codecs|storage_transformers|dimension_names|consolidated_metadata";

  public int[] shape = {};
  public int[] chunk = {};

  /** What one file holds: a shard, or else a chunk. */
  public int[] file = {};

  /** The type of an element as Zarr v3 spells it, such as "uint16". */
  public String type = "";

  /** The value of the chunks that are absent. */
  public double fill;

  boolean sharded;
  boolean indexAtEnd = true;
  boolean indexHasChecksum = true;
  boolean bigEndian;

  /** The order of the dimensions in a stored chunk, the slowest first. */
  int[] order = {};

  /** From the pixels to the file. */
  final List<String> codecs = new ArrayList<>();

  String keyPrefix = "";
  String separator = "/";

  private ArraySpec() {}

  /** An array to write, with Blosc and Zstandard. Files larger than a chunk need format 3. */
  public static ArraySpec of(
      int format, String type, int[] shape, int[] chunk, int[] file, boolean sharded) {
    ArraySpec spec = new ArraySpec();
    spec.type = type;
    spec.shape = shape.clone();
    spec.chunk = chunk.clone();
    spec.sharded = sharded;
    spec.file = (sharded ? file : chunk).clone();
    spec.order = IntStream.range(0, shape.length).toArray();
    spec.codecs.add("blosc");
    spec.keyPrefix = format == 3 ? "c/" : "";
    return spec;
  }

  static ArraySpec read(Node node) {
    Path path = node.folder.resolve(node.format == 2 ? Node.V2_ARRAY : Node.V3);
    JsonObject json = Json.read(path);
    return Json.within(
        path,
        () -> {
          ArraySpec spec = new ArraySpec();
          spec.shape = sizes(json, "shape", path);
          spec.order = IntStream.range(0, spec.shape.length).toArray();
          if (node.format == 2) {
            spec.readV2(json, path);
          } else {
            spec.readV3(json, path);
          }
          spec.check(path);
          spec.checkKeys(node.folder, node.format == 2 && !Json.has(json, "dimension_separator"));
          spec.fill = Json.has(json, "fill_value") ? spec.fill(json.get("fill_value")) : 0;
          return spec;
        });
  }

  private static int[] sizes(JsonObject json, String key, Path path) {
    double[] sizes = Json.numbers(json, key);
    if (Arrays.stream(sizes).anyMatch(size -> size < 1 || size != (int) size)) {
      throw FileProblem.damaged(path, "each size in \"" + key + "\" must be from 1 to 2^31 - 1");
    }
    return Arrays.stream(sizes).mapToInt(size -> (int) size).toArray();
  }

  private static FileProblem unknown(Path path, String what, String name) {
    return new FileProblem(
        path,
        "has the " + what + " \"" + name + "\", which cannot be read here; convert the store");
  }

  private void readV2(JsonObject json, Path path) {
    chunk = sizes(json, "chunks", path);
    file = chunk;
    String dtype = Json.need(json, "dtype").toString().replace("\"", "");
    if (!dtype.matches("[<>|][uif][1248]")) {
      throw unknown(path, "data type", dtype);
    }
    bigEndian = dtype.charAt(0) == '>';
    String kind = dtype.charAt(1) == 'u' ? "uint" : dtype.charAt(1) == 'i' ? "int" : "float";
    type = kind + 8 * (dtype.charAt(2) - '0');
    if (Json.text(json, "order", "C").equals("F")) {
      Arrays.setAll(order, i -> order.length - 1 - i);
    }
    for (JsonObject filter : Json.objects(json, "filters")) {
      throw unknown(path, "filter", Json.text(filter, "id", ""));
    }
    if (Json.has(json, "compressor")) {
      codecs.add(Json.need(Json.object(json, "compressor"), "id").getAsString());
    }
    separator = Json.text(json, "dimension_separator", ".");
  }

  /** Refuses a group of Zarr v3 for an unknown field, as an array is refused when it is read. */
  public static void checkGroup(Node node) {
    if (node.isGroup()) {
      checkFields(Json.read(node.folder.resolve(Node.V3)), node.folder.resolve(Node.V3));
    }
  }

  /**
   * An unknown field may change what the pixels mean, unless the field is marked as safe to ignore.
   */
  private static void checkFields(JsonObject json, Path path) {
    for (String field : json.keySet()) {
      JsonElement value = json.get(field);
      boolean optional =
          value.isJsonObject()
              && new JsonPrimitive(false).equals(value.getAsJsonObject().get("must_understand"));
      if (!field.matches(V3_FIELDS) && !optional) {
        throw unknown(path, "field", field);
      }
    }
  }

  /** Zarr v3 lets a bare name stand for an object that has only that name. */
  private static JsonObject longForm(JsonElement entry) {
    return entry.isJsonPrimitive() ? Json.of("name", entry.getAsString()) : entry.getAsJsonObject();
  }

  private static List<JsonObject> longForms(JsonObject json, String key) {
    List<JsonObject> all = new ArrayList<>();
    if (Json.has(json, key)) {
      json.getAsJsonArray(key).forEach(entry -> all.add(longForm(entry)));
    }
    return all;
  }

  private void readV3(JsonObject json, Path path) {
    checkFields(json, path);
    type = Json.text(longForm(Json.need(json, "data_type")), "name", "");
    JsonObject grid = longForm(Json.need(json, "chunk_grid"));
    if (!Json.text(grid, "name", "").equals("regular")) {
      throw unknown(path, "chunk grid", Json.text(grid, "name", ""));
    }
    file = sizes(Json.object(grid, "configuration"), "chunk_shape", path);
    chunk = file;
    JsonObject keys =
        Json.has(json, "chunk_key_encoding")
            ? longForm(json.get("chunk_key_encoding"))
            : new JsonObject();
    String naming = Json.text(keys, "name", "default");
    if (!naming.matches("default|v2")) {
      throw unknown(path, "chunk key encoding", naming);
    }
    boolean plain = naming.equals("v2");
    separator = Json.text(Json.object(keys, "configuration"), "separator", plain ? "." : "/");
    keyPrefix = plain ? "" : "c" + separator;
    for (JsonObject transformer : longForms(json, "storage_transformers")) {
      throw unknown(path, "storage transformer", Json.text(transformer, "name", ""));
    }
    Json.need(json, "codecs");
    List<JsonObject> chain = longForms(json, "codecs");
    sharded = chain.size() == 1 && Json.text(chain.get(0), "name", "").equals("sharding_indexed");
    readCodecs(sharded ? readShard(Json.object(chain.get(0), "configuration"), path) : chain);
  }

  private List<JsonObject> readShard(JsonObject shard, Path path) {
    chunk = sizes(shard, "chunk_shape", path);
    indexAtEnd = Json.text(shard, "index_location", "end").equals("end");
    indexHasChecksum = false;
    for (JsonObject codec : longForms(shard, "index_codecs")) {
      String name = Json.text(codec, "name", "");
      indexHasChecksum |= name.equals("crc32c");
      if (!name.matches("bytes|crc32c") || isBigEndian(codec)) {
        throw unknown(path, "index codec", codec.toString());
      }
    }
    return longForms(shard, "codecs");
  }

  private static boolean isBigEndian(JsonObject codec) {
    return Json.text(Json.object(codec, "configuration"), "endian", "little").equals("big");
  }

  private void readCodecs(List<JsonObject> chain) {
    for (JsonObject codec : chain) {
      String name = Json.need(codec, "name").getAsString();
      if (name.equals("transpose")) {
        int[] before = order;
        double[] turn = Json.numbers(Json.object(codec, "configuration"), "order");
        order = Arrays.stream(turn).mapToInt(i -> before[(int) i]).toArray();
      } else if (name.equals("bytes")) {
        bigEndian = isBigEndian(codec);
      } else {
        codecs.add(name);
      }
    }
  }

  private void check(Path path) {
    if (!type.matches("u?int(8|16|32|64)|float(32|64)")) {
      throw unknown(path, "data type", type);
    }
    if (!String.join("+", codecs).matches(Codecs.CHAINS)) {
      throw unknown(path, "codec", String.join("+", codecs));
    }
    int rank = shape.length;
    if (rank == 0
        || chunk.length != rank
        || file.length != rank
        || order.length != rank
        || Arrays.stream(order).distinct().count() != rank
        || IntStream.range(0, rank).anyMatch(d -> file[d] % chunk[d] != 0)
        || !separator.matches("[./]")) {
      throw FileProblem.damaged(path, "its shape, chunks, order and separator do not fit together");
    }
    if (product(file) / product(chunk) > MOST_CHUNKS_IN_A_SHARD) {
      throw FileProblem.damaged(
          path, "it claims over " + MOST_CHUNKS_IN_A_SHARD + " chunks in a shard");
    }
  }

  /**
   * Chunks under other names than the metadata give would all pass for absent. Early writers of v2
   * nested their chunks without saying so, and such arrays are read.
   */
  private void checkKeys(Path folder, boolean unstated) {
    List<String> names;
    try (Stream<Path> files = Files.list(folder)) {
      names =
          files
              .map(entry -> String.valueOf(entry.getFileName()))
              .filter(name -> name.matches("c|(c\\.)?\\d+(\\.\\d+)*"))
              .limit(KEYS_CHECKED)
              .collect(Collectors.toList());
    } catch (IOException e) {
      throw FileProblem.reading(folder, e);
    }
    if (unstated && names.stream().anyMatch(name -> Files.isDirectory(folder.resolve(name)))) {
      separator = "/";
    }
    String key = keyPrefix + String.join(separator, Collections.nCopies(shape.length, "0"));
    String form = key.split("/", -1)[0];
    if (!names.isEmpty()
        && names.stream().noneMatch(name -> name.replaceAll("\\d+", "0").equals(form))) {
      throw FileProblem.damaged(
          folder,
          "its metadata name a chunk like \""
              + key
              + "\", but it holds \""
              + names.get(0)
              + "\", so their separator is wrong");
    }
  }

  private double fill(JsonElement value) {
    String text = value.getAsString();
    if (!text.startsWith("0x")) {
      return Double.parseDouble(text);
    }
    long bits = Long.parseUnsignedLong(text.substring(2), 16);
    return elementBytes() == 4 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
  }

  /** As a double, since a claim may be too large for a long. */
  static double product(int[] sizes) {
    return Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  public int elementBytes() {
    return Integer.parseInt(type.replaceAll("\\D", "")) / 8;
  }

  public double chunkBytes() {
    return product(chunk) * elementBytes();
  }

  /** For one that {@link #of} made. The names of the dimensions may be empty. */
  void write(Node node, JsonArray names, JsonObject attributes) {
    JsonObject json = new JsonObject();
    json.addProperty("zarr_format", node.format);
    json.add("shape", Json.GSON.toJsonTree(shape));
    json.add(
        "fill_value",
        !Double.isFinite(fill)
            ? new JsonPrimitive(String.valueOf(fill))
            : type.startsWith("float") ? new JsonPrimitive(fill) : new JsonPrimitive((long) fill));
    if (node.format == 2) {
      addV2(json);
    } else {
      addV3(json, names);
    }
    node.writeMetadata(Node.V2_ARRAY, json, attributes);
  }

  private JsonObject blosc(JsonPrimitive shuffle) {
    JsonObject blosc = Json.with(Json.of("cname", "zstd"), "shuffle", shuffle);
    blosc.addProperty("clevel", 3);
    blosc.addProperty("blocksize", 0);
    return blosc;
  }

  private void addV2(JsonObject json) {
    json.add("chunks", Json.GSON.toJsonTree(chunk));
    json.addProperty("dtype", (elementBytes() == 1 ? "|" : "<") + type.charAt(0) + elementBytes());
    json.add(
        "compressor", Json.with(blosc(new JsonPrimitive(1)), "id", new JsonPrimitive("blosc")));
    json.add("filters", JsonNull.INSTANCE);
    json.addProperty("order", "C");
    json.addProperty("dimension_separator", separator);
  }

  private void addV3(JsonObject json, JsonArray names) {
    JsonObject blosc = blosc(new JsonPrimitive("shuffle"));
    blosc.addProperty("typesize", elementBytes());
    JsonObject bytes = named("bytes", Json.of("endian", "little"));
    JsonArray chain = Json.array(bytes, named("blosc", blosc));
    if (sharded) {
      JsonObject shard = Json.with(shapeOf(chunk), "codecs", chain);
      shard.add("index_codecs", Json.array(bytes, Json.of("name", "crc32c")));
      shard.addProperty("index_location", "end");
      chain = Json.array(named("sharding_indexed", shard));
    }
    json.addProperty("node_type", "array");
    json.addProperty("data_type", type);
    json.add("chunk_grid", named("regular", shapeOf(file)));
    json.add("chunk_key_encoding", named("default", Json.of("separator", separator)));
    json.add("codecs", chain);
    if (names.size() > 0) {
      json.add("dimension_names", names);
    }
  }

  private static JsonObject shapeOf(int[] sizes) {
    return Json.with(new JsonObject(), "chunk_shape", Json.GSON.toJsonTree(sizes));
  }

  private static JsonObject named(String name, JsonObject configuration) {
    return Json.with(Json.of("name", name), "configuration", configuration);
  }
}
