package tvpwl.io.ngff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.cli.Call;
import tvpwl.filerun.Fingerprint;
import tvpwl.filerun.volume.Volume;
import tvpwl.io.AtomicFolder;
import tvpwl.io.FileProblem;
import tvpwl.io.Rasters;
import tvpwl.io.zarr.Json;
import tvpwl.io.zarr.Node;
import tvpwl.job.option.Shard;
import tvpwl.testing.Links;

/** Stores that are unusual, damaged or changed are read right, or refused by name. */
class OddStoresTest {
  private static final String ARRAY =
      """
      {"zarr_format": 2, "shape": [2, 40, 40], "chunks": [1, 40, 40], "dtype": "|u1",
       "compressor": null, "fill_value": 0, "order": "C", "dimension_separator": "/"}""";
  private static final String IMAGE =
      """
      {"multiscales": [{"version": "0.4", "axes": [{"name": "z"}, {"name": "y"}, {"name": "x"}],
       "datasets": [{"path": "0", "coordinateTransformations":
         [{"type": "scale", "scale": [1, 1, 1]}]}]}]}""";
  private static final String PLAN = "volume plan tv @in.zarr @out.zarr --part-size 20,40,1";

  @TempDir Path folder;

  private Call call(String line) {
    return Call.in(folder, line);
  }

  private Call denoise() {
    return call("tv @in.zarr @out.zarr");
  }

