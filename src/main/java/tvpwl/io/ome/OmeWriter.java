package tvpwl.io.ome;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import tvpwl.image.Units;
import tvpwl.io.Acquisition;
import tvpwl.io.DimensionOrder;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;
import tvpwl.io.Modulo;
import tvpwl.io.Palettes;

/** Internal. Describes series that follow each other in one TIFF file as OME-XML. */
public final class OmeWriter {
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\x20-\\x7e\\xa0-\\ud7ff\\ue000-\\ufffd\\x{10000}-\\x{10ffff}]");

  private final XMLStreamWriter xml;

  private OmeWriter(XMLStreamWriter xml) {
    this.xml = xml;
  }

  /** Each series' description gains its lines. */
  public static String describe(List<Header> headers, List<String> lines) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("OME");
      xml.writeDefaultNamespace(Schema.NAMESPACE);
      xml.writeAttribute("Creator", OmeDocument.CREATOR);
      OmeWriter writer = new OmeWriter(xml);
      int page = 0;
      for (int series = 0; series < headers.size(); series++) {
        writer.image(series, headers.get(series), lines.get(series), page);
        page += headers.get(series).pages();
      }
      writer.annotations(headers);
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("A string can always be written", e);
    }
    return text.toString();
  }

  /** The parts of a header's calibration that OME has no unit for, as phrases for a note. */
  public static List<String> notWritten(Header header) {
    Map<String, String> entries = header.metadata.entries;
    List<String> lost = new ArrayList<>();
    String unit = entries.getOrDefault("unit", "").trim();
    if (Double.isNaN(Units.microns(unit)) && !unit.matches("(?i)|pixels?")) {
      lost.add("OME's pixel size, as \"" + unit + "\" is no known length");
    }
    if (entries.containsKey("finterval") && Double.isNaN(interval(header))) {
      lost.add("OME's frame interval, as \"" + entries.get("tunit") + "\" is no known time");
    }
    if (header.impliesSliceSpacing()) {
      lost.add("OME's slice spacing, as ImageJ's files do not tell 1 " + unit + " from unknown");
    }
    return lost;
  }

  private void image(int series, Header header, String lines, int page) throws XMLStreamException {
    Acquisition acquisition = header.metadata.acquisition;
    xml.writeStartElement("Image");
    xml.writeAttribute("ID", "Image:" + series);
    if (!acquisition.name.isEmpty()) {
      xml.writeAttribute("Name", clean(acquisition.name));
    }
    text("AcquisitionDate", acquisition.date);
    text("Description", (acquisition.description + "\n" + lines).trim());
    if (!acquisition.stage.isEmpty()) {
      xml.writeEmptyElement("StageLabel");
      attributes(acquisition.stage);
    }
    xml.writeStartElement("Pixels");
    xml.writeAttribute("ID", "Pixels:" + series);
    sizes(header);
    int channels = header.shape.channels() / header.samples;
    for (int channel = 0; channel < channels; channel++) {
      xml.writeEmptyElement("Channel");
      xml.writeAttribute("ID", "Channel:" + series + ":" + channel);
      xml.writeAttribute("SamplesPerPixel", Integer.toString(header.samples));
      attributes(channel(header.metadata, channel, channels));
    }
    xml.writeEmptyElement("TiffData");
    xml.writeAttribute("IFD", Integer.toString(page));
    xml.writeAttribute("PlaneCount", Integer.toString(header.pages()));
    planes(
        acquisition.planes,
        new DimensionOrder(
            DimensionOrder.IMAGEJ, channels, header.shape.slices(), header.shape.frames()));
    xml.writeEndElement();
    if (!acquisition.modulos.isEmpty()) {
      xml.writeEmptyElement("AnnotationRef");
      xml.writeAttribute("ID", "Annotation:" + series);
    }
    xml.writeEndElement();
  }

  /** With the colour of ImageJ's look-up table, where that is a ramp from black. */
  private static Map<String, String> channel(FileMetadata metadata, int index, int channels) {
    Map<String, String> channel = new TreeMap<>();
    if (index < metadata.acquisition.channels.size()) {
      channel.putAll(metadata.acquisition.channels.get(index));
    }
    List<byte[]> luts = metadata.records.getOrDefault(FileMetadata.LUTS, Collections.emptyList());
    byte[] lut = channels == 1 ? metadata.lut : index < luts.size() ? luts.get(index) : null;
    if (lut != null && lut.length == Palettes.ENTRIES && !Palettes.isGrey(lut)) {
      byte[] ramp = Palettes.ramp(Palettes.colour(lut, 255));
      if (IntStream.range(0, lut.length)
          .allMatch(i -> Math.abs((lut[i] & 0xff) - (ramp[i] & 0xff)) <= 1)) {
        channel.putIfAbsent("Color", Integer.toString(Palettes.colour(lut, 255)));
      }
    }
    return channel;
  }

  private void planes(List<Map<String, String>> planes, DimensionOrder order)
      throws XMLStreamException {
    for (int plane = 0; plane < planes.size(); plane++) {
      if (!planes.get(plane).isEmpty()) {
        xml.writeEmptyElement("Plane");
        int[] position = order.position(plane);
        for (int axis = 0; axis < 3; axis++) {
          xml.writeAttribute(
              "The" + DimensionOrder.IMAGEJ.charAt(axis), Integer.toString(position[axis]));
        }
        attributes(planes.get(plane));
      }
    }
  }

  private void sizes(Header header) throws XMLStreamException {
    xml.writeAttribute("DimensionOrder", "XYCZT");
    xml.writeAttribute("Type", header.type.omeName);
    xml.writeAttribute("BigEndian", "true");
    xml.writeAttribute("Interleaved", Boolean.toString(header.samples > 1));
    for (int axis = 0; axis < 5; axis++) {
      xml.writeAttribute(
          "Size" + "XYCZT".charAt(axis), Long.toString(header.shape.dimensions()[axis]));
    }
    Map<String, String> entries = header.metadata.entries;
    Map<String, String> values = new TreeMap<>(header.metadata.acquisition.pixels);
    double microns = Units.microns(entries.getOrDefault("unit", ""));
    double[] voxel = header.voxelSize();
    boolean depth = header.metadata.hasDepth && header.metadata.number("spacing", 0) != 0;
    for (int axis = 0; axis < (depth ? 3 : 2); axis++) {
      putPositive(values, "PhysicalSize" + "XYZ".charAt(axis), voxel[axis] * microns);
    }
    putPositive(values, "TimeIncrement", interval(header));
    attributes(values);
  }

  private static double interval(Header header) {
    return header.metadata.number("finterval", 0)
        * Units.seconds(header.metadata.entries.getOrDefault("tunit", "sec"));
  }

  /** In OME's default units, µm and seconds. An unknown size is NaN or 0, and is left out. */
  private static void putPositive(Map<String, String> values, String name, double value) {
    if (value > 0) {
      values.put(name, Double.toString(value));
    }
  }

  private void annotations(List<Header> headers) throws XMLStreamException {
    if (headers.stream().allMatch(header -> header.metadata.acquisition.modulos.isEmpty())) {
      return;
    }
    xml.writeStartElement("StructuredAnnotations");
    for (int series = 0; series < headers.size(); series++) {
      List<Modulo> modulos = headers.get(series).metadata.acquisition.modulos;
      if (!modulos.isEmpty()) {
        annotation(series, modulos);
      }
    }
    xml.writeEndElement();
  }

  private void annotation(int series, List<Modulo> modulos) throws XMLStreamException {
    xml.writeStartElement("XMLAnnotation");
    xml.writeAttribute("ID", "Annotation:" + series);
    xml.writeAttribute("Namespace", Schema.MODULO);
    xml.writeStartElement("Value");
    xml.writeStartElement("Modulo");
    xml.writeAttribute("namespace", "http://www.openmicroscopy.org/Schemas/Additions/2011-09");
    for (Modulo modulo : modulos) {
      xml.writeStartElement("ModuloAlong" + modulo.axis);
      attributes(modulo.attributes);
      for (String label : modulo.labels) {
        xml.writeStartElement("Label");
        xml.writeCharacters(clean(label));
        xml.writeEndElement();
      }
      xml.writeEndElement();
    }
    xml.writeEndElement();
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private void text(String element, String text) throws XMLStreamException {
    if (!text.isEmpty()) {
      xml.writeStartElement(element);
      xml.writeCharacters(clean(text));
      xml.writeEndElement();
    }
  }

  private void attributes(Map<String, String> values) throws XMLStreamException {
    for (Map.Entry<String, String> value : values.entrySet()) {
      xml.writeAttribute(value.getKey(), clean(value.getValue()));
    }
  }

  private static String clean(String text) {
    return NOT_XML.matcher(text).replaceAll(" ");
  }
}
