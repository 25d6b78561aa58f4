package tvpwl.io.ngff;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.image.grid.Grid;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.zarr.Json;
import tvpwl.io.zarr.Node;
import tvpwl.io.zarr.ZarrArray;

/**
 * A group with "multiscales", of which the first is the image. To be made within {@link
 * Json#within}.
 */
final class NgffImage {
  /** The limits for a size claim. */
  private static final int LONGEST_SIDE = 1 << 20;

  private static final int MOST_PLANES = 1 << 24;
  private static final int MOST_CHANNELS = 1 << 12;
  private static final long MOST_PIXELS = 1L << 46;

  /** Below the store's root; empty for the root itself. */
  final String path;

  final Node group;
  final JsonObject attributes;
  final JsonObject multiscale;
  final Dimensions dimensions;

  /** The entries of "datasets", from the full resolution down. */
  final List<JsonObject> levels;

  final ZarrArray full;

  NgffImage(Node group, String path, JsonObject attributes) {
    this.group = group;
    this.path = path;
    this.attributes = attributes;
    multiscale = Json.objects(attributes, Attributes.MULTISCALES).get(0);
    String version = Json.text(multiscale, "version", Json.text(attributes, "version", "0.4"));
    if (!version.matches("0\\.[45]")) {
      throw new FileProblem(group.folder, "is OME-Zarr " + version + "; convert it to 0.4 or 0.5");
    }
    if (attributes.has("image-label") || liesInLabels(group.folder)) {
      throw new FileProblem(
          group.folder,
          "holds labels, which are never denoised; name the image that they belong to");
    }
    Json.need(multiscale, "axes");
    dimensions = new Dimensions(Json.objects(multiscale, "axes"), group.folder);
    levels = Json.objects(multiscale, "datasets");
    levels.forEach(this::node);
    full = array(0);
    checkSize();
    checkPlacement();
  }

  /** A label image need not be marked as one in its attributes. */
  private static boolean liesInLabels(Path folder) {
    Path parent = FileNames.real(folder).getParent();
    return parent != null && parent.endsWith("labels") && FileNames.isStore(parent);
  }

  private void checkSize() {
    int[] size = dimensions.sizes(full.spec.shape);
    if (size[Dimensions.C] > MOST_CHANNELS
        || ZarrArray.count(size) > MOST_PIXELS
        || Math.max(size[Grid.X], size[Grid.Y]) > LONGEST_SIDE
        || (double) size[Grid.Z] * size[Grid.T] * size[Dimensions.C] > MOST_PLANES) {
      throw new FileProblem(
          group.folder,
          "claims a size of "
              + Arrays.toString(full.spec.shape)
              + "; the limits are "
              + LONGEST_SIDE
              + " pixels a side, "
              + MOST_CHANNELS
              + " channels, "
              + MOST_PLANES
              + " planes and 2^46 pixels in all");
    }
  }

  private void checkPlacement() {
    int x = dimensions.of(Grid.X);
    double finest = Math.abs(transform(levels.get(0), "scale")[x]);
    for (int level = 1; level < levels.size(); level++) {
      if (Math.abs(transform(levels.get(level), "scale")[x]) < finest
          && array(level).spec.shape[x] > full.spec.shape[x]) {
        throw FileProblem.damaged(group.folder, "its first dataset is not its largest");
      }
    }
  }

  private Node node(JsonObject level) {
    return group.child(Json.need(level, "path").getAsString());
  }

  ZarrArray array(int level) {
    ZarrArray array = ZarrArray.open(node(levels.get(level)));
    if (array.spec.shape.length != dimensions.rank()) {
      throw FileProblem.damaged(group.folder, "its axes do not match its array's dimensions");
    }
    return array;
  }

  /** The names of the folders that hold the arrays of any of its multiscales. */
  List<String> arrayFolders() {
    List<String> names = new ArrayList<>();
    for (JsonObject any : Json.objects(attributes, Attributes.MULTISCALES)) {
      Json.objects(any, "datasets")
          .forEach(l -> names.add(Json.text(l, "path", "").split("/", -1)[0]));
    }
    return names;
  }

  /** By dimension, the "scale" or "translation" of a level or of the whole multiscale. */
  double[] transform(JsonObject holder, String type) {
    double[] values = new double[dimensions.rank()];
    Arrays.fill(values, type.equals("scale") ? 1 : 0);
    for (JsonObject step : Json.objects(holder, "coordinateTransformations")) {
      String kind = Json.text(step, "type", "");
      if (!kind.matches("scale|translation|identity")) {
        throw new FileProblem(
            group.folder,
            "has the transformation \""
                + kind
                + "\", which cannot be read here; convert the store");
      }
      if (kind.equals(type)) {
        double[] given = Json.numbers(step, type);
        if (given.length != values.length || !Arrays.stream(given).allMatch(Double::isFinite)) {
          throw FileProblem.damaged(group.folder, "a " + type + " lacks a number for each axis");
        }
        values = given;
      }
    }
    return values;
  }
}
