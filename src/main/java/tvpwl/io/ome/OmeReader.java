package tvpwl.io.ome;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import tvpwl.image.Shape;
import tvpwl.io.Arrangement;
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

  /** The layouts give each page as an image of one plane. */
  public OmeReader(Path path, IntFunction<Header> layouts, int pageCount) {
    this.path = path;
    this.layouts = layouts;
    this.pageCount = pageCount;
  }

  /**
   * The series that have planes in this file. What is missing of them becomes a notice.
   *
   * @param own the file's own XML
   * @param full the same, or the companion that it points to
   */
  public List<OmeImage> read(OmeDocument own, OmeDocument full, ImageFile file) throws FileProblem {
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
      whole &= !data.isEmpty() && locate(image, data);
      if (image.pages.length > 0) {
        found.add(image);
      }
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

  /** Gives the image its pages, and says whether those are all that it claims. */
  private boolean locate(OmeImage image, List<Element> here) throws FileProblem {
    Header kind = layouts.apply(page(here.get(0).integer("IFD", 0)));
    Arrangement claimed = arrangement(image, kind.shape);
    SortedMap<Long, Integer> found = new TreeMap<>();
    for (Element data : here) {
      int first = data.integer("IFD", 0);
      int all = (int) Math.min(pageCount, claimed.planes());
      int count = data.integer("PlaneCount", data.get("IFD").isEmpty() ? all : 1);
      long start =
          claimed.index(
              data.integer("FirstC", 0), data.integer("FirstZ", 0), data.integer("FirstT", 0));
      for (int i = 0; i < count; i++) {
        if (!layouts.apply(page(first + i)).isLike(kind) || start + i >= claimed.planes()) {
          throw FileProblem.damaged(path, "its pages do not match its OME-XML");
        }
        found.put(start + i, first + i);
      }
    }
    keepBox(image, claimed, found);
    return found.size() == claimed.planes();
  }

  private Arrangement arrangement(OmeImage image, Shape page) throws FileProblem {
    String order = image.pixels.get("DimensionOrder").replace("XY", "");
    Arrangement claimed = new Arrangement(order, image.claimedSizes(page.channels()));
    if (!Arrangement.isOrder(order)
        || claimed.planes() < 1
        || claimed.planes() > Integer.MAX_VALUE
        || image.pixels.integer("SizeX", 0) != page.width()
        || image.pixels.integer("SizeY", 0) != page.height()) {
      throw FileProblem.damaged(path, "its OME-XML claims sizes that its pages do not have");
    }
    return claimed;
  }

  /** A part of an image, such as one channel or the frames before an abort, must be a box. */
  private void keepBox(OmeImage image, Arrangement claimed, SortedMap<Long, Integer> found)
      throws FileProblem {
    int[][] part = new int[3][];
    Arrays.setAll(
        part,
        axis ->
            found.keySet().stream()
                .mapToInt(i -> claimed.position(i)[axis])
                .distinct()
                .sorted()
                .toArray());
    Arrangement held = claimed.withSizes(part[0].length, part[1].length, part[2].length);
    if (held.planes() != found.size()) {
      throw FileProblem.needsFiji(path, "holds an irregular part of an OME-TIFF image");
    }
    image.part = part;
    image.pages = held.toImageJ(found.values().stream().mapToInt(Integer::intValue).toArray());
  }

  private int page(int index) throws FileProblem {
    if (index < 0 || index >= pageCount) {
      throw FileProblem.damaged(path, "its OME-XML claims more than its " + pageCount + " pages");
    }
    return index;
  }
}
