package tvpwl.io.tiff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.cli.Call;
import tvpwl.image.Quantity;
import tvpwl.image.Shape;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;

/** How OME-XML sorts pages into series. Each page is filled with its index. */
class OmeTest {
  @TempDir Path folder;

  private static String image(int channels, int frames, String data) {
    return ("<Image><Pixels DimensionOrder='XYCZT' SizeX='4' SizeY='2' SizeZ='1' SizeC='%d'"
            + " SizeT='%d'>%s</Pixels></Image>")
        .formatted(channels, frames, data);
  }

  private static String plane(int page, int channel, int frame, String file) {
    return ("<TiffData IFD='%d' FirstC='%d' FirstT='%d'><UUID FileName='%s'>urn:%4$s</UUID>"
            + "</TiffData>")
        .formatted(page, channel, frame, file);
  }

  private ImageFile open(int pages, String xml) throws IOException {
    return Formats.open(Forged.described(folder.resolve("a.ome.tif"), pages, xml));
  }

  @Test
  void interleavedPositionsOfARenamedFileComeApart() throws IOException {
    String first = image(1, 2, plane(0, 0, 0, "old") + plane(2, 0, 1, "old"));
    String second = image(1, 2, plane(1, 0, 0, "old") + plane(3, 0, 1, "old"));
    try (ImageFile file = open(4, "<OME>" + first + second + "</OME>")) {
      assertEquals(new Shape(4, 2, 1, 1, 2), file.headers().get(1).shape);
      assertEquals(List.of(0, 2), Forged.order(file, 0));
      assertEquals(List.of(1, 3), Forged.order(file, 1));
    }
  }

  @Test
  void oneFileOfASetGivesItsOwnPlanes() throws IOException {
    String data =
        plane(0, 0, 0, "b") + plane(1, 0, 1, "b") + plane(1, 1, 0, "a") + plane(0, 1, 1, "a");
    try (ImageFile file = open(2, "<OME UUID='urn:a'>" + image(2, 2, data) + "</OME>")) {
      assertEquals(new Shape(4, 2, 1, 1, 2), file.headers().get(0).shape);
      assertEquals(List.of(1, 0), Forged.order(file, 0));
      assertTrue(file.notices().get(0).contains("only its own"));
    }
  }

  @Test
  void aRunThatStopsWithinAFrameKeepsEveryPlaneInItsChannel() throws IOException {
    String data =
        "<Channel Name='a'/><Channel Name='b'/><TiffData FirstC='1' IFD='0' PlaneCount='6'/>";
    try (ImageFile file = open(6, "<OME>" + image(2, 9, data) + "</OME>")) {
      assertEquals(
          List.of(List.of(0), List.of(1, 2, 3, 4), List.of(5)),
          IntStream.range(0, 3).mapToObj(i -> Forged.order(file, i)).toList());
      assertEquals(new Shape(4, 2, 2, 1, 2), file.headers().get(1).shape);
      assertEquals("[b]", file.headers().get(0).metadata.acquisition.channels.toString());
    }
  }

  @Test
  void pagesThatTheXmlLeavesOutAreKept() throws IOException {
    try (ImageFile file = open(3, "<OME>" + image(1, 2, "<TiffData/>") + "</OME>")) {
      assertEquals(List.of(0, 1), Forged.order(file, 0));
      assertEquals(List.of(2), Forged.order(file, 1));
    }
  }

  @Test
  void pagesThatAreMissingAreAnError() {
    String xml =
        "<OME>" + image(1, 2_000_000_000, "<TiffData PlaneCount='2000000000'/>") + "</OME>";
    assertTrue(
        assertThrows(FileProblem.class, () -> open(3, xml)).getMessage().contains("3 pages"));
  }

  @Test
  void anyNumberOfEscapedCharactersOpensUnderJava25sLimits() throws IOException {
    String limit = "jdk.xml.totalEntitySizeLimit";
    String text = "<Description>" + "&lt;".repeat(120_000) + "</Description><Pixels";
    System.setProperty(limit, "100000");
    try (ImageFile file = open(1, "<OME>" + image(1, 1, "").replace("<Pixels", text) + "</OME>")) {
      assertEquals(120_000, file.headers().get(0).metadata.acquisition.description.length());
    } finally {
      System.clearProperty(limit);
    }
  }

