package tvpwl.io.ome;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import tvpwl.io.FileMetadata;

/** An XML element, by its local name. */
final class Element {
  /**
   * Java 24 lowered these limits to 100,000, and counts each "&amp;lt;". With no DTD none can
   * expand.
   */
  private static final List<String> LIMITS =
      Arrays.asList("totalEntitySizeLimit", "maxGeneralEntitySizeLimit");

  final String name;
  final Map<String, String> attributes = new TreeMap<>();
  final List<Element> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder(0);

  private Element(String name) {
    this.name = name;
  }

  /** The root of a document. Whatever follows that is ignored. */
  static Element parse(String document) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    liftLimits(factory);
    return read(factory.createXMLStreamReader(new StringReader(document)));
  }

  private static void liftLimits(XMLInputFactory factory) {
    try {
      LIMITS.forEach(
          limit -> factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0"));
    } catch (IllegalArgumentException anotherParserWithoutThem) {
      return;
    }
  }

  private static Element read(XMLStreamReader xml) throws XMLStreamException {
    Deque<Element> open = new ArrayDeque<>();
    while (true) {
      int event = xml.next();
      if (event == XMLStreamConstants.DTD) {
        throw new XMLStreamException("OME-XML has no use for a DOCTYPE");
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        Element element = new Element(xml.getLocalName());
        for (int i = 0; i < xml.getAttributeCount(); i++) {
          element.attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        open.push(element);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        Element closed = open.pop();
        if (open.isEmpty()) {
          return closed;
        }
        open.element().children.add(closed);
      } else if (xml.isCharacters() && !open.isEmpty()) {
        open.element().text.append(xml.getText());
      }
    }
  }

  List<Element> all(String child) {
    return children.stream()
        .filter(element -> element.name.equals(child))
        .collect(Collectors.toList());
  }

  /** The first child of a name, or else an empty element. */
  Element first(String child) {
    return children.stream()
        .filter(element -> element.name.equals(child))
        .findFirst()
        .orElse(new Element(child));
  }

  /** Empty where the attribute is missing. */
  String get(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  /** Never below 0. */
  int integer(String attribute, int fallback) {
    return (int) Math.max(0, FileMetadata.number(attributes, attribute, fallback));
  }

  String text() {
    return text.toString().trim();
  }
}
