package tvpwl.io.ome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tvpwl.image.Quantity;
import tvpwl.image.Shape;
import tvpwl.image.Units;
import tvpwl.io.Acquisition;
import tvpwl.io.Channel;
import tvpwl.io.DimensionOrder;
import tvpwl.io.FileMetadata;
import tvpwl.io.Modulo;
import tvpwl.io.Palettes;
import tvpwl.io.Plane;

/** Internal. One Image of OME-XML, or the subset of its planes that a file holds. */
public final class OmeImage {
  final Element pixels;
  private final Element image;
  private final List<Element> moduloAxes;

  /** The image's channels, slices and frames that are at hand; null for all. */
  final int @Nullable [][] subset;

  /** The pages of that subset, in ImageJ's order. */
  private final int[] pages;

  OmeImage(Element image, List<Element> moduloAxes) {
    this(image, moduloAxes, null, new int[0]);
  }

  private OmeImage(
      Element image, List<Element> moduloAxes, int @Nullable [][] subset, int[] pages) {
    this.subset = subset;
    this.pages = pages;
    this.image = image;
    this.moduloAxes = moduloAxes;
    pixels = image.first("Pixels");
  }

  OmeImage with(int @Nullable [][] held, int[] itsPages) {
    return new OmeImage(image, moduloAxes, held, itsPages);
  }

  public int[] pages() {
    return pages;
  }

  /** As {@link FileMetadata#axisOrder}. OME lists the fastest axis first. */
  public String axisOrder() {
    return new StringBuilder(pixels.get("DimensionOrder")).reverse().toString();
  }

  /** The numbers of channels, slices and frames, where a page has so many samples. */
  public int[] sizes(int samples) {
    return Arrays.stream(indices(samples)).mapToInt(axis -> axis.length).toArray();
  }

  /** As {@link #sizes}, but of the whole image. */
  public int[] claimedSizes(int samples) {
    return new int[] {
      Math.max(1, pixels.integer("SizeC", 1) / samples),
      pixels.integer("SizeZ", 1),
      pixels.integer("SizeT", 1)
    };
  }

  private int[][] indices(int samples) {
    return subset != null
        ? subset
        : Arrays.stream(claimedSizes(samples))
            .mapToObj(size -> IntStream.range(0, size).toArray())
            .toArray(int[][]::new);
  }

  /** Adds the calibration, where there is one, and all else that the model has a place for. */
  public void describe(FileMetadata metadata, int samples) {
    int[][] indices = indices(samples);
    describeVoxel(metadata, stride(indices[1]));
    Quantity interval = step("TimeIncrement", "s", stride(indices[2]));
    if (interval != null) {
      double seconds = Quantity.seconds(interval);
      metadata.calibration.t = seconds > 0 ? Quantity.step(seconds, Units.SECOND) : interval;
    }
    Acquisition acquisition = metadata.acquisition;
    acquisition.name = image.get("Name");
    acquisition.date =
        Schema.date(image.first("AcquisitionDate").text() + image.first("AcquiredDate").text());
    acquisition.description = image.first("Description").text();
    acquisition.significantBits = pixels.integer("SignificantBits", 0);
    acquisition.stage = new Schema(image.first("StageLabel").attributes).position("");
    acquisition.stageName = image.first("StageLabel").get("Name");
    describeChannels(metadata, indices[0], samples);
    describePlanes(acquisition, indices);
    for (Element axis : moduloAxes) {
      describeModulo(metadata, axis, indices);
    }
  }

  /** As {@link #describe}, for an image whose colour samples were made channels of their own. */
  public void describeSeparated(FileMetadata metadata, Shape shape) {
    int samples = Math.max(1, pixels.first("Channel").integer("SamplesPerPixel", 1));
    int[] sizes = claimedSizes(samples);
    if (sizes[0] * samples != shape.channels()
        || sizes[1] != shape.slices()
        || sizes[2] != shape.frames()) {
      // A palette's colours became channels, of which the XML knows nothing.
      describeVoxel(metadata, 1);
      metadata.acquisition.name = image.get("Name");
      metadata.notRead.add("the channels' names and the planes' times and positions");
      return;
    }
    describe(metadata, samples);
    if (samples > 1) {
      metadata.separate(samples, shape.planes());
    }
  }

