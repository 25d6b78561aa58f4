package tvpwl.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.cli.Call;
import tvpwl.image.Quantity;
import tvpwl.image.Shape;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.format.Formats;
import tvpwl.io.tiff.container.DirectoryWriter;
import tvpwl.io.tiff.container.Tag;

/** What microscopes' programs put in TIFF. Each page is filled with its index. */
class VendorTagsTest {
  @TempDir Path folder;

  private ImageFile open(int pages, ObjIntConsumer<DirectoryWriter> tags) throws IOException {
    return Formats.open(Forged.tagged(folder.resolve("a.tif"), pages, tags));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "34682|[Scan]~PixelWidth=3.4e-009~PixelHeight=3.4e-009|0.0034",
        "34683|<FeiImage><pixelWidth unit='m' unitPrefixPower='1'>2E-10</pixelWidth></FeiImage>|0.0002",
        "34118|0~AP_PIXEL_SIZE~Pixel Size = 8 nm~AP_IMAGE_PIXEL_SIZE~Image Pixel Size = 1.5 µm|1.5",
        "34118|0~DP_IMAGE_STORE~Store resolution = 2048 * 1536~AP_PIXEL_SIZE~Pixel Size = 800 pm|0.0004"
      })
  void electronMicroscopesGiveTheirPixelSize(int tag, String text, double microns)
      throws IOException {
    byte[] latin1 = text.replace("~", "\r\n").getBytes(StandardCharsets.ISO_8859_1);
    try (ImageFile file = open(1, (directory, page) -> directory.bytes(tag, latin1))) {
      FileMetadata metadata = file.headers().get(0).metadata;
      assertEquals(microns, Quantity.microns(metadata.calibration.y), 1e-12);
      assertEquals("micron", metadata.calibration.unit());
      assertTrue(metadata.info.contains(text.replace('~', '\n')), metadata.info);
    }
  }

  @Test
  void metaMorphsOwnTagGivesThePixelSize() throws IOException {
    // The pixels start at 8, and here hold the fraction 645/1000 and the unit.
    byte[] data =
        ByteBuffer.allocate(40)
            .putInt(645)
            .putInt(1000)
            .putInt(4)
            .put(new byte[] {'u', 'm', 0, 'e'})
            .putInt(3)
            .putInt(1)
            .putInt(4)
            .putInt(8)
            .putInt(6)
            .putInt(16)
            .array();
    Path path =
        Forged.write(
            folder.resolve("a.tif"),
            data,
            1,
            new int[] {40, 1, 8, 1},
            first -> first.ints(Tag.METAMORPH, 24));
    // The tag counts three pairs, which start at 24.
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(path));
    Files.write(path, bytes.putInt(bytes.limit() - 12, 3).array());
    try (ImageFile file = Formats.open(path)) {
      assertEquals(0.645, file.headers().get(0).metadata.calibration.x.value);
    }
  }

  private static String metaSeries(String state, String channel, double z, int second) {
    String properties =
        "spatial-calibration-state=%s|spatial-calibration-x=0.65|spatial-calibration-y=0.65|spatial-calibration-units=um|_IllumSetting_=%s|z-position=%s|acquisition-time-local=20240105 %02d:%02d:%02d.250"
            .formatted(state, channel, z, second / 3600, second / 60 % 60, second % 60);
    return "<MetaData>"
        + properties.replaceAll(
            "([^=|]+)=([^|]*)\\|?", "<prop id=\"$1\" type=\"string\" value=\"$2\"/>\n")
        + "</MetaData>";
  }

  @Test
  void metaSeriesPagesAreSortedByWhatTheySay() throws IOException {
    try (ImageFile file =
        open(
            8,
            (directory, page) ->
                directory.text(
                    Tag.DESCRIPTION,
                    metaSeries(
                        "on",
                        page / 2 % 2 == 0 ? "DAPI" : "GFP",
                        10 + page % 2 * 0.5,
                        2 * page)))) {
      Header header = file.headers().get(0);
      assertEquals(new Shape(4, 2, 2, 2, 2), header.shape);
      assertEquals(List.of(0, 2, 1, 3, 4, 6, 5, 7), Forged.order(file, 0));
      assertArrayEquals(new double[] {0.65, 0.65, 0.5}, header.voxelSize());
      assertEquals("GFP", header.metadata.acquisition.channels.get(1).name);
      assertEquals(Quantity.of(4, "s"), header.metadata.acquisition.planes.get(1).time);
      assertEquals(Quantity.of(10, "µm"), header.metadata.acquisition.planes.get(1).position.z);
    }
  }

  @Test
  void aCalibrationThatIsSwitchedOffIsNone() throws IOException {
    try (ImageFile file =
        open(
            3,
            (directory, page) ->
                directory.text(Tag.DESCRIPTION, metaSeries("off", "GFP", 1, page)))) {
      assertEquals(3, file.headers().get(0).shape.frames());
      assertNull(file.headers().get(0).metadata.calibration.x);
    }
  }

  @Test
  void microManagersPagesAreSortedWithoutTheirOmeXml() throws IOException {
    String json =
        "{\"PositionName\":\"Pos%d\",\"ChannelIndex\":%d,\"SliceIndex\":0,\"PixelSizeUm\":0.2,\"ElapsedTime-ms\":%d}";
    try (ImageFile file =
        open(
            8,
            (directory, page) ->
                directory.text(
                    Tag.MICRO_MANAGER, json.formatted(page / 2 % 2, page % 2, 500 * page)))) {
      Header second = file.headers().get(1);
      assertEquals(new Shape(4, 2, 2, 1, 2), second.shape);
      assertEquals(List.of(2, 3, 6, 7), Forged.order(file, 1));
      assertEquals("Pos1", second.metadata.acquisition.name);
      assertEquals(Quantity.of(3.5, "s"), second.metadata.acquisition.planes.get(3).time);
      assertEquals(0.2, second.metadata.calibration.x.value);
    }
  }

  @Test
  void aTagThatIsNotCarriedIsNamed() throws IOException {
    Forged.tagged(folder.resolve("a.tif"), 1, (directory, page) -> directory.ints(65001, 1));
    Call.in(folder, "tv @a.tif @b.tif --sigma 1")
        .succeeds()
        .says("Not carried into the result: TIFF tag 65001.");
  }

  private static String extents(ImageFile file) {
    return file.headers().stream()
        .map(
            header ->
                header.shape.channels()
                    + "c"
                    + header.shape.slices()
                    + "z"
                    + header.shape.frames()
                    + "t")
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "0 1 2 3,1,1c4z1t,false",
    "3 2 1 3 2 1,1,1c3z2t,false",
    "0 1 2 0 1 2 0 1,1,1c3z2t 1c2z1t,false",
    "0 0.02 0.04 0.06,600,1c1z4t,false",
    "0 0.3 0.35 0.9,600,1c1z4t,true",
    "0 0.02 -0.01 -0.03 0.01,1,1c1z5t,false",
    "0 2 1 0.5 3,600,1c1z5t,false",
    "0 0.02 0.04 0.06,1,1c1z4t,true",
    "0 1 2 3,600,1c4z1t,true",
    "0 1 3 7,1,1c4z1t,true",
    "0 1 2 0 1 0 1 2,1,1c1z8t,true",
    "NaN NaN NaN,1,1c3z1t,true",
    "NaN NaN NaN,600,1c1z3t,false"
  })
  void focusAndTimesTellSlicesFromFramesOrTheGuessIsNamed(
      String focus, int interval, String extents, boolean guess) throws IOException {
    String[] z = focus.split(" ");
    try (ImageFile file =
        open(
            z.length,
            (directory, page) ->
                directory.text(
                    Tag.DESCRIPTION,
                    metaSeries("on", "GFP", Double.parseDouble(z[page]), page * interval)))) {
      assertEquals(extents, extents(file));
      assertEquals(guess, file.headers().get(0).metadata.unsorted);
      assertEquals(guess, file.notices().toString().contains("is a guess"));
    }
  }

  /** Each page is given by its channel, slice and frame; "-" leaves an index out. */
  @ParameterizedTest
  @CsvSource({
    "010 000 011 001,1c2z2t,1 0 3 2,false",
    "000 001 010 011,1c2z2t,0 2 1 3,false",
    "000 010 100 110 001 011 101,2c2z1t 1c2z1t 1c1z1t,0 2 1 3,false",
    "000 100 001 002 102 003,1c1z4t 1c1z2t,0 2 3 5,false",
    "00- 01- 00- 01- 00-,1c2z2t 1c1z1t,0 1 2 3,false",
    "0-0 0-0 0-1 0-1,1c2z2t,0 1 2 3,false",
    "000 000 001,1c3z1t,0 1 2,true",
    "0-- 0-- 0--,1c3z1t,0 1 2,true"
  })
  void indicesAreFollowed(String indices, String extents, String order, boolean guess)
      throws IOException {
    String json =
        "{\"ChannelIndex\":%c,\"SliceIndex\":%c,\"FrameIndex\":%c,\"Channel\":\"a\\\"\\u00b5\"}";
    String[] at = indices.split(" ");
    try (ImageFile file =
        open(
            at.length,
            (directory, page) ->
                directory.text(
                    Tag.MICRO_MANAGER,
                    json.formatted(at[page].charAt(0), at[page].charAt(1), at[page].charAt(2))))) {
      assertEquals(extents, extents(file));
      assertEquals(order, Forged.order(file, 0).toString().replaceAll("[\\[\\],]", ""));
      assertEquals(guess, file.headers().get(0).metadata.unsorted);
      assertTrue(
          file.headers().get(0).metadata.acquisition.channels.stream()
              .allMatch(channel -> channel.name.equals("a\"µ")));
    }
  }

  @Test
  void pagesNamesBecomeTheirLabels() throws IOException {
    try (ImageFile file =
        open(2, (directory, page) -> directory.text(Tag.PAGE_NAME, "Dye " + page))) {
      assertEquals(
          List.of("Dye 0", "Dye 1"), file.headers().get(0).metadata.texts(FileMetadata.LABELS));
    }
  }
}
