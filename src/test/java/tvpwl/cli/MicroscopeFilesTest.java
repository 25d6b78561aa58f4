package tvpwl.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeout;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.image.Quantity;
import tvpwl.image.Shape;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.PixelType;
import tvpwl.io.Plane;
import tvpwl.io.Position;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;
import tvpwl.testing.Picture;

/** Generated files that imitate what real programs write, taken through the command line. */
class MicroscopeFilesTest {
  private static final Path FILES = Path.of("src/test/resources/microscopes").toAbsolutePath();

  @TempDir Path folder;

  private Call run(String name, String output, String... options) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "tv",
                FILES.resolve(name).toString(),
                folder.resolve(output).toString(),
                "--sigma",
                "20",
                "--weight",
                "20"));
    words.addAll(List.of(options));
    return Call.of(words);
  }

  private Header header(String output) throws IOException {
    try (ImageFile file = Formats.open(folder.resolve(output))) {
      return file.headers().get(0);
    }
  }

  private Header result(String name, String output) throws IOException {
    run(name, output).succeeds();
    return header(output);
  }

  /** The planes, from 0, in which the result a.tif differs from the input. */
  private List<Integer> changed(String name) throws IOException {
    Picture before = Rasters.read(FILES.resolve(name), 0);
    float[] after = Rasters.read(folder.resolve("a.tif"), 0).pixels();
    return IntStream.range(0, after.length)
        .filter(i -> after[i] != before.pixels()[i])
        .mapToObj(i -> i / before.width() / before.height())
        .distinct()
        .toList();
  }

  @Test
  void scanImagesChannelsPeriodAndHeaderAreKept() throws IOException {
    run("scanimage-two-channels.tif", "a.tif").succeeds();
    ImagePlus image = IJ.openImage(folder + "/a.tif");
    assertArrayEquals(new int[] {128, 128, 2, 1, 6}, image.getDimensions());
    assertEquals(0.033, image.getCalibration().frameInterval);
    assertTrue(image.getInfoProperty().contains("SI.hChannels.channelSave = [1;2]"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"palette-with-marks.tif", "palette-short.tif"})
  void greyDataKeepsItsLookUpTable(String name) throws IOException {
    try (ImageFile input = Formats.open(FILES.resolve(name))) {
      assertEquals(768, input.headers().get(0).metadata.lut.length);
      assertArrayEquals(input.headers().get(0).metadata.lut, result(name, "a.tif").metadata.lut);
    }
  }

  @ParameterizedTest
  @CsvSource({"fei-pixel-size.tif,0.0034", "pixels-per-cm.tif,0.65"})
  void thePixelSizeReachesEveryFormat(String name, double microns) throws IOException {
    for (String output : List.of("a.tif", "a.ome.tif", "a.png")) {
      assertEquals(microns, result(name, output).voxelSize()[0], microns * 1e-5, output);
    }
    assertEquals("micron", IJ.openImage(folder + "/a.tif").getCalibration().getUnit());
  }

  @ParameterizedTest
  @CsvSource({"planes.ome.tif,60.0,100.0", "times-and-info.ome.tif,9.375,"})
  void planesKeepTheirTimesAndPositions(String name, double time, Double x) throws IOException {
    Plane third = result(name, "a.ome.tif").metadata.acquisition.planes.get(2);
    assertEquals(time, third.time.value);
    assertEquals(x, third.position.x == null ? null : third.position.x.value);
    run(name, "a.tif").says("name an .ome.tif");
  }

  @Test
  void lifetimeBinsAreKeptAndNeverMix() throws IOException {
    Header header = result("lifetime-bins.ome.tif", "a.ome.tif");
    assertEquals("[4 lifetime steps along T]", header.metadata.acquisition.modulos.toString());
    Rasters.save(
        folder.resolve("b.ome.tif"),
        header,
        (x, y, t) -> 100 * (t % 4) + 50 + (t / 4 == 1 ? 9 : 0));
    Call.in(folder, "tv @b.ome.tif @c.tif --axes xyt --sigma 9 --weight 900 --output-type float")
        .succeeds();
    Picture flat = Picture.of(32, 32, 12, (x, y, t) -> 100 * (t % 4) + 53);
    assertArrayEquals(flat.pixels(), Rasters.read(folder.resolve("c.tif"), 0).pixels(), 0.5f);
  }

  @Test
  void aChannelAndAFrameHaveAllTheirBins() throws IOException {
    run("lifetime-bins.ome.tif", "a.tif", "--channels", "1", "--frames", "2").succeeds();
    assertEquals(List.of(4, 5, 6, 7), changed("lifetime-bins.ome.tif"));
  }

  @ParameterizedTest
  @CsvSource({"in_0.ome.tif,DAPI", "in_1.ome.tif,GFP"})
  void oneFileOfASetKeepsItsChannelsName(String name, String channel) throws IOException {
    assertEquals(
        "[" + channel + "]", result(name, "a.ome.tif").metadata.acquisition.channels.toString());
    assertEquals(List.of(channel), result(name, "a.tif").metadata.texts(FileMetadata.LABELS));
  }

  @Test
  void aCompanionGivesTheAxes() throws IOException {
    assertEquals(new Shape(32, 32, 2, 3, 1), result("s.ome.tif", "a.tif").shape);
  }

  @Test
  void withoutItNoNoteAdvisesToJoinThePlanes() throws IOException {
    Files.copy(FILES.resolve("s.ome.tif"), folder.resolve("s.ome.tif"));
    Call call =
        Call.in(folder, "tv @s.ome.tif @a.tif --axes xyt")
            .succeeds()
            .says("s.companion.ome")
            .says("no t axis");
    assertFalse(call.err().contains("xyz"), call.err());
  }

  @ParameterizedTest
  @CsvSource({"false,xyz", "true,xy"})
  void automaticAxesJoinOnlySlicesThatAreKnownToBelongTogether(boolean unsorted, String axes)
      throws IOException {
    Header header = Header.of(new Shape(64, 48, 1, 6, 1), PixelType.UINT16);
    header.metadata.unsorted = unsorted;
    Picture scene = Picture.scene(64, 48, 1);
    Rasters.save(
        folder.resolve("b.tif"),
        header,
        Picture.of(64, 48, 6, (x, y, z) -> 200 + scene.at(x, y, 0)).noisy(10, 1)::at);
    assertEquals(!unsorted, Call.in(folder, "tv @b.tif @c.tif").succeeds().err().contains("xyz"));
    Call.in(folder, "tv @b.tif @a.tif --axes auto").succeeds();
    assertTrue(header("a.tif").metadata.info.contains("TVpwL_axes = " + axes + "\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"no-z-spacing.ome.tif", "roi-five-slices.tif"})
  void anUnknownSpacingStaysUnknown(String name) throws IOException {
    run(name, "a.tif").succeeds();
    Call.in(folder, "tv @a.tif @b.ome.tif --sigma 1").succeeds();
    assertFalse(
        Files.readString(folder.resolve("b.ome.tif"), StandardCharsets.ISO_8859_1)
            .contains("PhysicalSizeZ"));
    Header header = header("b.ome.tif");
    assertEquals(header.voxelSize()[0], header.voxelSize()[2]);
  }

  @Test
  void deepColourIsLabelledByItsColours() throws IOException {
    assertEquals(
        List.of("Red", "Green", "Blue"),
        result("rgb48-one-label.tif", "a.tif").metadata.texts(FileMetadata.LABELS));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rgba16.tif", "rgba-planar.tif"})
  void alphaIsCopied(String name) throws IOException {
    assertEquals("{3}", result(name, "a.tif").metadata.alpha.toString());
    assertEquals(List.of(0, 1, 2), changed(name));
  }

  @ParameterizedTest
  @CsvSource({"cmyk.tif,CMYK", "lab.tif,CIE Lab"})
  void otherColourSpacesAreRefusedByName(String name, String space) {
    run(name, "a.tif").fails(1, "holds " + space);
  }

  @Test
  void whiteIsZeroLooksTheSameAsPng() throws IOException {
    assertTrue(result("white-is-zero.tif", "a.tif").metadata.whiteIsZero);
    run("white-is-zero.tif", "a.png").succeeds().says("inverted");
    BufferedImage png = ImageIO.read(folder.resolve("a.png").toFile());
    assertArrayEquals(
        Rasters.read(folder.resolve("a.tif"), 0).map(value -> 255 - value).pixels(),
        png.getRaster().getPixels(0, 0, 64, 48, (float[]) null));
  }

  @Test
  void theOrientationIsKeptOrMissed() throws IOException {
    assertEquals(6, result("orientation-6.tif", "a.tif").metadata.orientation);
    run("orientation-6.tif", "a.png").says("orientation");
  }

  @Test
  void absentTilesAreZero() throws IOException {
    Picture read = Rasters.read(FILES.resolve("sparse-tiles.tif"), 0);
    assertTrue(read.at(31, 63, 0) > 0);
    assertArrayEquals(
        new float[32 * 32],
        Picture.of(32, 32, 1, (x, y, z) -> read.at(32 + x, 32 + y, 0)).pixels());
  }

  @Test
  void aRoiChangesOnlyTheSliceInItsName() throws IOException {
    run("roi-five-slices.tif", "a.tif", "--roi", FILES + "/roi-slice-in-name.zip").succeeds();
    assertEquals(List.of(2), changed("roi-five-slices.tif"));
  }

  @Test
  void anEndlessShapeIsIgnored() throws IOException {
    assertEquals(new Shape(24, 24, 1, 1, 1), result("endless-shape.tif", "a.tif").shape);
  }

  @Test
  void aMovieWhoseFocusDriftsIsAMovie() throws IOException {
    Header header = result("focus-drift.tif", "a.tif");
    assertEquals(new Shape(64, 64, 1, 1, 6), header.shape);
    assertEquals(600, Quantity.seconds(header.metadata.calibration.t));
    assertFalse(header.metadata.unsorted);
  }

  @Test
  void anAbortedVolumeIsKeptAndNamed() throws IOException {
    run("aborted-volumes.tif", "a.tif")
        .succeeds()
        .says("2 slices by 1 frame")
        .says("Rest from frame 3");
    try (ImageFile file = Formats.open(folder.resolve("a.tif"))) {
      assertEquals(
          List.of(new Shape(64, 64, 1, 3, 2), new Shape(64, 64, 1, 2, 1)),
          file.headers().stream().map(header -> header.shape).toList());
      assertTrue(file.headers().get(1).metadata.acquisition.name.startsWith("Rest from frame 3"));
      assertEquals(2, file.headers().get(1).voxelSize()[2]);
    }
  }

  @Test
  void aChannelHasAllTheBinsThatAreStoredAsChannels() throws IOException {
    run("lifetime-in-channels.ome.tif", "a.tif", "--channels", "2").succeeds();
    assertEquals(List.of(4, 5, 6, 7), changed("lifetime-in-channels.ome.tif"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.tif", "a.ome.tif"})
  void positionsAndStepsKeepTheirUnits(String output) throws IOException {
    Position position = result("stage-position.tif", output).position();
    assertEquals("1234.5 µm, -20.0 µm, 7.0 µm", position.toString());
    Header rare = result("rare-units.ome.tif", "b" + output);
    assertEquals(2e5, Quantity.microns(rare.metadata.calibration.y), 1e-6);
    assertEquals(0.05, Quantity.seconds(rare.metadata.calibration.t));
  }

  @Test
  void textTagsReachTheInfo() throws IOException {
    String info = result("document-name.tif", "a.tif").metadata.info;
    assertTrue(
        info.lines()
            .toList()
            .containsAll(
                List.of(
                    "DocumentName: Mouse 17 left cortex", "PageName: DAPI", "HostComputer: rig3")),
        info);
  }

  @Test
  void aPngsScaleIsKeptOrNamed() throws IOException {
    assertEquals(0.65, result("scale-chunk.png", "a.tif").voxelSize()[1], 1e-9);
    run("coarse-pixels.png", "b.tif").succeeds().says("pixel size of 25.0 µm");
    Header coarse = Header.of(new Shape(8, 8, 1, 1, 1), PixelType.UINT8);
    coarse.metadata.calibration.setMicrons(25, 40, 0);
    Rasters.save(folder.resolve("c.png"), coarse, (x, y, z) -> x);
    assertArrayEquals(coarse.voxelSize(), header("c.png").voxelSize(), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"damaged-header.png", "damaged-scale.png"})
  void aFlippedBitInAPngsHeaderIsFound(String name) throws IOException {
    run(name, "a.tif").fails(1, "checksum");
    assertEquals(List.of(), Rasters.list(folder));
  }

  @Test
  void annotationColoursLeaveAPaletteGrey() throws IOException {
    run("palette-many-marks.tif", "a.tif").succeeds().says("stray colours");
    assertEquals(1, header("a.tif").shape.channels());
    assertEquals((byte) 255, header("a.tif").metadata.lut[27]);
  }

  @Test
  void zstandardWithAWideWindowIsRead() throws IOException {
    double sum = 0;
    for (float value : Rasters.read(FILES.resolve("zstd-level-20.tif"), 0).pixels()) {
      sum += value;
    }
    assertEquals(8946487.0, sum);
  }

  @Test
  void aHugeSparseFileIsReadWithoutFillingIt() {
    try (ImageFile file = Formats.open(FILES.resolve("all-tiles-absent.tif"))) {
      float[][] corner = {{1, 1}};
      assertTimeout(Duration.ofSeconds(20), () -> file.raster(0).read(0, 131070, 131071, corner));
      assertArrayEquals(new float[2], corner[0]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.tif", "a.ome.tif"})
  void aChannelsNameCannotPoseAsOurKeys(String output) {
    run("newline-in-name.ome.tif", output).succeeds();
    ImagePlus image = IJ.openImage(folder + "/" + output);
    for (int channel = 1; channel <= 2; channel++) {
      image.setSlice(channel);
      assertEquals("20", image.getStringProperty("TVpwL_c1_sigma"));
      assertTrue(image.getStringProperty("TVpwL_macro").startsWith("run(\"TV Denoise...\""));
    }
  }

  @Test
  void norCanALabelOrTheInfo() throws IOException {
    Header header = Header.of(new Shape(16, 16, 1, 2, 1), PixelType.UINT8);
    header.metadata.info = "See TVpwL_c1_sigma: 7";
    header.metadata.putTexts(FileMetadata.LABELS, new String[] {"a\nTVpwL_c1_sigma = 8", "b"});
    Rasters.save(folder.resolve("a.tif"), header, (x, y, z) -> x);
    Call.in(folder, "tv @a.tif @b.tif --sigma 2 --weight 1").succeeds();
    assertEquals("2", IJ.openImage(folder + "/b.tif").getStringProperty("TVpwL_c1_sigma"));
    assertTrue(header("b.tif").metadata.info.startsWith("See TVpwL_input_c1_sigma: 7\n"));
  }
}
