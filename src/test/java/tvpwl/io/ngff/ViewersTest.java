package tvpwl.io.ngff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.cli.Call;
import tvpwl.image.Shape;
import tvpwl.io.Channel;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.Palettes;
import tvpwl.io.PixelType;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;
import tvpwl.io.zarr.Json;
import tvpwl.testing.Picture;

/** What a viewer needs to open a store, and to show its channels well. */
class ViewersTest {
  private static final String OPTIONS = " --sigma 5 --weight 1";

  @TempDir Path folder;

  private Call denoise(String input, String output) {
    return Call.in(folder, "tv @" + input + " @" + output + OPTIONS).succeeds();
  }

  private List<JsonObject> channels(int series) {
    return Omero.channels(new NgffStore(folder.resolve("o.zarr")).images.get(series).attributes);
  }

  private List<String> ofEachChannel(String key) {
    return channels(0).stream().map(channel -> Json.text(channel, key, "none")).toList();
  }

  private List<Double> window(int series, int channel) {
    JsonObject window = Json.object(channels(series).get(channel), "window");
    return List.of(window.get("start").getAsDouble(), window.get("end").getAsDouble());
  }

  private static Header header(int channels, PixelType type) {
    return Header.of(new Shape(50, 40, channels, 1, 1), type);
  }

  private void save(String name, Header header) throws IOException {
    Rasters.save(folder.resolve(name), header, (x, y, z) -> x + y);
  }

  /** The brightest spots are in the first and last slices, and in parts of their own. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void windowsReachFromTheDarkestPixelToTheBrightestSpot(boolean inParts) throws IOException {
    Rasters.save(
        folder.resolve("in.ome.tif"),
        Header.of(new Shape(600, 16, 2, 3, 1), PixelType.UINT16),
        (x, y, z) -> y == 7 && x == 9 && z == 0 ? 4000 : y == 7 && x == 500 && z == 5 ? 3000 : 100,
        (x, y, z) -> 50 + x + z);
    if (inParts) {
      Call.in(folder, "volume plan tv @in.ome.tif @o.zarr --part-size 256,16,1" + OPTIONS)
          .succeeds();
      for (String step : List.of("work @o.zarr --shard 1/2", "work @o.zarr", "finish @o.zarr")) {
        Call.in(folder, "volume " + step).succeeds();
      }
    } else {
      denoise("in.ome.tif", "o.zarr");
    }

    assertTrue(window(0, 0).get(1) > 3900 && window(0, 1).get(1) > 2900, channels(0).toString());
    for (int series = 0; series < 2; series++) {
      Picture result = Rasters.read(folder.resolve("o.zarr"), series);
      for (int c = 0; c < 2; c++) {
        int channel = c;
        float[] values =
            Picture.of(600, 16, 3, (x, y, z) -> result.at(x, y, 2 * z + channel)).pixels();
        Arrays.sort(values);
        assertEquals(
            List.of((double) values[0], (double) values[values.length - 1]), window(series, c));
      }
    }
  }

  @Test
  void aFlatOrEmptyChannelGetsAWindowThatAViewerAccepts() throws IOException {
    Rasters.save(
        folder.resolve("in.tif"),
        header(2, PixelType.FLOAT32),
        (x, y, z) -> z == 0 ? 7 : Double.NaN);
    denoise("in.tif", "o.zarr");

    assertEquals(List.of(0.0, 7.0), window(0, 0));
    assertEquals(List.of(0.0, 1.0), window(0, 1));
  }

  @Test
  void channelsWithoutColoursGetImageJsAndNoNameIsMadeUp() throws IOException {
    Header header = header(3, PixelType.UINT16);
    List.of("DAPI", "GFP", "")
        .forEach(name -> header.metadata.acquisition.channels.add(Channel.named(name)));
    save("in.ome.tif", header);
    denoise("in.ome.tif", "o.zarr");

    assertEquals(List.of("FF0000", "00FF00", "0000FF"), ofEachChannel("color"));
    assertEquals(List.of("DAPI", "GFP", "none"), ofEachChannel("label"));
  }

  @Test
  void imageJsDisplayRangesAndColoursAreKept() throws IOException {
    Header header = header(2, PixelType.UINT16);
    ByteBuffer ranges =
        ByteBuffer.allocate(32).putDouble(0).putDouble(500).putDouble(9).putDouble(60);
    header.metadata.records.put(FileMetadata.RANGES, List.of(ranges.array()));
    header.metadata.setLuts(List.of(Palettes.ramp(0x00ffffff), Palettes.ramp(-1)));
    save("in.tif", header);
    Call call = denoise("in.tif", "o.zarr");

    assertEquals(List.of(0.0, 500.0), window(0, 0));
    assertEquals(List.of(9.0, 60.0), window(0, 1));
    assertEquals(List.of("00FFFF", "FFFFFF"), ofEachChannel("color"));
    assertFalse(call.err().contains("Not carried"), call.err());
  }

  @Test
  void aSignedImagesDisplayRangeKeepsItsMeaningThereAndBack() throws IOException {
    Header header = header(1, PixelType.INT16);
    header.metadata.entries.put("min", "32758.0");
    header.metadata.entries.put("max", "32868.0");
    save("in.tif", header);
    denoise("in.tif", "o.zarr");
    denoise("o.zarr", "back.tif");

    assertEquals(List.of(-10.0, 100.0), window(0, 0));
    try (ImageFile back = Formats.open(folder.resolve("back.tif"))) {
      assertEquals(32758, back.headers().get(0).metadata.number("min", 0));
    }
  }

  @ParameterizedTest
  @CsvSource({"UINT16,1,uint16,0.4", "UINT8,3,uint8,0.5", "SHIFTED_INT16,1,int16,0.4"})
  void severalSeriesAreListedInOmeXml(PixelType type, int samples, String name, String version)
      throws IOException {
    Header header = new Header(new Shape(50, 40, 3, 1, 1), type, samples, new FileMetadata());
    Rasters.save(folder.resolve("in.ome.tif"), header, (x, y, z) -> x, (x, y, z) -> y);
    denoise("in.ome.tif", "o.zarr --zarr-version " + version);

    String xml = Files.readString(folder.resolve("o.zarr/OME/METADATA.ome.xml"));
    String image =
        "<Image ID=\"Image:%d\".*? Type=\""
            + name
            + "\".*?(<Channel [^>]*SamplesPerPixel=\"1\"[^>]*>){3}"
            + "<MetadataOnly/></Pixels></Image>";
    assertTrue(xml.matches("(?s).*" + image.formatted(0) + image.formatted(1) + "</OME>"), xml);
  }
}
