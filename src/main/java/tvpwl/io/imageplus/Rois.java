package tvpwl.io.imageplus;

import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tvpwl.Area;
import tvpwl.InvalidSettingException;
import tvpwl.Selection;
import tvpwl.image.Shape;

/**
 * Internal. ImageJ's ROIs as a {@link Selection}. A line, a point, or a choice that covers no pixel
 * of the image is an {@link InvalidSettingException} for the given option.
 */
public final class Rois {
  private static final int C = 0;
  private static final int Z = 1;
  private static final int T = 2;

  /** The ROI Manager's names, such as 0003-0120-0045: the stack position, y and x. */
  private static final Pattern NAME =
      Pattern.compile("(\\d{4})-.{4}-.{4}|(\\d{5})-.{5}-.{5}|(\\d{6})-.{6}-.{6}");

  private Rois() {}

  /** One ROI on every plane, whatever its position: this is how ImageJ treats the selection. */
  public static Selection everywhere(String option, Roi roi, Shape shape) {
    return Selection.of(area(option, roi, shape).orElseThrow(() -> outside(option, shape)));
  }

  /**
   * Each ROI on the planes that its position names. A position of 0, or on an axis that the image
   * lacks, stands for all. A ROI with no position has the one in its name, as in the ROI Manager.
   *
   * @param rgb whether each three channels of the shape are one channel to ImageJ
   */
  public static Selection positioned(String option, List<Roi> rois, Shape shape, boolean rgb) {
    int components = rgb ? 3 : 1;
    int[] size = {shape.channels() / components, shape.slices(), shape.frames()};
    boolean swap = namesTheOtherAxis(rois, size);
    List<Placed> all = new ArrayList<>();
    for (Roi roi : rois) {
      int[] position = position(roi, size, swap);
      Optional<Area> area = area(option, roi, shape);
      if (area.isPresent()
          && position[C] <= size[C]
          && position[Z] <= size[Z]
          && position[T] <= size[T]) {
        all.add(new Placed(area.get(), position));
      }
    }
    if (all.isEmpty()) {
      throw outside(option, shape);
    }
    Map<Integer, List<Area>> byPlane = new ConcurrentHashMap<>();
    return (channel, slice, frame) ->
        byPlane.computeIfAbsent(
            shape.plane(channel, slice, frame),
            plane ->
                Collections.unmodifiableList(
                    all.stream()
                        .filter(placed -> placed.isOn(channel / components, slice, frame))
                        .map(placed -> placed.area)
                        .collect(Collectors.toList())));
  }

  /**
   * A bare Roi is on every plane. The ROIs of a list, an array or the ROI Manager are positioned.
   */
  public static Selection fromScript(Object given, Shape shape, boolean rgb) {
    String option = "selection";
    if (given instanceof Roi) {
      return everywhere(option, (Roi) given, shape);
    }
    List<Roi> rois = new ArrayList<>();
    Iterable<?> items =
        given instanceof Object[]
            ? Arrays.asList((Object[]) given)
            : given instanceof Iterable ? (Iterable<?>) given : Collections.singleton(given);
    for (Object item : items) {
      if (!(item instanceof Roi)) {
        throw new InvalidSettingException(
            option,
            "must be a tvpwl.Selection, an ImageJ Roi, several Rois or the ROI Manager; pass an image as maskImage");
      }
      rois.add((Roi) item);
    }
    if (rois.isEmpty()) {
      throw new InvalidSettingException(option, "holds no ROI; leave it out for the whole image");
    }
    return positioned(option, rois, shape, rgb);
  }

  /** Whether the ROIs count frames in a stack that has only slices, or the other way round. */
  private static boolean namesTheOtherAxis(List<Roi> rois, int[] size) {
    boolean slices = rois.stream().anyMatch(r -> r.hasHyperStackPosition() && r.getZPosition() > 1);
    boolean frames = rois.stream().anyMatch(r -> r.getTPosition() > 1);
    return (frames && !slices && size[T] == 1) || (slices && !frames && size[Z] == 1);
  }

  /** The channel, slice and frame from 1, with 0 for all. */
  private static int[] position(Roi roi, int[] size, boolean swap) {
    int[] position = new int[3];
    if (roi.hasHyperStackPosition()) {
      position[C] = roi.getCPosition();
      position[swap ? T : Z] = roi.getZPosition();
      position[swap ? Z : T] = roi.getTPosition();
    } else {
      // As ImageJ draws it: a plain stack position counts slices, or else frames, or else channels.
      position[size[Z] > 1 ? Z : size[T] > 1 ? T : C] = stackPosition(roi);
    }
    Arrays.setAll(position, axis -> size[axis] > 1 ? position[axis] : 0);
    return position;
  }

  private static int stackPosition(Roi roi) {
    String name = String.valueOf(roi.getName());
    return roi.getPosition() == 0 && NAME.matcher(name).lookingAt()
        ? Integer.parseInt(name.substring(0, name.indexOf('-')))
        : roi.getPosition();
  }

  /** The ROI's part of the plane, if it has any. */
  private static Optional<Area> area(String option, Roi roi, Shape shape) {
    if (!roi.isArea()) {
      throw new InvalidSettingException(
          option,
          "must enclose an area, which a "
              + roi.getTypeAsString().toLowerCase(Locale.ROOT)
              + " selection"
              + (roi.getName() == null ? "" : " (\"" + roi.getName() + "\")")
              + " does not; use a rectangle, oval, polygon or freehand selection, or none");
    }
    Rectangle bounds = roi.getBounds();
    Rectangle image = new Rectangle(shape.width(), shape.height());
    if (!bounds.intersects(image)) {
      return Optional.empty();
    }
    ImageProcessor mask = roi.getMask();
    if (mask != null) {
      bounds.setSize(mask.getWidth(), mask.getHeight());
    }
    Rectangle part = bounds.intersection(image);
    if (part.isEmpty()) {
      return Optional.empty();
    }
    if (mask == null) {
      return Optional.of(Area.rectangle(part.x, part.y, part.width, part.height));
    }
    byte[] inside = new byte[part.width * part.height];
    boolean any = false;
    for (int i = 0; i < inside.length; i++) {
      int x = part.x - bounds.x + i % part.width;
      inside[i] = (byte) mask.get(x, part.y - bounds.y + i / part.width);
      any |= inside[i] != 0;
    }
    return any
        ? Optional.of(Area.mask(part.x, part.y, part.width, part.height, inside))
        : Optional.empty();
  }

  private static InvalidSettingException outside(String option, Shape shape) {
    return new InvalidSettingException(
        option, "covers no pixel of this " + shape + " image; check its place and its position");
  }

  private static final class Placed {
    final Area area;
    private final int[] position;

    Placed(Area area, int[] position) {
      this.area = area;
      this.position = position;
    }

    boolean isOn(int channel, int slice, int frame) {
      return matches(C, channel) && matches(Z, slice) && matches(T, frame);
    }

    private boolean matches(int axis, int index) {
      return position[axis] == 0 || position[axis] == index + 1;
    }
  }
}
