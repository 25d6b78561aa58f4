package tvpwl.io.ngff;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.grid.Grid;
import tvpwl.grid.Range;
import tvpwl.grid.Workers;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.io.Header;
import tvpwl.io.PixelType;
import tvpwl.io.zarr.Json;
import tvpwl.io.zarr.Node;

/** One image of a store that is written: its pyramid, and its attributes. */
final class OutputImage {
  /** A missing display window is taken from a rectangle of at most this side. */
  private static final int SAMPLE_SIDE = 1024;

  final Pyramid pyramid;
  private final Node group;
  private final Header header;
  private final JsonObject attributes;
  private final JsonObject multiscale;

  // Of the full resolution, by dimension.
  private final double[] scale;
  private final double[] translation;

  /** An image from a store keeps that one's axes, placement, attributes and levels. */
  OutputImage(Node group, Header header, @Nullable NgffImage source, PartGrid parts) {
    this.group = group;
    this.header = header;
    Dimensions dimensions;
    List<Level> levels = new ArrayList<>();
    if (source == null) {
      dimensions = new Dimensions(NgffHeader.axes(header), group.folder);
      scale = NgffHeader.scale(header, dimensions);
      translation = NgffHeader.translation(header, dimensions);
      String name = header.metadata.acquisition.name;
      multiscale = Json.of("name", name.isEmpty() ? "image" : name);
      multiscale.add("axes", Json.GSON.toJsonTree(dimensions.entries));
      JsonObject omero = NgffHeader.omero(header);
      attributes = omero.size() == 0 ? omero : Json.with(new JsonObject(), "omero", omero);
    } else {
      dimensions = source.dimensions;
      scale = source.transform(source.levels.get(0), "scale");
      translation = source.transform(source.levels.get(0), "translation");
      multiscale = source.multiscale.deepCopy();
      attributes = source.attributes.deepCopy();
      // Labels must have as many levels as their image.
      if (source.levels.size() > 1 || source.group.child("labels").isGroup()) {
        levels = Json.within(source.group.folder, () -> Level.like(source, header.shape));
      }
    }
    double[] voxel = header.voxelSize();
    PixelType type =
        header.type == PixelType.SHIFTED_INT16 ? PixelType.INT16 : header.type.written();
    pyramid =
        new Pyramid(
            group,
            dimensions,
            levels.isEmpty() ? Level.halving(header.shape, voxel[2] / voxel[0]) : levels,
            type,
            header.shape.channels(),
            parts);
  }

  /**
   * Writes the attributes, and so makes it an image. The pyramid must be finished.
   *
   * @param intensities false for a map such as γ, which the input's display settings do not suit
   */
  void declare(String infoLines, boolean intensities) {
    JsonArray datasets = new JsonArray();
    pyramid.levels.forEach(level -> datasets.add(dataset(datasets.size(), level)));
    multiscale.add("datasets", datasets);
    multiscale.addProperty("type", "mean");
    multiscale.add("metadata", Json.of("description", "Each level holds means of the one before."));
    attributes.add(Attributes.MULTISCALES, Json.array(multiscale));
    List<JsonObject> channels = Json.objects(Json.object(attributes, "omero"), "channels");
    for (int c = 0; c < channels.size(); c++) {
      JsonObject window = intensities ? Json.object(channels.get(c), "window") : new JsonObject();
      channels.get(c).add("window", completed(window, Math.min(c, header.shape.channels() - 1)));
      channels.get(c).addProperty("color", Json.text(channels.get(c), "color", "FFFFFF"));
    }
    String info = header.infoWith(infoLines);
    String earlier = info.substring(0, info.length() - infoLines.length());
    attributes.add(NgffHeader.OWN, NgffHeader.own(earlier, infoLines));
    Attributes.write(group, attributes);
  }

  /** A coordinate is that of a pixel's centre, so a larger pixel starts further in. */
  private JsonObject dataset(int index, Level level) {
    int[] factor = pyramid.dimensions.arrange(axis -> axis < Grid.AXES ? level.factor[axis] : 1);
    double[] larger = new double[factor.length];
    double[] shifted = new double[factor.length];
    Arrays.setAll(larger, d -> scale[d] * factor[d]);
    Arrays.setAll(shifted, d -> translation[d] + scale[d] * (factor[d] - 1) / 2);
    return Json.with(
        Json.of("path", String.valueOf(index)),
        "coordinateTransformations",
        Json.array(
            Json.with(Json.of("type", "scale"), "scale", Json.GSON.toJsonTree(larger)),
            Json.with(
                Json.of("type", "translation"), "translation", Json.GSON.toJsonTree(shifted))));
  }

  /**
   * Viewers need all four numbers. The middle plane of the smallest level gives those that lack.
   */
  private JsonObject completed(JsonObject window, int channel) {
    String[] keys = {"min", "max", "start", "end"};
    if (Arrays.stream(keys).allMatch(key -> Json.has(window, key))) {
      return window;
    }
    Raster top = pyramid.raster(pyramid.levels.size() - 1);
    Shape shape = top.shape();
    float[][] rows =
        new float[Math.min(shape.height(), SAMPLE_SIDE)][Math.min(shape.width(), SAMPLE_SIDE)];
    top.read(shape.plane(channel, shape.slices() / 2, shape.frames() / 2), 0, 0, rows);
    Range range = Range.of(rows, Workers.SERIAL);
    boolean varies = range.span() > 0 && Double.isFinite(range.span());
    for (int i = 0; i < keys.length; i++) {
      if (!Json.has(window, keys[i])) {
        window.addProperty(keys[i], !varies ? i % 2 : i % 2 == 0 ? range.min() : range.max());
      }
    }
    return window;
  }
}
