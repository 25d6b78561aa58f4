package tvpwl.io.ngff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.cli.Call;
import tvpwl.image.Quantity;
import tvpwl.image.Shape;
import tvpwl.io.AtomicFolder;
import tvpwl.io.Channel;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.PixelType;
import tvpwl.io.Position;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;
import tvpwl.io.zarr.ChunkCache;
import tvpwl.io.zarr.Json;
import tvpwl.io.zarr.Node;
import tvpwl.io.zarr.ZarrArray;
import tvpwl.testing.Picture;

/** OME-Zarr, through the command line. */
class NgffTest {
  private static final Picture NOISY = Picture.scene(261, 37, 20).map(v -> v + 200).noisy(10, 1);

  @TempDir Path folder;

  private Call call(String line) {
    return Call.in(folder, line);
  }

  private float[] pixels(String name, int series) throws IOException {
    return Rasters.read(folder.resolve(name), series).pixels();
  }

  private static JsonObject json(String text) {
    return JsonParser.parseString(text).getAsJsonObject();
  }

  @BeforeEach
  void saveInput() throws IOException {
    Header header = Header.of(new Shape(261, 37, 2, 5, 2), PixelType.UINT16);
    header.metadata.calibration.setMicrons(0.5, 0.5, 1);
    header.metadata.calibration.setSeconds(30);
    header.metadata.acquisition.stage = new Position(Quantity.of(100, "µm"), null, null);
    header.metadata.acquisition.channels.addAll(List.of(Channel.named("DAPI"), Channel.named("α")));
    Rasters.save(folder.resolve("in.ome.tif"), header, NOISY::at);
  }

