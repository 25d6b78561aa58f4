package tvpwl.io.ome;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.IntFunction;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import tvpwl.io.Arrangement;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;

/** Internal. Finds the series of an OME-TIFF file, and the page of each of their planes. */
public final class OmeReader {
  private static final String UUID = "UUID";

  private final Path path;
  private final IntFunction<Header> layouts;
  private final int pageCount;
  private final List<OmeImage> images = new ArrayList<>();
  private final Set<String> files = new HashSet<>();
  private String ownUuid = "";

  private OmeReader(Path path, IntFunction<Header> layouts, int pageCount) {
    this.path = path;
    this.layouts = layouts;
    this.pageCount = pageCount;
  }

  /** The series that have planes in this file. What is missing of them becomes a notice. */
  public static List<OmeImage> read(
      Path path, String xml, IntFunction<Header> layouts, int pageCount, ImageFile file)
      throws FileProblem {
    OmeReader reader = new OmeReader(path, layouts, pageCount);
    try {
      reader.parse(xml);
    } catch (XMLStreamException e) {
      throw FileProblem.damaged(path, "its OME-XML is malformed, or has a DOCTYPE");
    }
    List<OmeImage> found = new ArrayList<>();
    boolean whole = true;
    for (OmeImage image : reader.images) {
      whole &= reader.locate(image);
      if (image.pages.length > 0) {
        found.add(image);
      }
    }
    if (found.isEmpty()) {
      file.notice("The OME-XML does not describe this file's planes, which were taken as slices.");
    } else if (!whole) {
      file.notice("The OME-XML lists more planes than this file holds; only its own were read.");
    }
    return found;
  }

  private void parse(String text) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
    OmeImage image = new OmeImage();
    int depth = 0;
    boolean inImage = false;
    do {
      int event = xml.next();
      if (event == XMLStreamConstants.DTD) {
        throw new XMLStreamException("OME-XML has no use for a DOCTYPE");
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
        inImage = depth == 2 ? xml.getLocalName().equals("Image") : inImage;
        if (depth == 1) {
          ownUuid = attributes(xml).getOrDefault(UUID, "");
        } else if (depth == 2 && inImage) {
          image = new OmeImage();
          image.name = attributes(xml).getOrDefault("Name", "");
          images.add(image);
        } else if (inImage) {
          element(xml, image);
          depth -= xml.isEndElement() ? 1 : 0;
        }
      }
    } while (depth > 0 || !xml.isEndElement());
  }

  private void element(XMLStreamReader xml, OmeImage image) throws XMLStreamException {
    String name = xml.getLocalName();
    if (name.equals("Pixels")) {
      image.pixels.putAll(attributes(xml));
    } else if (name.equals("StageLabel")) {
      image.stage.putAll(attributes(xml));
    } else if (name.equals("Channel")) {
      image.channels.add(attributes(xml));
    } else if (name.equals("TiffData")) {
      image.data.add(attributes(xml));
    } else if (name.equals(UUID) && !image.data.isEmpty()) {
      Map<String, String> data = image.data.get(image.data.size() - 1);
      data.putAll(attributes(xml));
      data.put(UUID, xml.getElementText().trim());
      files.add(data.get(UUID) + data.get("FileName"));
    }
  }

  private static Map<String, String> attributes(XMLStreamReader xml) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      values.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    return values;
  }

  /** A file that was renamed is still known by its UUID, or by being the only one. */
  private boolean isHere(Map<String, String> data) {
    String uuid = data.get(UUID);
    if (uuid == null || files.size() == 1) {
      return true;
    }
    return ownUuid.isEmpty()
        ? String.valueOf(path.getFileName()).equals(data.get("FileName"))
        : ownUuid.equals(uuid);
  }

  /** Gives the image its pages, and says whether those are all that it claims. */
  private boolean locate(OmeImage image) throws FileProblem {
    List<Map<String, String>> here = new ArrayList<>(image.data);
    here.removeIf(data -> !isHere(data) || integer(data, "PlaneCount", 1) == 0);
    if (image.data.isEmpty() && images.size() == 1) {
      here.add(Collections.emptyMap());
    }
    if (here.isEmpty()) {
      return false;
    }
    Header kind = layouts.apply(page(integer(here.get(0), "IFD", 0)));
    Arrangement claimed = arrangement(image, kind);
    SortedMap<Long, Integer> found = new TreeMap<>();
    for (Map<String, String> data : here) {
      int first = integer(data, "IFD", 0);
      int all = (int) Math.min(pageCount, claimed.planes());
      int count = integer(data, "PlaneCount", data.containsKey("IFD") ? 1 : all);
      long start =
          claimed.index(
              integer(data, "FirstC", 0), integer(data, "FirstZ", 0), integer(data, "FirstT", 0));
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

  private Arrangement arrangement(OmeImage image, Header kind) throws FileProblem {
    Map<String, String> pixels = image.pixels;
    String order = pixels.getOrDefault("DimensionOrder", "").replace("XY", "");
    int channels = Math.max(1, integer(pixels, "SizeC", 1) / kind.shape.channels());
    Arrangement claimed =
        new Arrangement(order, channels, integer(pixels, "SizeZ", 1), integer(pixels, "SizeT", 1));
    if (!Arrangement.isOrder(order)
        || claimed.planes() < 1
        || claimed.planes() > Integer.MAX_VALUE
        || integer(pixels, "SizeX", 0) != kind.shape.width()
        || integer(pixels, "SizeY", 0) != kind.shape.height()) {
      throw FileProblem.damaged(path, "its OME-XML claims sizes that its pages do not have");
    }
    return claimed;
  }

  /** A part of an image, such as one channel or the frames before an abort, must be a box. */
  private void keepBox(OmeImage image, Arrangement claimed, SortedMap<Long, Integer> found)
      throws FileProblem {
    int[] sizes = new int[3];
    Arrays.setAll(
        sizes,
        axis ->
            (int) found.keySet().stream().map(i -> claimed.position(i)[axis]).distinct().count());
    image.arrangement = claimed.withSizes(sizes);
    if (image.arrangement.planes() != found.size()) {
      throw FileProblem.needsFiji(path, "holds an irregular part of an OME-TIFF image");
    }
    image.pages = found.values().stream().mapToInt(Integer::intValue).toArray();
  }

  private int page(int index) throws FileProblem {
    if (index < 0 || index >= pageCount) {
      throw FileProblem.damaged(path, "its OME-XML claims more than its " + pageCount + " pages");
    }
    return index;
  }

  private static int integer(Map<String, String> attributes, String name, int fallback) {
    return (int) Math.max(0, FileMetadata.number(attributes, name, fallback));
  }
}