  /** The step between the indices of a subset; NaN where the step varies. */
  private static double stride(int[] indices) {
    int step = indices.length > 1 ? indices[1] - indices[0] : 1;
    return IntStream.range(1, indices.length).allMatch(i -> indices[i] - indices[i - 1] == step)
        ? step
        : Double.NaN;
  }

  private void describeVoxel(FileMetadata metadata, double sliceStride) {
    metadata.calibration.setVoxel(side("X", 1), side("Y", 1), side("Z", sliceStride));
  }

  /** In µm, unless its unit is no length. */
  private @Nullable Quantity side(String axis, double stride) {
    Quantity side = step("PhysicalSize" + axis, "µm", stride);
    return Quantity.microns(side) > 0 ? Quantity.step(Quantity.microns(side), Units.MICRON) : side;
  }

  private @Nullable Quantity step(String name, String usualUnit, double stride) {
    Quantity step = new Schema(pixels.attributes).quantity(name, usualUnit);
    return step == null ? null : Quantity.step(step.value * stride, step.unit);
  }

  private void describeChannels(FileMetadata metadata, int[] indices, int samples) {
    List<Element> listed = pixels.all("Channel");
    // Some programs list each colour of RGB as a channel.
    int step = listed.size() == claimedSizes(samples)[0] * samples ? samples : 1;
    List<byte[]> luts = new ArrayList<>();
    for (int index : indices) {
      Channel channel =
          index * step < listed.size()
              ? new Schema(listed.get(index * step).attributes).channel()
              : Channel.named("");
      metadata.acquisition.channels.add(channel);
      // OME's default is white.
      luts.add(Palettes.ramp(channel.colour == null ? -1 : channel.colour));
    }
    if (samples == 1) {
      metadata.setLuts(luts);
    }
  }

  private void describePlanes(Acquisition acquisition, int[][] indices) {
    List<Element> listed = pixels.all("Plane");
    if (listed.isEmpty()) {
      return;
    }
    DimensionOrder order =
        new DimensionOrder(
            DimensionOrder.IMAGEJ, indices[0].length, indices[1].length, indices[2].length);
    acquisition.planes.addAll(Collections.nCopies((int) order.planes(), Plane.UNKNOWN));
    for (Element plane : listed) {
      int[] position = new int[3];
      Arrays.setAll(
          position,
          axis ->
              Arrays.binarySearch(
                  indices[axis], plane.integer("The" + DimensionOrder.IMAGEJ.charAt(axis), 0)));
      if (Arrays.stream(position).allMatch(index -> index >= 0)) {
        acquisition.planes.set((int) order.index(position), new Schema(plane.attributes).plane());
      }
    }
  }

  private static void describeModulo(FileMetadata metadata, Element element, int[][] indices) {
    if (!element.name.matches("ModuloAlong[CZT]")) {
      return;
    }
    char axis = element.name.charAt(element.name.length() - 1);
    List<String> labels =
        element.all("Label").stream().map(Element::text).collect(Collectors.toList());
    Modulo modulo = new Modulo(axis, element.attributes, labels);
    int[] held = indices[DimensionOrder.IMAGEJ.indexOf(axis)];
    if (modulo.size > 0
        && held.length % modulo.size == 0
        && IntStream.range(0, held.length)
            .allMatch(i -> held[i] % modulo.size == i % modulo.size)) {
      metadata.acquisition.modulos.add(modulo);
    } else {
      metadata.notRead.add("OME's " + modulo + ", which do not fit the file's planes");
      metadata.unsorted |= axis != 'C' && held.length > 1;
    }
  }
}
