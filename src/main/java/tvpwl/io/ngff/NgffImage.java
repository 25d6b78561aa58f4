package tvpwl.io.ngff;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.grid.Grid;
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
    if (attributes.has("image-label")) {
      throw new FileProblem(
          group.folder,
          "holds labels, which are never denoised; name the image that they belong to");
    }
    Json.need(multiscale, "axes");
    dimensions = new Dimensions(Json.objects(multiscale, "axes"), group.folder);
    levels = Json.objects(multiscale, "datasets");
    levels.forEach(this::node);
    full = array(0);
    int[] size = dimensions.sizes(full.spec.shape);
    if (Math.max(size[Grid.X], size[Grid.Y]) > LONGEST_SIDE
        || (double) size[Grid.Z] * size[Grid.T] * size[Dimensions.C] > MOST_PLANES) {
      throw new FileProblem(
          group.folder,
          "claims a size of "
              + Arrays.toString(full.spec.shape)
              + "; the limits are "
              + LONGEST_SIDE
              + " pixels a side and "
              + MOST_PLANES
              + " planes");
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
      if (Json.text(step, "type", "").equals(type)) {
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