  @ParameterizedTest
  @CsvSource({"0.4,same", "0.5,same", "0.5,float"})
  void aStoreGivesAndTakesWhatATiffDoes(String version, String type) throws IOException {
    String options = " --axes xyz --output-type " + type;
    call("tvpwl @in.ome.tif @a.zarr --removed --zarr-version " + version + options).succeeds();
    call("tvpwl @in.ome.tif @a.tif --removed" + options).succeeds();
    assertArrayEquals(pixels("a.tif", 0), pixels("a.zarr", 0));
    assertArrayEquals(pixels("a_removed.tif", 0), pixels("a_removed.zarr", 0));

    // A result in floats has next to no noise, and the tolerance is a share of the noise.
    call("tv @a.zarr @b.zarr --weight 3 --axes xyz --max-iterations 200").succeeds();
    call("tv @b.zarr @c.ome.tif --weight 3 --max-iterations 200").succeeds();
    assertEquals(version.equals("0.5"), Files.exists(folder.resolve("b.zarr/zarr.json")));
    try (ImageFile back = Formats.open(folder.resolve("c.ome.tif"))) {
      Header header = back.headers().get(0);
      assertEquals(new Shape(261, 37, 2, 5, 2), header.shape);
      assertArrayEquals(new double[] {0.5, 0.5, 1}, header.voxelSize());
      assertEquals(30, Quantity.seconds(header.metadata.calibration.t));
      assertEquals(100, Quantity.microns(header.position().x));
      assertEquals("α", header.metadata.acquisition.channels.get(1).name);
      assertTrue(header.metadata.info.contains("method = TVpwL"), header.metadata.info);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.4", "0.5"})
  void eachLevelHoldsMeansAndLiesOverTheFullImage(String version) {
    call("tv @in.ome.tif @a.zarr --weight 1 --output-type float --zarr-version " + version)
        .succeeds();
    NgffImage image = new NgffStore(folder.resolve("a.zarr")).images.get(0);

    assertEquals(3, image.levels.size());
    JsonObject top = image.levels.get(2);
    assertArrayEquals(new double[] {30, 1, 2, 2, 2}, image.transform(top, "scale"));
    assertArrayEquals(new double[] {0, 0, 0.5, 0.75, 100.75}, image.transform(top, "translation"));
    Picture fine = level(image, 1, new Shape(131, 19, 2, 5, 2));
    Picture coarse = level(image, 2, new Shape(66, 10, 2, 3, 2));
    // Plane 3 is the second channel of the second slice, which spans slices 2 and 3: planes 5 and
    // 7.
    Picture cell = Picture.of(2, 2, 2, (x, y, z) -> fine.at(8 + x, 6 + y, 5 + 2 * z));
    assertEquals(cell.mean(), coarse.at(4, 3, 3), 1e-3);
    assertEquals(fine.at(130, 18, 8), coarse.at(65, 9, 4), "the corner has one pixel");
    JsonObject settings = Json.object(Json.object(image.attributes, "tvpwl"), "settings");
    assertEquals("TV", settings.get("TVpwL_method").getAsString());
    for (JsonObject channel : Json.objects(Json.object(image.attributes, "omero"), "channels")) {
      assertTrue(Json.object(channel, "window").get("end").getAsDouble() > 200);
    }
  }

  private static Picture level(NgffImage image, int index, Shape shape) {
    return Rasters.read(
        new ChunkRaster(
            shape, PixelType.FLOAT32, image.array(index), image.dimensions, new ChunkCache()));
  }

  /** A plate of one well, whose one field has labels. */
  private Node savePlate() throws IOException {
    Node plate = Node.toWrite(folder.resolve("plates/p.zarr"), 2);
    plate.writeGroup(json("{plate: {wells: [{path: 'B/2'}], name: 'screen'}, lab: 'ours'}"));
    plate.child("B").writeGroup(new JsonObject());
    plate.child("B/2").writeGroup(json("{well: {images: [{path: '0'}]}}"));
    call("tv @in.ome.tif @plates/p.zarr/B/2/0.zarr --weight 1").succeeds();
    Files.move(plate.child("B/2/0.zarr").folder, plate.child("B/2/0").folder);
    plate.child("B/2/0/labels").writeGroup(json("{labels: ['cells']}"));
    Node cells = plate.child("B/2/0/labels/cells");
    cells.writeGroup(
        json(
            "{'image-label': {}, multiscales: [{datasets: [{path: '0'}], axes: [{name: 'z'}, {name: 'y'}, {name: 'x'}]}]}"));
    ZarrArray.open(Node.toRead(Path.of("src/test/resources/zarr/lz4")))
        .copyTo(cells.child("0"), Json.array());
    return plate;
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.4", "0.5"})
  void aBatchKeepsAPlatesLayoutAndCopiesItsLabels(String version) throws IOException {
    Node plate = savePlate();
    String batch = "batch tv @plates @out --weight 9 --zarr-version " + version;
    call(batch).succeeds().says("1 denoised");

    NgffStore out = new NgffStore(folder.resolve("out/p.zarr"));
    assertEquals("B/2/0", out.images.get(0).path);
    assertEquals("ours", out.groups.get("").get("lab").getAsString());
    assertEquals("screen", Json.object(out.groups.get(""), "plate").get("name").getAsString());
    String labels = "B/2/0/labels/cells";
    assertTrue(Attributes.read(out.root.at(labels)).has("image-label"));
    assertArrayEquals(
        new ChunkCache().get(ZarrArray.open(plate.child(labels + "/0")), new int[3]),
        new ChunkCache().get(ZarrArray.open(out.root.at(labels + "/0")), new int[3]));
    call("tv @plates/p.zarr/" + labels + " @no.tif").fails(1, "never denoised");

    call(batch).succeeds().says("0 denoised, 1 already done");
    Files.delete(plate.folder.resolve("B/2/0/0/0/0/0/0/0"));
    call(batch).succeeds().says("1 denoised");
    call("batch tv @plates @tiffs --weight 9 --output-format tiff").succeeds().says("labels");
    assertArrayEquals(pixels("out/p.zarr", 0), pixels("tiffs/p.zarr.tif", 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Space", " space", "spatial"})
  void anAxisOfAMisspeltTypeGoesByItsName(String type) throws IOException {
    call("tv @in.ome.tif @a.zarr --weight 1").succeeds();
    Path path = folder.resolve("a.zarr/.zattrs");
    Files.writeString(path, Files.readString(path).replaceFirst("space", type));

    try (ImageFile image = Formats.open(folder.resolve("a.zarr"))) {
      assertEquals(new Shape(261, 37, 2, 5, 2), image.headers().get(0).shape);
    }
  }

  @Test
  void severalSeriesGetTheLayoutOfBioformats2raw() throws IOException {
    Header header = Header.of(new Shape(40, 30, 1, 1, 1), PixelType.UINT8);
    Rasters.save(folder.resolve("two.ome.tif"), header, (x, y, z) -> x, (x, y, z) -> y);
    call("tv @two.ome.tif @two.zarr").succeeds();

    assertArrayEquals(pixels("two.ome.tif", 1), pixels("two.zarr", 1));
    assertTrue(Node.toRead(folder.resolve("two.zarr")).attributes().has(Attributes.LAYOUT));
  }

  @Test
  void overwriteReplacesOnlyAStoreThatIsNoInput() throws IOException {
    call("tv @in.ome.tif @a.zarr --weight 1").succeeds();
    Files.copy(folder.resolve("in.ome.tif"), folder.resolve("a.zarr/inside.tif"));
    Files.writeString(Files.createDirectory(folder.resolve("notes.zarr")).resolve("a.txt"), "mine");
    List<String> before = Rasters.list(folder);

    call("tv @in.ome.tif @a.zarr").fails(2, "add --overwrite");
    call("tv @in.ome.tif @notes.zarr --overwrite").fails(1, "is no Zarr store");
    call("tv @a.zarr @a.zarr --overwrite").fails(2, "is an input");
    call("tv @a.zarr @a.zarr/b.zarr --overwrite").fails(2, "is an input");
    call("tv @a.zarr/inside.tif @a.zarr --overwrite").fails(2, "is an input");
    assertEquals(before, Rasters.list(folder));

    call("tv @in.ome.tif @a.zarr --weight 1 --overwrite").succeeds();
    assertFalse(Files.exists(folder.resolve("a.zarr/inside.tif")));
  }

  @Test
  void aDamagedChunkIsNamedAndLeavesNoOutput() throws IOException {
    call("tv @in.ome.tif @a.zarr --weight 1").succeeds();
    Path chunk = folder.resolve("a.zarr/0/1/1/0/0/2");
    Files.writeString(chunk, "not a frame of Blosc at all");
    List<Path> before = AtomicFolder.list(folder);

    call("tv @a.zarr @b.zarr --weight 1").fails(1, chunk.toString());
    assertEquals(before, AtomicFolder.list(folder));
  }

  @ParameterizedTest
  @CsvSource({
    ".zattrs,\"0.4\",\"0.3\",is OME-Zarr 0.3",
    ".zattrs,\"path\": \"1\",\"path\": \"../1\",does not stay inside",
    ".zattrs,multiscales,unfinished,holds no OME-Zarr image",
    ".zattrs,\"time\",\"space\",has the axes",
    "0/.zarray,261,2000000,the limits are"
  })
  void otherMetadataAreRefusedByName(String file, String old, String changed, String words)
      throws IOException {
    call("tv @in.ome.tif @a.zarr --weight 1").succeeds();
    Path path = folder.resolve("a.zarr").resolve(file);
    Files.writeString(path, Files.readString(path).replace(old, changed));

    call("noise @a.zarr").fails(1, words);
  }
}
