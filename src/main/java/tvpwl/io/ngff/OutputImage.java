package tvpwl.io.ngff;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Grid;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;
import tvpwl.io.PixelType;
import tvpwl.io.zarr.Json;
import tvpwl.io.zarr.Node;

/** One image of a store that is written: its pyramid, and its attributes. */
final class OutputImage {
  final Pyramid pyramid;
  final ValueRanges values = new ValueRanges();
  private final Node group;
  private final Header header;
  private final JsonObject attributes;
  private final JsonObject multiscale;

  // Of the full resolution, by dimension.
  private final double[] scale;
  private final double[] translation;

  /** An image from a store keeps its source's axes, placement, attributes and levels. */
  OutputImage(Node group, Header header, @Nullable NgffImage source, PartGrid parts) {
    this.group = group;
    this.header = header;
    Dimensions dimensions;
    double[] voxel = header.voxelSize();
    List<Level> levels = Level.halving(header.shape, voxel[2] / voxel[0], 0);
    if (source == null) {
      dimensions = new Dimensions(NgffHeader.axes(header), group.folder);
      scale = NgffHeader.scale(header, dimensions);
      translation = NgffHeader.translation(header, dimensions);
      String name = header.metadata.acquisition.name;
      multiscale = Json.of("name", name.isEmpty() ? "image" : name);
      multiscale.add("axes", Json.GSON.toJsonTree(dimensions.entries));
      attributes = new JsonObject();
    } else {
      dimensions = source.dimensions;
      scale = source.transform(source.levels.get(0), "scale");
      translation = source.transform(source.levels.get(0), "translation");
      multiscale = source.multiscale.deepCopy();
      attributes = source.attributes.deepCopy();
      boolean labelled = source.group.child("labels").isGroup();
      List<Level> own = Json.within(source.group.folder, () -> Level.like(source, header.shape));
      if (own.size() > 1) {
        levels = own;
      } else if (labelled) {
        // Labels must have as many levels as their image.
        levels = Level.halving(header.shape, voxel[2] / voxel[0], source.levels.size());
      }
    }
    pyramid = new Pyramid(group, dimensions, levels, type(), header.shape.channels(), parts);
  }

  private PixelType type() {
    return header.type == PixelType.SHIFTED_INT16 ? PixelType.INT16 : header.type.written();
  }

  /** The header of the arrays, in which each colour of a pixel is a channel. */
  Header stored() {
    FileMetadata metadata = header.metadata.copy();
    if (header.samples > 1) {
      metadata.separate(header.samples, header.shape.planes());
    }
    return new Header(header.shape, type(), 1, metadata);
  }

  /**
   * Writes the attributes, and so makes the group an image. The pyramid must be finished.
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
    if (Omero.channels(attributes).isEmpty()) {
      JsonObject omero = Json.object(attributes, Omero.KEY);
      attributes.add(Omero.KEY, Json.with(omero, "channels", Omero.describe(header)));
    }
    if (!intensities) {
      Omero.channels(attributes).forEach(channel -> channel.remove("window"));
    }
    Omero.complete(Omero.channels(attributes), values);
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
}
