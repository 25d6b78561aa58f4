package tvpwl.io.ome;

import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import tvpwl.image.Shape;
import tvpwl.image.Units;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;

/** Internal. Describes series that follow each other in one TIFF file as OME-XML. */
public final class OmeWriter {
  private final XMLStreamWriter xml;

  private OmeWriter(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static String describe(List<Header> headers, List<String> infoLines) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("OME");
      xml.writeDefaultNamespace("http://www.openmicroscopy.org/Schemas/OME/2016-06");
      xml.writeAttribute("Creator", "TVpwL Denoise");
      int page = 0;
      for (int series = 0; series < headers.size(); series++) {
        new OmeWriter(xml).image(series, headers.get(series), infoLines.get(series), page);
        page += headers.get(series).pages();
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("A string can always be written", e);
    }
    return text.toString();
  }

  private void image(int series, Header header, String info, int page) throws XMLStreamException {
    FileMetadata metadata = header.metadata;
    xml.writeStartElement("Image");
    xml.writeAttribute("ID", "Image:" + series);
    xml.writeAttribute("Name", metadata.name.isEmpty() ? "Series " + (series + 1) : metadata.name);
    xml.writeStartElement("Description");
    xml.writeCharacters(info.replaceAll("[\\p{Cntrl}&&[^\n]]", " "));
    xml.writeEndElement();
    if (!metadata.omeStage.isEmpty()) {
      xml.writeEmptyElement("StageLabel");
      attributes(metadata.omeStage);
    }
    xml.writeStartElement("Pixels");
    xml.writeAttribute("ID", "Pixels:" + series);
    sizes(header);
    int channels = header.shape.channels() / header.samples;
    for (int channel = 0; channel < channels; channel++) {
      xml.writeEmptyElement("Channel");
      xml.writeAttribute("ID", "Channel:" + series + ":" + channel);
      xml.writeAttribute("SamplesPerPixel", Integer.toString(header.samples));
      if (metadata.omeChannels.size() == channels) {
        attributes(metadata.omeChannels.get(channel));
      }
    }
    xml.writeEmptyElement("TiffData");
    xml.writeAttribute("IFD", Integer.toString(page));
    xml.writeAttribute("PlaneCount", Integer.toString(header.pages()));
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private void sizes(Header header) throws XMLStreamException {
    Shape shape = header.shape;
    xml.writeAttribute("DimensionOrder", "XYCZT");
    xml.writeAttribute("Type", header.type.omeName);
    xml.writeAttribute("BigEndian", "true");
    xml.writeAttribute("Interleaved", Boolean.toString(header.samples > 1));
    for (int axis = 0; axis < 5; axis++) {
      xml.writeAttribute("Size" + "XYCZT".charAt(axis), Long.toString(shape.dimensions()[axis]));
    }
    Map<String, String> entries = header.metadata.entries;
    double microns = Units.microns(entries.getOrDefault("unit", ""));
    double[] voxel = header.voxelSize();
    for (int axis = 0; axis < (header.hasSliceSpacing() ? 3 : 2); axis++) {
      positive("PhysicalSize" + "XYZ".charAt(axis), voxel[axis] * microns);
    }
    double seconds = Units.seconds(entries.getOrDefault("tunit", "sec"));
    positive("TimeIncrement", header.metadata.number("finterval", 0) * seconds);
  }

  /** In OME's default units, µm and seconds. An unknown size is NaN or 0, and is left out. */
  private void positive(String name, double value) throws XMLStreamException {
    if (value > 0) {
      xml.writeAttribute(name, Double.toString(value));
    }
  }

  private void attributes(Map<String, String> values) throws XMLStreamException {
    for (Map.Entry<String, String> value : values.entrySet()) {
      xml.writeAttribute(value.getKey(), value.getValue());
    }
  }
}