  private void write(String name, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), content);
  }

  private void write(String name, String text) throws IOException {
    write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  private byte[] read(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  private void edit(String name, String old, String replacement) throws IOException {
    String text = Files.readString(folder.resolve(name));
    assertTrue(text.contains(old), text);
    write(name, text.replace(old, replacement));
  }

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    return bytes;
  }

  private void group(String name, String attributes) throws IOException {
    write(name + "/.zgroup", "{\"zarr_format\": 2}");
    write(name + "/.zattrs", attributes);
  }

  private void image(String name) throws IOException {
    group(name, IMAGE);
    write(name + "/0/.zarray", ARRAY);
    write(name + "/0/0/0/0", noise(1600));
    write(name + "/0/1/0/0", noise(1600));
  }

  private void plate(String wellPath) throws IOException {
    group("in.zarr", "{\"plate\": {\"wells\": [{\"path\": \"" + wellPath + "\"}]}}");
    group("in.zarr/A", "{}");
    group("in.zarr/A/1", "{\"well\": {\"images\": [{\"path\": \"0\"}]}}");
    image("in.zarr/A/1/0");
  }

  /** One plane of Zarr v3, with more text among the fields of its group and of its array. */
  private void imageV3(String groupFields, String arrayFields) throws IOException {
    write(
        "in.zarr/zarr.json",
        "{zarr_format: 3, node_type: group, %s attributes: {ome: %s}}"
            .formatted(groupFields, IMAGE.replace("0.4", "0.5")));
    write(
        "in.zarr/0/zarr.json",
        """
        {zarr_format: 3, node_type: array, shape: [1, 40, 40], data_type: uint8, fill_value: 0, %s
         chunk_grid: {name: regular, configuration: {chunk_shape: [1, 40, 40]}},
         chunk_key_encoding: {name: default}, codecs: [{name: bytes}]}"""
            .formatted(arrayFields));
    write("in.zarr/0/c/0/0/0", noise(1600));
  }

  @Test
  void unknownFieldIsRefusedUnlessItMayBeIgnored() throws IOException {
    String field = "'example.offset': {name: 'example.offset'},";
    imageV3("", field);
    denoise().fails(1, "\"example.offset\"");
    imageV3(field, "");
    denoise().fails(1, "\"example.offset\"");
    String optional = "'example.note': {must_understand: false},";
    imageV3(optional + "consolidated_metadata: null,", optional);
    denoise().succeeds();
  }

  @Test
  void bareNamesStandForCodecsAndKeyEncodings() throws IOException {
    imageV3("", "");
    float[] pixels = Rasters.read(folder.resolve("in.zarr"), 0).pixels();
    edit("in.zarr/0/zarr.json", "{name: default}", "default");
    edit("in.zarr/0/zarr.json", "{name: bytes}", "bytes, crc32c");
    CRC32C sum = new CRC32C();
    sum.update(noise(1600));
    ByteBuffer chunk = ByteBuffer.allocate(1604).order(ByteOrder.LITTLE_ENDIAN);
    write("in.zarr/0/c/0/0/0", chunk.put(noise(1600)).putInt((int) sum.getValue()).array());

    assertArrayEquals(pixels, Rasters.read(folder.resolve("in.zarr"), 0).pixels());
  }

  @Test
  void aPlatesFirstImageGetsAWindowThatSuitsTheBrightest() throws IOException {
    plate("A/1");
    group("in.zarr/A/1", "{well: {images: [{path: '0'}, {path: '1'}]}}");
    for (int field = 0; field < 2; field++) {
      String flat =
          ARRAY.replace("|u1", "<u2").replace("value\": 0", "value\": " + (10 + 890 * field));
      group("in.zarr/A/1/" + field, IMAGE);
      AtomicFolder.delete(folder.resolve("in.zarr/A/1/" + field + "/0"));
      write("in.zarr/A/1/" + field + "/0/.zarray", flat);
    }
    call("tv @in.zarr @out.zarr --sigma 1 --weight 1").succeeds();

    JsonObject first = new NgffStore(folder.resolve("out.zarr")).images.get(0).attributes;
    assertEquals(900, Json.object(Omero.channels(first).get(0), "window").get("end").getAsInt());
  }

  @Test
  void plateKeepsItsOwnVersionNumber() throws IOException {
    plate("A/1");
    edit("in.zarr/.zattrs", "\"wells\"", "\"version\": \"0.4\", \"wells\"");
    call("tv @in.zarr @new.zarr --zarr-version 0.5").succeeds();
    call("tv @new.zarr @out.zarr").succeeds();

    JsonObject top = Attributes.read(Node.toRead(folder.resolve("out.zarr")));
    assertEquals("0.5", Json.text(Json.object(top, "plate"), "version", "none"));
  }

  @ParameterizedTest
  @CsvSource({"same,int16 float uint8", "float,float float float"})
  void xmlStatesTheTypesOfTheArrays(String outputType, String expected) throws IOException {
    group("in.zarr", "{\"bioformats2raw.layout\": 3}");
    String[][] types = {{"int8", "|i1"}, {"uint32", "<u4"}, {"uint8", "|u1"}};
    String image = "<Image><Pixels PixelType='int8' Type='%s' SizeX='40'/></Image>";
    for (int series = 0; series < types.length; series++) {
      group("in.zarr/" + series, IMAGE);
      write("in.zarr/" + series + "/0/.zarray", ARRAY.replace("|u1", types[series][1]));
    }
    write("in.zarr/OME/METADATA.ome.xml", image.repeat(3).formatted("int8", "uint32", "uint8"));
    call("tv @in.zarr @out.zarr --sigma 1 --weight 1 --output-type " + outputType).succeeds();

    List<String> stored =
        new NgffStore(folder.resolve("out.zarr"))
            .images.stream().map(one -> one.full.spec.type.replace("float32", "float")).toList();
    assertEquals(expected, String.join(" ", stored));
    assertEquals(
        image.repeat(3).formatted(stored.toArray()),
        Files.readString(folder.resolve("out.zarr/OME/METADATA.ome.xml")));
  }

  @Test
  void imageKeepsAsManyLevelsAsItsLabelsWhereItsStepsAreTooSteepToFollow() throws IOException {
    String small = "{path: '1', coordinateTransformations: [{type: scale, scale: [1, 16, 16]}]}";
    for (String name : List.of("in.zarr", "in.zarr/labels/cells")) {
      group(name, IMAGE.replace("[1, 1, 1]}]}", "[1, 1, 1]}]}, " + small));
      write(name + "/0/.zarray", ARRAY.replace("[2, 40, 40]", "[1, 64, 320]"));
      write(name + "/1/.zarray", ARRAY.replace("[2, 40, 40]", "[1, 4, 20]"));
    }
    group("in.zarr/labels", "{\"labels\": [\"cells\"]}");
    call("tv @in.zarr @out.zarr --sigma 1 --weight 1").succeeds();

    assertEquals(2, new NgffStore(folder.resolve("out.zarr")).images.get(0).levels.size());
  }

  @Test
  void nestedChunksAreFoundWithoutASeparator() throws IOException {
    image("in.zarr");
    call("tv @in.zarr @stated.zarr").succeeds();
    edit("in.zarr/0/.zarray", ", \"dimension_separator\": \"/\"", "");
    denoise().succeeds();
    assertArrayEquals(read("stated.zarr/0/0/0/0"), read("out.zarr/0/0/0/0"));
  }

  @Test
  void wrongSeparatorGivesNoBlackImage() throws IOException {
    image("in.zarr");
    edit("in.zarr/0/.zarray", "\"/\"", "\".\"");
    denoise().fails(1, "separator");
    AtomicFolder.delete(folder.resolve("in.zarr/0"));
    write("in.zarr/0/.zarray", ARRAY);
    write("in.zarr/0/0.0.0", noise(1600));
    denoise().fails(1, "separator");
  }

  @ParameterizedTest
  @ValueSource(strings = {"A/1/", "A//1"})
  void wellWithSpareSlashesIsNotCoveredByItsInput(String path) throws IOException {
    plate(path);
    denoise().succeeds();
    call("tv @in.zarr/A/1/0 @alone.zarr").succeeds();
    assertArrayEquals(read("alone.zarr/0/0/0/0"), read("out.zarr/A/1/0/0/0/0/0"));
  }

  @Test
  void unlistedImageDoesNotPassForDenoised() throws IOException {
    plate("A/1");
    image("in.zarr/A/1/1");
    denoise().succeeds().says("which the store does not list");
    assertFalse(Files.exists(folder.resolve("out.zarr/A/1/1")));
  }

  @Test
  void labelsThatDoNotSaySoAreCopiedAndNeverDenoised() throws IOException {
    image("in.zarr");
    group("in.zarr/labels", "{\"labels\": [\"cells\"]}");
    image("in.zarr/labels/cells");
    write("in.zarr/labels/large.bin", noise(2_500_000));
    call("tv @in.zarr/labels/cells @out.zarr").fails(1, "never denoised");
    denoise().succeeds();
    assertArrayEquals(noise(1600), read("out.zarr/labels/cells/0/1/0/0"));
    assertArrayEquals(noise(2_500_000), read("out.zarr/labels/large.bin"));
  }

  @Test
  void absurdLabelsAreNotConverted() throws IOException {
    image("in.zarr");
    image("in.zarr/labels/cells");
    edit("in.zarr/labels/cells/0/.zarray", "[2, 40, 40]", "[2000000000, 2000000000, 40]");
    call("tv @in.zarr @out.zarr --zarr-version 0.5").fails(1, "too many to convert");
  }

  @Test
  void tableThatLosesItsTextIsNamed() throws IOException {
    image("in.zarr");
    write("in.zarr/tables/nuclei/names/.zarray", ARRAY.replace("|u1", "|O"));
    call("tv @in.zarr @out.zarr --zarr-version 0.5").succeeds().says("arrays in nuclei");
  }

  @Test
  void linksCarryNothingFromOutsideIntoTheResult() throws IOException {
    image("in.zarr");
    write("private/notes.txt", "private");
    Links.symbolic(folder.resolve("in.zarr/tables"), folder.resolve("private"));
    Links.symbolic(folder.resolve("in.zarr/notes"), folder.resolve("private/notes.txt"));
    denoise().succeeds().says("the link notes").says("the link tables");
    assertFalse(Files.exists(folder.resolve("out.zarr/notes")));

    image("in.zarr/labels/cells");
    Files.move(folder.resolve("in.zarr/notes"), folder.resolve("in.zarr/labels/cells/0/1/0/1"));
    call("tv @in.zarr @other.zarr").fails(1, "leads out of the store");
  }

  @Test
  void unknownTransformationIsRefused() throws IOException {
    image("in.zarr");
    edit("in.zarr/.zattrs", "[1, 1, 1]}", "[1, 1, 1]}, {\"type\": \"affine\"}");
    denoise().fails(1, "\"affine\"");
  }

  @Test
  void tiffSaysThatItLosesAMirroredAxis() throws IOException {
    image("in.zarr");
    edit("in.zarr/.zattrs", "[1, 1, 1]", "[1, -2, 2]");
    call("tv @in.zarr @out.tif").succeeds().says("runs backwards");
  }

  @Test
  void smallLevelDoesNotPassForTheImage() throws IOException {
    image("in.zarr");
    write("in.zarr/1/.zarray", ARRAY.replace("[2, 40, 40]", "[2, 80, 80]"));
    edit("in.zarr/.zattrs", "[1, 1, 1]}]}", "[1, 2, 2]}]}, {\"path\": \"1\"}");
    denoise().fails(1, "not its largest");
  }

  @Test
  void absurdSizesGetNoPlan() throws IOException {
    image("in.zarr");
    edit("in.zarr/0/.zarray", "[2, 40, 40]", "[1000000, 1000000, 1000000]");
    call(PLAN).fails(1, "the limits are");
    write("in.zarr/0/.zarray", ARRAY.replace("[2, 40, 40]", "[1000000, 40, 40]"));
    edit("in.zarr/.zattrs", "\"z\"", "\"c\"");
    call(PLAN).fails(1, "the limits are");
  }

  @Test
  void errorNamesTheStoreAndNoHiddenFile() throws IOException {
    image("in.zarr");
    call("tv @in.zarr @absent/out.zarr").fails(1, "out.zarr cannot be written");
  }

  @Test
  void batchWritesIntoNoInputStore() throws IOException {
    image("all/in.zarr");
    call("batch tv @all @all/in.zarr/out").fails(2, "never changed");
    assertFalse(Files.exists(folder.resolve("all/in.zarr/out")));
  }

  @Test
  void planSaysWhatItAssumes() throws IOException {
    image("in.zarr");
    edit("in.zarr/0/.zarray", "|u1", "|i1");
    call(PLAN + " --axes xyz").succeeds().says("the result is int16").says("no slice spacing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.4", "0.5"})
  void lostFileMakesItsPartMissing(String version) throws IOException {
    image("in.zarr");
    call(PLAN + " --zarr-version " + version).succeeds();
    call("volume work @out.zarr").succeeds();
    String file = version.equals("0.4") ? "out.zarr/0/1/0/1" : "out.zarr/0/c/1/0/1";
    byte[] before = read(file);
    Files.delete(folder.resolve(file));
    Call finish = call("volume finish @out.zarr").says("Missing: part 3 ");
    assertEquals(1, finish.status());
    call("volume work @out.zarr").succeeds().says("1 denoised, 3 already done");
    assertArrayEquals(before, read(file));
    call("volume finish @out.zarr").succeeds();
  }

  @Test
  void taskOfAnEarlierPlanCannotWriteIntoTheNewOne() throws IOException {
    image("in.zarr");
    call(PLAN).succeeds();
    try (Volume old = new Volume(folder.resolve("out.zarr"), 1, line -> {})) {
      call(PLAN + " --strength 2 --overwrite").succeeds();
      assertThrows(FileProblem.class, () -> old.work(new Shard(Map.of())));
    }
    call("volume work @out.zarr").succeeds().says("4 denoised");
  }

  @Test
  void fileManagersLitterIsNoChange() throws IOException {
    image("in.zarr");
    call(PLAN).succeeds();
    write("in.zarr/.DS_Store", "view");
    call("volume work @out.zarr").succeeds();
  }

  @Test
  void everyChunkOfAnUnevenStoreIsInItsFingerprint() throws IOException {
    for (int i = 0; i < 30; i++) {
      Files.createDirectories(folder.resolve("a" + i));
      Files.createDirectories(folder.resolve("z/a" + i));
      Files.createDirectories(folder.resolve("z/z/a" + i));
      write("z/z/z/" + i, "chunk");
    }
    for (int i = 0; i < 30; i++) {
      String before = Fingerprint.of(folder);
      Files.setLastModifiedTime(folder.resolve("z/z/z/" + i), FileTime.fromMillis(1000));
      assertNotEquals(before, Fingerprint.of(folder));
    }
  }

  @Test
  void closingTwiceLeavesTheNextWritersFolder() {
    AtomicFolder first = new AtomicFolder(folder.resolve("out.zarr"));
    first.close();
    try (AtomicFolder second = new AtomicFolder(folder.resolve("out.zarr"))) {
      first.close();
      assertTrue(Files.isDirectory(second.draft()));
    }
  }
}