  @Test
  void theMetadataOfASetMayBeInAnotherOfItsTiffs() throws IOException {
    String data =
        plane(0, 0, 0, "a.ome.tif")
            + plane(1, 1, 0, "a.ome.tif")
            + plane(0, 0, 1, "b.ome.tif")
            + plane(1, 1, 1, "b.ome.tif")
            + "<Plane TheC='1' TheZ='0' TheT='0' DeltaT='2'/><Plane TheC='1' TheZ='0' TheT='1' DeltaT='9'/>";
    Forged.described(folder.resolve("b.ome.tif"), 2, "<OME>" + image(2, 2, data) + "</OME>");
    try (ImageFile file = open(2, "<OME><BinaryOnly MetadataFile='../b.ome.tif'/></OME>")) {
      assertEquals(new Shape(4, 2, 2, 1, 1), file.headers().get(0).shape);
      assertEquals(
          Arrays.asList(null, Quantity.of(2, "s")),
          file.headers().get(0).metadata.acquisition.planes.stream()
              .map(plane -> plane.time)
              .toList());
      assertEquals(List.of(folder.resolve("b.ome.tif")), file.companions());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"missing.ome", "other.ome"})
  void aCompanionThatIsMissingOrAnothersIsNotUsed(String name) throws IOException {
    Files.writeString(
        folder.resolve("other.ome"),
        "<OME UUID='urn:other'>" + image(2, 1, "<TiffData/>") + "</OME>");
    try (ImageFile file =
        open(2, "<OME><BinaryOnly MetadataFile='" + name + "' UUID='urn:own'/></OME>")) {
      assertEquals(2, file.headers().get(0).shape.slices());
      assertTrue(file.notices().toString().contains("keep axes at xy"));
    }
  }

  @Test
  void valuesThatTheSchemaForbidsAreMendedOrLeftOut() throws IOException {
    String channel =
        "<Channel Name='a' Color='4278190335' EmissionWavelength='0' ExcitationWavelength='0,488' ExcitationWavelengthUnit='um' AcquisitionMode='Fancy' Gain='2'/>";
    try (ImageFile file = open(1, "<OME>" + image(1, 1, channel) + "</OME>")) {
      assertEquals(
          "[a -16776961 {ExcitationWavelength=0.488, ExcitationWavelengthUnit=µm}]",
          file.headers().get(0).metadata.acquisition.channels.toString());
    }
  }

  @Test
  void anExternalEntityIsNeverRead() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    String xml =
        "<!DOCTYPE OME [<!ENTITY e SYSTEM '"
            + other.toUri()
            + "'>]><OME>"
            + image(1, 1, "<TiffData><UUID>&e;</UUID></TiffData>")
            + "</OME>";
    String message = assertThrows(FileProblem.class, () -> open(1, xml)).getMessage();
    assertTrue(message.contains("DOCTYPE"), message);
    assertFalse(message.replace(folder.toString(), "").contains("private"));
  }

  @Test
  void axesCalibrationAndChannelNamesAreWrittenBack() throws IOException {
    Header header;
    try (ImageFile file = Formats.open(ReadingTest.FORMATS.resolve("u1-ctz.ome.tif"))) {
      header = file.headers().get(0);
    }
    Path copy = Rasters.save(folder.resolve("b.tif"), header, (x, y, z) -> z, (x, y, z) -> 20 + z);
    try (ImageFile file = Formats.open(copy)) {
      Header second = file.headers().get(1);
      assertEquals(header.shape, second.shape);
      assertEquals(IntStream.range(20, 32).boxed().toList(), Forged.order(file, 1));
      assertEquals(0.4, second.voxelSize()[2], 1e-12);
      assertEquals(0.5, Quantity.seconds(second.metadata.calibration.t));
      assertEquals("GFP", second.metadata.acquisition.channels.get(1).name);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Ym,1e30,Ys,1e24",
    "Mm,1e12,Ms,1e6",
    "Pm,1e21,Ps,1e15",
    "dam,1e7,das,10",
    "mm,1e3,ms,1e-3",
    "pm,1e-6,ps,1e-12",
    "ym,1e-18,as,1e-18",
    "Å,1e-4,min,60",
    "thou,25.4,h,3600",
    "ft,304800,d,86400"
  })
  void everyKindOfUnitKeepsItsSize(String length, double microns, String time, double seconds)
      throws IOException {
    String plane =
        "<Plane DeltaT='1' DeltaTUnit='%s' PositionY='1' PositionYUnit='%s'/>"
            .formatted(time, length);
    String steps =
        "PhysicalSizeX='1' PhysicalSizeXUnit='%s' TimeIncrement='1' TimeIncrementUnit='%s' SizeX"
            .formatted(length, time);
    try (ImageFile file = open(1, "<OME>" + image(1, 1, plane).replace("SizeX", steps) + "</OME>");
        ImageFile copy =
            Formats.open(
                Rasters.save(folder.resolve("b.ome.tif"), file.headers().get(0), (x, y, z) -> 0))) {
      Header header = copy.headers().get(0);
      assertEquals(1, Quantity.microns(header.metadata.calibration.x) / microns, 1e-12);
      assertEquals(1, Quantity.microns(header.position().y) / microns, 1e-12);
      assertEquals(1, Quantity.seconds(header.metadata.calibration.t) / seconds, 1e-12);
      assertEquals(
          1, Quantity.seconds(header.metadata.acquisition.planes.get(0).time) / seconds, 1e-12);
    }
  }

  @Test
  void aUnitThatIsNotKnownIsNamed() throws IOException {
    open(1, "<OME>" + image(1, 1, "<Plane PositionX='3' PositionXUnit='steps'/>") + "</OME>")
        .close();
    for (String output : List.of("b.tif", "b.ome.tif")) {
      Call.in(folder, "tv @a.ome.tif @" + output + " --sigma 1")
          .succeeds()
          .says("whose unit is not known");
    }
  }
}
