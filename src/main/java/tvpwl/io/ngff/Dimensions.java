package tvpwl.io.ngff;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import tvpwl.image.grid.Grid;
import tvpwl.io.FileProblem;
import tvpwl.io.zarr.Json;

/**
 * Which dimension of an array is x, y, z, t or the channel. Axes are numbered as in {@link Grid}.
 */
final class Dimensions {
  /** The channels, as a fifth axis. */
  static final int C = Grid.AXES;

  /** The entries of "axes". */
  final List<JsonObject> entries;

  /** By axis; −1 for one that the array lacks. */
  private final int[] dimension = {-1, -1, -1, -1, -1};

  /** The axis of each dimension. */
  private final int[] axes;

  /** Space axes go by their names if the names are x, y and z, and otherwise by their order. */
  Dimensions(List<JsonObject> entries, Path group) {
    this.entries = entries;
    axes = new int[entries.size()];
    List<Integer> space = new ArrayList<>();
    for (int d = axes.length - 1; d >= 0; d--) {
      int named =
          name(d).length() == 1 ? "xyztc".indexOf(Character.toLowerCase(name(d).charAt(0))) : -1;
      String type = type(entries.get(d), named);
      // An axis of any other type, such as a lifetime, is like a channel: its planes never mix.
      axes[d] = type.equals("space") ? named : type.equals("time") ? Grid.T : C;
      if (type.equals("space")) {
        space.add(d);
      }
    }
    if (space.stream().anyMatch(d -> axes[d] < 0 || axes[d] >= space.size())) {
      space.forEach(d -> axes[d] = space.indexOf(d));
    }
    if (space.size() < 2
        || space.size() > 3
        || Arrays.stream(axes).distinct().count() < axes.length) {
      throw new FileProblem(
          group,
          "has the axes "
              + names()
              + "; only x and y, with one z, time and channel at most, can be read");
    }
    IntStream.range(0, axes.length).forEach(d -> dimension[axes[d]] = d);
  }

  /** Where the type is none of the standard's three, a name of x, y, z or t decides. */
  private static String type(JsonObject entry, int named) {
    String type = Json.text(entry, "type", "").trim().toLowerCase(Locale.ROOT);
    if (type.matches("space|time|channel") || named < 0 || named == C) {
      return type;
    }
    return named == Grid.T ? "time" : "space";
  }

  private String name(int d) {
    return Json.need(entries.get(d), "name").getAsString();
  }

  JsonArray names() {
    JsonArray names = new JsonArray();
    IntStream.range(0, axes.length).forEach(d -> names.add(name(d)));
    return names;
  }

  int rank() {
    return axes.length;
  }

  /** −1 for an axis that the array lacks. */
  int of(int axis) {
    return dimension[axis];
  }

  /** Empty where there is none. */
  String unit(int axis) {
    return of(axis) < 0 ? "" : Json.text(entries.get(of(axis)), "unit", "");
  }

  /** A value for each dimension, from one for each axis. */
  int[] arrange(IntUnaryOperator byAxis) {
    return Arrays.stream(axes).map(byAxis).toArray();
  }

  /** A size for each axis, from one for each dimension. */
  int[] sizes(int[] byDimension) {
    return Arrays.stream(dimension).map(d -> d < 0 ? 1 : byDimension[d]).toArray();
  }

  /** For each axis, the elements from one position to the next in a chunk of this shape. */
  int[] strides(int[] chunk) {
    int[] strides = new int[dimension.length];
    for (int d = axes.length - 1, stride = 1; d >= 0; stride *= chunk[d--]) {
      strides[axes[d]] = stride;
    }
    return strides;
  }
}
