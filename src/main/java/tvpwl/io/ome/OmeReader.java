package tvpwl.io.ome;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import tvpwl.image.Shape;
import tvpwl.io.DimensionOrder;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;

/** Internal. Finds the series of an OME-TIFF file, and the page of each of their planes. */
public final class OmeReader {
  private static final String UUID = "UUID";

  private final Path path;
  private final IntFunction<Header> layouts;
  private final int pageCount;

  /** How many pages the entries so far claim beyond their first. */
  private long claimedPages;

  /** The layouts give each page as an image of one plane. */
  public OmeReader(Path path, IntFunction<Header> layouts, int pageCount) {
    this.path = path;
    this.layouts = layouts;
    this.pageCount = pageCount;
  }

  /**
   * The series that have planes in this file. Planes that are missing become a notice.
   *
   * @param own the file's own XML
   * @param full the same, or the companion that the file points to
   */
  public List<OmeImage> read(OmeDocument own, OmeDocument full, ImageFile file) {
    List<OmeImage> images = full.images();
    Predicate<Element> isHere = ownData(own, full, images);
    List<OmeImage> found = new ArrayList<>();
    boolean whole = true;
    for (OmeImage image : images) {
      List<Element> data = new ArrayList<>(image.pixels.all("TiffData"));
      if (data.isEmpty() && images.size() == 1) {
        data.add(image.pixels.first("TiffData"));
      }
      data.removeIf(entry -> !isHere.test(entry) || entry.integer("PlaneCount", 1) == 0);
      List<OmeImage> subsets = data.isEmpty() ? Collections.emptyList() : locate(image, data);
      whole &= subsets.size() == 1 && subsets.get(0).subset == null;
      if (subsets.size() > 1) {
        file.notice(
            "The file's planes form no whole stack, so each regular piece became a series.");
      }
      found.addAll(subsets);
    }
    if (!found.isEmpty() && !whole) {
      file.notice("The OME-XML lists more planes than this file holds; only its own were read.");
    }
    return found;
  }

  /** A file that was renamed is still known by its UUID, or by being the only one. */
  private Predicate<Element> ownData(OmeDocument own, OmeDocument full, List<OmeImage> images) {
    Set<String> uuids = new HashSet<>();
    Set<String> names = new HashSet<>();
    for (OmeImage image : images) {
      for (Element data : image.pixels.all("TiffData")) {
        for (Element file : data.all(UUID)) {
          uuids.add(file.text());
          names.add(file.get("FileName"));
        }
      }
    }
    String uuid = own.root.get(UUID);
    boolean listed = !uuid.isEmpty() && uuids.contains(uuid);
    String expected = own.root.first("BinaryOnly").get(UUID);
    String actual = full.root.get(UUID);
    if (!listed && !expected.isEmpty() && !actual.isEmpty() && !expected.equals(actual)) {
      // The companion of that name belongs to other files.
      return data -> false;
    }
    boolean alone = uuids.size() <= 1 && names.size() <= 1 && own.metadataFile().isEmpty();
    String name = FileNames.name(path);
    return data ->
        alone
            || data.all(UUID).isEmpty()
            || (listed
                ? data.first(UUID).text().equals(uuid)
                : data.first(UUID).get("FileName").equals(name));
  }

  /** The image with its pages, or the subsets of its planes that the file has. */
  private List<OmeImage> locate(OmeImage image, List<Element> here) {
    Header format = layouts.apply(page(here.get(0).integer("IFD", 0)));
    DimensionOrder claimed = arrangement(image, format.shape);
    SortedMap<Long, Integer> found = new TreeMap<>();
    for (Element data : here) {
      int first = data.integer("IFD", 0);
      int all = (int) Math.min(pageCount, claimed.planes());
      int count = data.integer("PlaneCount", data.get("IFD").isEmpty() ? all : 1);
      long start =
          claimed.index(
              data.integer("FirstC", 0), data.integer("FirstZ", 0), data.integer("FirstT", 0));
      for (int i = 0; i < count; i++) {
        if (!layouts.apply(page(first + i)).isLike(format) || start + i >= claimed.planes()) {
          throw FileProblem.damaged(path, "its pages do not match its OME-XML");
        }
        if (i > 0 && ++claimedPages > 2L * pageCount) {
          throw FileProblem.damaged(path, "its OME-XML lists the same pages again and again");
        }
        found.put(start + i, first + i);
      }
    }
    List<OmeImage> subsets = new ArrayList<>();
    for (int[][] box : claimed.boxes(found.keySet())) {
      int[] pages =
          Arrays.stream(claimed.indices(box)).mapToInt(at -> found.getOrDefault(at, 0)).toArray();
      subsets.add(image.with(pages.length == claimed.planes() ? null : box, pages));
    }
    return subsets;
  }

  private DimensionOrder arrangement(OmeImage image, Shape page) {
    String order = image.pixels.get("DimensionOrder").replace("XY", "");
    DimensionOrder claimed = new DimensionOrder(order, image.claimedSizes(page.channels()));
    if (!DimensionOrder.isOrder(order)
        || claimed.planes() < 1
        || claimed.planes() > Integer.MAX_VALUE
        || image.pixels.integer("SizeX", 0) != page.width()
        || image.pixels.integer("SizeY", 0) != page.height()) {
      throw FileProblem.damaged(path, "its OME-XML claims sizes that its pages do not have");
    }
    return claimed;
  }

  private int page(int index) {
    if (index < 0 || index >= pageCount) {
      throw FileProblem.damaged(path, "its OME-XML claims more than its " + pageCount + " pages");
    }
    return index;
  }
}
