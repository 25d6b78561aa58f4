package tvpwl.io.ome;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileProblem;

/** Internal. A parsed OME-XML document. */
public final class OmeDocument {
  static final String CREATOR = "TVpwL Denoise";

  /** The elements that reach {@link FileMetadata}, or only say where things are. */
  private static final Pattern READ =
      Pattern.compile(
          "Image|AcquisitionDate|AcquiredDate|Description|StageLabel|Pixels|Channel|Plane|TiffData|BinData"
              + "|MetadataOnly|StructuredAnnotations|.*Ref");

  final Element root;
  private final String text;

  /** The path names the file that the XML comes from. */
  public OmeDocument(Path path, String text) {
    this.text = text;
    try {
      root = Element.parse(text);
    } catch (XMLStreamException e) {
      throw FileProblem.damaged(path, "its OME-XML is malformed, or has a DOCTYPE");
    }
  }

  /** The name of the file that describes this one; empty unless this has only pixels. */
  public String metadataFile() {
    return root.first("BinaryOnly").get("MetadataFile");
  }

  public List<OmeImage> images() {
    Map<String, Element> modulos = new HashMap<>();
    for (Element annotation : root.first("StructuredAnnotations").children) {
      if (isModulo(annotation)) {
        modulos.put(annotation.get("ID"), annotation.first("Value").first("Modulo"));
      }
    }
    List<Element> all = root.all("Image");
    List<OmeImage> images = new ArrayList<>();
    for (Element image : all) {
      // Older schemas link the annotation from Pixels.
      List<Element> links = new ArrayList<>(image.all("AnnotationRef"));
      links.addAll(image.first("Pixels").all("AnnotationRef"));
      Set<String> linked = links.stream().map(link -> link.get("ID")).collect(Collectors.toSet());
      List<Element> axes = new ArrayList<>();
      for (String id : all.size() == 1 ? modulos.keySet() : linked) {
        if (modulos.containsKey(id)) {
          axes.addAll(modulos.get(id).children);
        }
      }
      images.add(new OmeImage(image, axes));
    }
    return images;
  }

  private static boolean isModulo(Element annotation) {
    return !annotation.first("Value").first("Modulo").children.isEmpty();
  }

  /** Whether another program wrote the XML. */
  public boolean isForeign() {
    return !root.get("Creator").equals(CREATOR);
  }

  /** Keeps another program's document as text in the Info, and names what is only there. */
  public void keepIn(FileMetadata metadata) {
    if (!isForeign()) {
      return;
    }
    metadata.addInfo("ImageDescription: " + text);
    List<Element> elements = new ArrayList<>(root.children);
    root.first("StructuredAnnotations").children.stream()
        .filter(a -> !isModulo(a))
        .forEach(elements::add);
    for (Element image : root.all("Image")) {
      elements.addAll(image.children);
      for (Element channel : image.first("Pixels").all("Channel")) {
        elements.addAll(channel.children);
      }
    }
    Set<String> others = new TreeSet<>();
    for (Element element : elements) {
      boolean empty = element.attributes.isEmpty() && element.children.isEmpty();
      if (!empty && !READ.matcher(element.name).matches()) {
        others.add(element.name);
      }
    }
    if (!others.isEmpty()) {
      metadata.notRead.add("OME's " + String.join(", ", others) + " (but as text in the Info)");
    }
  }
}
