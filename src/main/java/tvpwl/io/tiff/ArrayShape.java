package tvpwl.io.tiff;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tvpwl.io.DimensionOrder;
import tvpwl.io.FileMetadata;
import tvpwl.io.ImageFile;
import tvpwl.io.tiff.container.Page;

/** The shape and axes of the array that tifffile says starts at a page. */
final class ArrayShape {
  private static final Pattern SHAPE = Pattern.compile("\"shape\": ?\\[([\\d, ]{1,400})]");
  private static final Pattern AXES = Pattern.compile("\"axes\": ?\"([A-Z]*)\"");

  private final List<Integer> sizes = new ArrayList<>();
  private final String letters;
  private final Page format;

  ArrayShape(String description, Page format) {
    this.format = format;
    Matcher shape = SHAPE.matcher(description);
    if (shape.find()) {
      for (String size : shape.group(1).split(",", -1)) {
        sizes.add((int) FileMetadata.parse(size, 0));
      }
    }
    Matcher axes = AXES.matcher(description);
    letters = axes.find() && axes.group(1).length() == sizes.size() ? axes.group(1) : "";
  }

  /** The number of the array's pages; 0 if the description gives none. */
  int pages() {
    double count = 1.0 / format.width / format.height / format.samples;
    for (int size : sizes) {
      count *= size;
    }
    return !sizes.isEmpty() && Math.abs(count - Math.rint(count)) < 1e-6
        ? (int) Math.rint(count)
        : 0;
  }

  /** An axis with a name other than C, Z and T, such as lifetime, joins the channels. */
  Series sort(int[] stack, FileMetadata metadata, ImageFile file) {
    if (pages() != stack.length) {
      return Series.slices(stack, metadata);
    }
    // The outer axes that are longer than 1, as their place in ImageJ's order and their size.
    List<int[]> axes = new ArrayList<>();
    int[] total = {1, 1, 1};
    double planes = 1;
    for (int i = 0; i < sizes.size() && planes < stack.length; i++) {
      char letter = letters.isEmpty() ? 'Q' : letters.charAt(i);
      if (sizes.get(i) > 1) {
        int axis = letter == 'T' ? 2 : "ZIQ".indexOf(letter) >= 0 ? 1 : 0;
        if (axis > 0 && total[axis] > 1) {
          return Series.unsorted(
              stack,
              metadata,
              file,
              "The file does not say which of its axes "
                  + sizes
                  + " are channels, slices and frames");
        }
        if (axis == 0 && letter != 'C' && letter != 'S') {
          file.notice(
              "The file's axis " + letter + " became channels, so that its planes never mix.");
        }
        axes.add(new int[] {axis, sizes.get(i)});
        total[axis] *= sizes.get(i);
        planes *= sizes.get(i);
      }
    }
    if (planes != stack.length) {
      return Series.slices(stack, metadata);
    }
    axes.forEach(axis -> metadata.axisOrder += DimensionOrder.IMAGEJ.charAt(axis[0]));
    DimensionOrder imageJ = new DimensionOrder(DimensionOrder.IMAGEJ, total);
    int[] sorted = new int[stack.length];
    for (int page = 0; page < stack.length; page++) {
      int[] position = new int[3];
      int stride = stack.length;
      for (int[] axis : axes) {
        stride /= axis[1];
        position[axis[0]] = position[axis[0]] * axis[1] + page / stride % axis[1];
      }
      sorted[(int) imageJ.index(position)] = stack[page];
    }
    return new Series(total, sorted, metadata);
  }
}
