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
import tvpwl.image.Calibration;
import tvpwl.image.Quantity;
import tvpwl.io.Acquisition;
import tvpwl.io.Channel;
import tvpwl.io.DimensionOrder;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;
import tvpwl.io.Modulo;
import tvpwl.io.Palettes;
import tvpwl.io.Plane;
import tvpwl.wording.Provenance;

/** Internal. Describes the series of a TIFF file or of a store as OME-XML. */
public final class OmeWriter {
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\x20-\\x7e\\xa0-\\ud7ff\\ue000-\\ufffd\\x{10000}-\\x{10ffff}]");

  private final XMLStreamWriter xml;

  private final boolean tiff;

  private OmeWriter(XMLStreamWriter xml, boolean tiff) {
    this.xml = xml;
    this.tiff = tiff;
  }

  /** For series that follow each other in a TIFF file. Each one's description gains its lines. */
  public static String describe(List<Header> headers, List<String> lines) {
    return document(headers, lines, true);
  }

  /** As {@link #describe}, for pixels that lie in the arrays of OME-Zarr. */
  public static String describeStore(List<Header> headers, List<String> lines) {
    return document(headers, lines, false);
  }

  private static String document(List<Header> headers, List<String> lines, boolean tiff) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("OME");
      xml.writeDefaultNamespace(Schema.NAMESPACE);
      xml.writeAttribute("Creator", OmeDocument.CREATOR);
      OmeWriter writer = new OmeWriter(xml, tiff);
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
    Calibration calibration = header.metadata.calibration;
    List<String> lost = new ArrayList<>();
    String unit = calibration.unit().trim();
    if (!putVoxel(header, new Schema(new TreeMap<>()))) {
      lost.add("OME's pixel size, as \"" + unit + "\" is no known length");
    }
    if (calibration.t != null && Double.isNaN(Quantity.seconds(calibration.t))) {
      lost.add("OME's frame interval, as \"" + calibration.t.unit + "\" is no known time");
    }
    if (header.impliesSliceSpacing()) {
      lost.add("OME's slice spacing, as ImageJ's files do not tell 1 " + unit + " from unknown");
    }
    return lost;
  }

  /** Whether OME has a unit for each time and position. */
  public static boolean hasUnitsFor(Acquisition acquisition) {
    Schema trial = new Schema(new TreeMap<>());
    return trial.putPosition("", acquisition.stage)
        && acquisition.planes.stream().allMatch(trial::putPlane);
  }

  private void image(int series, Header header, String lines, int page) throws XMLStreamException {
    Acquisition acquisition = header.metadata.acquisition;
    xml.writeStartElement("Image");
    xml.writeAttribute("ID", "Image:" + series);
    if (!acquisition.name.isEmpty()) {
      xml.writeAttribute("Name", clean(acquisition.name));
    }
    text("AcquisitionDate", acquisition.date);
    text("Description", Provenance.append(acquisition.description, lines).trim());
    if (!acquisition.stage.isEmpty() || !acquisition.stageName.isEmpty()) {
      xml.writeEmptyElement("StageLabel");
      Map<String, String> stage = new TreeMap<>();
      stage.put("Name", acquisition.stageName);
      new Schema(stage).putPosition("", acquisition.stage);
      attributes(stage);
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
    xml.writeEmptyElement(tiff ? "TiffData" : "MetadataOnly");
    if (tiff) {
      xml.writeAttribute("IFD", Integer.toString(page));
      xml.writeAttribute("PlaneCount", Integer.toString(header.pages()));
    }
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
      Channel known = metadata.acquisition.channels.get(index);
      channel.putAll(known.optics);
      if (!known.name.isEmpty()) {
        channel.put("Name", known.name);
      }
      if (known.colour != null) {
        channel.put("Color", known.colour.toString());
      }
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

  private void planes(List<Plane> planes, DimensionOrder order) throws XMLStreamException {
    for (int plane = 0; plane < planes.size(); plane++) {
      if (!planes.get(plane).isEmpty()) {
        xml.writeEmptyElement("Plane");
        int[] position = order.position(plane);
        for (int axis = 0; axis < 3; axis++) {
          xml.writeAttribute(
              "The" + DimensionOrder.IMAGEJ.charAt(axis), Integer.toString(position[axis]));
        }
        Map<String, String> values = new TreeMap<>();
        new Schema(values).putPlane(planes.get(plane));
        attributes(values);
      }
    }
  }

  private void sizes(Header header) throws XMLStreamException {
    xml.writeAttribute("DimensionOrder", tiff ? "XYCZT" : "XYZCT");
    xml.writeAttribute("Type", header.type.omeName);
    xml.writeAttribute("BigEndian", Boolean.toString(tiff));
    xml.writeAttribute("Interleaved", Boolean.toString(header.samples > 1));
    for (int axis = 0; axis < 5; axis++) {
      xml.writeAttribute(
          "Size" + "XYCZT".charAt(axis), Long.toString(header.shape.dimensions()[axis]));
    }
    Map<String, String> values = new TreeMap<>();
    if (header.metadata.acquisition.significantBits > 0) {
      values.put("SignificantBits", Integer.toString(header.metadata.acquisition.significantBits));
    }
    Schema schema = new Schema(values);
    putVoxel(header, schema);
    schema.putTime(
        "TimeIncrement", Quantity.step(Quantity.seconds(header.metadata.calibration.t), "s"));
    attributes(values);
  }

  /** Lengths go in µm. False if a side was left out for its unit. */
  private static boolean putVoxel(Header header, Schema schema) {
    Calibration calibration = header.metadata.calibration;
    // ImageJ's word for no scale.
    boolean unscaled =
        calibration.unit().trim().matches("(?i)|pixels?") && header.voxelSize()[0] == 1;
    Quantity[] sides = {calibration.x, calibration.y, calibration.z};
    boolean all = true;
    for (int axis = 0; axis < sides.length; axis++) {
      Quantity microns = Quantity.step(Quantity.microns(sides[axis]), "µm");
      if (microns != null || !unscaled) {
        all &=
            schema.putLength(
                "PhysicalSize" + "XYZ".charAt(axis), microns == null ? sides[axis] : microns, "µm");
      }
    }
    return all;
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
