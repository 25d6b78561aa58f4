package tvpwl.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.image.Shape;
import tvpwl.io.Header;
import tvpwl.io.PixelType;
import tvpwl.io.Rasters;
import tvpwl.testing.Links;
import tvpwl.testing.Picture;
import tvpwl.wording.Provenance;

/** The verbs on one file. */
class CommandLineTest {
  private static final Picture CLEAN = Picture.scene(64, 48, 2).map(value -> value + 200);
  private static final Picture NOISY = CLEAN.noisy(10, 1).map(Math::rint);

  @TempDir Path folder;

  @BeforeEach
  void saveInput() throws IOException {
    Rasters.save(folder.resolve("in.tif"), NOISY);
  }

  private Call call(String line) {
    return Call.in(folder, line);
  }

  private Picture read(String name) throws IOException {
    return Rasters.read(folder.resolve(name), 0);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void eachMethodGivesTheApisPixels(Method method) throws IOException {
    Call call =
        call(
            method.name().toLowerCase(Locale.ROOT)
                + " @in.tif @out.TIFF --sigma=10 --output-type FLOAT --strength 1,5");
    assertEquals(10, call.succeeds().figure("sigma", 2));
    assertArrayEquals(
        NOISY.denoised(Settings.builder(method).sigma(10).strength(1.5)).pixels(),
        Picture.read(folder.resolve("out.TIFF")).pixels());
    assertTrue(IJ.openImage(folder + "/out.TIFF").getInfoProperty().contains("strength=1,5"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "denoise @in.tif @out.tif | 2 | is no verb",
        "tv @in.tif | 2 | OUT is missing",
        "tv @in.tif @out.tif sigma=3 | 2 | \"sigma=3\" is one word too many",
        "tv @in.tif @out.tif --sigmas 3 | 2 | --sigmas is not an option of tv",
        "tv @in.tif @out.tif -sigma 3 | 2 | two dashes",
        "tv @in.tif @out.tif --beta 3 | 2 | --beta is not an option of tv",
        "tv @in.tif @out.tif --sigma | 2 | --sigma needs a value",
        "tv @in.tif @out.tif --sigma --overwrite | 2 | --sigma needs a value",
        "tv @in.tif @out.tif --sigma= | 2 | --sigma has an empty value",
        "tv @in.tif @out.tif --sigma abc | 2 | --sigma must be a number",
        "tv @in.tif @out.tif --sigma -1 | 2 | --sigma must",
        "tv @in.tif @out.tif --sigma 1 --sigma 2 | 2 | twice",
        "tv @in.tif @out.tif --max-iterations 1,000 | 2 | --max-iterations is ambiguous",
        "tv @in.tif @out.tif --slices 3 | 2 | --slices",
        "tv @in.tif @out.jpg | 2 | no known format",
        "tv @in.tif @out.png | 2 | out.png cannot hold this result",
        "tv @in.tif @./in.tif --overwrite | 2 | is an input",
        "tvpwl @in.tif @out.tif --gamma overtv | 2 | a number or an image",
        "tvpwl @in.tif @out.tif --gamma -1 | 2 | --gamma must",
        "tv @none.tif @out.tif | 1 | none.tif cannot be read: no such file",
        "tv @in.tif @no/out.tif | 1 | out.tif cannot be written: no such file or folder",
        "tv @in.tif @out.tif --roi @in.tif | 1 | is not a whole ImageJ .roi",
        "compare @in.tif @new --reference @none.tif | 1 | none.tif",
        "batch @ @out | 2 | needs its method",
        "batch tv @ @out --shard 2/2 | 2 | --shard must be I/N",
        "batch tv @ @. | 2 | is the input folder",
        "batch tv @none @out | 1 | is not a folder",
        "batch tv @ @out --filter *.png | 1 | whose name matches"
      })
  void aBadCallGetsOneLineAndChangesNothing(String line, int status, String words)
      throws IOException {
    assertEquals("", call(line).fails(status, words).out());
    assertArrayEquals(new String[] {"in.tif"}, folder.toFile().list());
    assertArrayEquals(NOISY.pixels(), read("in.tif").pixels());
  }

  @Test
  void anOutputIsReplacedOnlyOnRequestAndAnInputNever() throws IOException {
    Files.writeString(folder.resolve("out_removed.tif"), "mine");
    call("tv --removed @in.tif @out.tif").fails(2, "out_removed.tif exists; add --overwrite");
    assertFalse(Files.exists(folder.resolve("out.tif")));
    call("tv --overwrite @in.tif @out.tif --removed true").succeeds();
    assertEquals(
        NOISY.at(9, 9, 1) - read("out.tif").at(9, 9, 1), read("out_removed.tif").at(9, 9, 1), 0.5);
    call("tvpwl @in.tif @out.tif --overwrite --gamma @out.tif").fails(2, "is an input");
  }

  @Test
  void anInputIsNotReplacedThroughALink() throws IOException {
    Links.symbolic(folder.resolve("link.tif"), folder.resolve("in.tif"));
    call("tv @link.tif @in.tif --overwrite").fails(2, "is an input");
  }

  @Test
  void aNegativeNumberIsAValue() {
    assertTrue(
        call("tv @in.tif @out.tif --gain 1 --offset -100").succeeds().figure("sigma", 1) > 19);
  }

  @Test
  void furtherOutputsLieBesideTheResultAndGammaCanBePassedBack() throws IOException {
    call("tvpwl @in.tif @a.tif --gamma over-tv --gamma-map --jumps --removed --plot").succeeds();
    assertEquals(
        List.of(
            "a.tif", "a_convergence.csv", "a_gamma.tif", "a_jumps.tif", "a_removed.tif", "in.tif"),
        Rasters.list(folder));
    assertTrue(Files.readAllLines(folder.resolve("a_convergence.csv")).get(2).startsWith("2,"));
    call("gamma @in.tif @g.tif --method over-tv").succeeds().says("TVpwL_c1_lambda");
    assertArrayEquals(read("a_gamma.tif").pixels(), read("g.tif").pixels());
    call("tvpwl @in.tif @b.tif --gamma @g.tif --weight 7").succeeds();
    call("tvpwl @in.tif @c.tif --gamma over-tv --weight 7").succeeds();
    assertEquals(0, read("b.tif").distance(read("c.tif")), 0.4);
  }

  @Test
  void noiseWritesTheSigmaOfEachPixel() throws IOException {
    Picture flat = Picture.of(256, 128, 1, (x, y, z) -> 0).noisy(10, 1);
    Picture tiles =
        flat.like((x, y, z) -> x < 8 ? Double.NaN : flat.at(x, y, z) * (x < 128 ? 1 : 3));
    Header floats = Header.of(new Shape(256, 128, 1, 1, 1), PixelType.FLOAT32);
    Rasters.save(folder.resolve("tiles.tif"), floats, tiles::at);
    call("noise @tiles.tif @sigma.tif").succeeds();
    Picture sigma = read("sigma.tif");
    assertEquals(Float.NaN, sigma.at(4, 60, 0));
    assertEquals(10, sigma.at(110, 60, 0), 1.5);
    assertEquals(30, sigma.at(146, 60, 0), 4);
  }

  @Test
  void noiseAndCompareGiveTheirFigures() throws IOException {
    assertEquals(10, call("noise @in.tif").succeeds().figure("sigma", 1), 1);
    Rasters.save(folder.resolve("clean.tif"), CLEAN);
    Call call = call("compare @in.tif @all --reference @clean.tif").succeeds();
    assertTrue(call.figure("psnr", 3) > call.figure("psnr", 1) + 2, call.out());
    assertEquals(
        List.of("in_TGV.tif", "in_TV.tif", "in_TVpwL.tif", "in_comparison.csv"),
        Rasters.list(folder.resolve("all")));
  }

  @Test
  void roisOfAZipKeepTheirPositionsAndTheRestIsUntouched() throws IOException {
    Roi oval = new OvalRoi(-5, 10, 40, 30);
    oval.setPosition(2);
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("r.ZIP")))) {
      zip.putNextEntry(new ZipEntry("__MACOSX/._é.roi"));
      zip.putNextEntry(new ZipEntry("set/é.roi"));
      zip.write(RoiEncoder.saveAsByteArray(oval));
    }
    call("tv @in.tif @out.tif --roi @r.ZIP --output-type float").succeeds();
    Picture out = read("out.tif");
    assertArrayEquals(
        Picture.of(64, 48, 2, (x, y, z) -> z == 1 && oval.contains(x, y) ? 1 : 0).pixels(),
        Picture.of(64, 48, 2, (x, y, z) -> out.at(x, y, z) != NOISY.at(x, y, z) ? 1 : 0).pixels());
    RoiEncoder.save(new Line(1, 1, 9, 9), folder + "/line.roi");
    call("tv @in.tif @line.tif --roi @line.roi").fails(2, "--roi must enclose an area");
  }

  @Test
  void theNoiseCanBeMeasuredInARoi() throws IOException {
    Picture loud = Picture.of(64, 48, 2, (x, y, z) -> 300).noisy(40, 2);
    Rasters.save(
        folder.resolve("in.tif"),
        Picture.of(64, 48, 2, (x, y, z) -> (x < 16 ? loud : NOISY).at(x, y, z)));
    RoiEncoder.save(new Roi(0, 0, 14, 48), folder + "/empty.roi");
    assertEquals(40, call("noise @in.tif --noise-roi @empty.roi").succeeds().figure("sigma", 1), 5);
  }

  @Test
  void positionsAreNeverSmoothedIntoEachOther() throws IOException {
    Header header = Header.of(new Shape(64, 48, 1, 1, 2), PixelType.UINT16);
    Rasters.save(folder.resolve("two.ome.tif"), header, (x, y, z) -> 9000, NOISY::at);
    Rasters.save(folder.resolve("one.tif"), header, NOISY::at);
    call("tv @two.ome.tif @both.tif --axes xyt").succeeds().says("2 series");
    call("tv @one.tif @alone.tif --axes xyt").succeeds();
    assertTrue(read("both.tif").values().allMatch(value -> value == 9000));
    assertArrayEquals(
        read("alone.tif").pixels(), Rasters.read(folder.resolve("both.tif"), 1).pixels());
  }

  @Test
  void theSliceSpacingComesFromTheFileOrIsSaidToBeMissing() throws IOException {
    ImagePlus image = IJ.openImage(folder + "/in.tif");
    image.getCalibration().setUnit("micron");
    image.getCalibration().pixelWidth = 0.1;
    image.getCalibration().pixelHeight = 0.1;
    image.getCalibration().pixelDepth = 0.3;
    IJ.saveAsTiff(image, folder + "/in.tif");
    assertEquals("", call("tv @in.tif @out.tif --axes xyz").succeeds().err());
    assertEquals(3, IJ.openImage(folder + "/out.tif").getNumericProperty("TVpwL_z_spacing"));
    call("tv src/test/resources/formats/u4.tif @b.tif --axes xyz")
        .succeeds()
        .says("no slice spacing")
        .says("the result is float32");
  }

  @Test
  void transparencyIsCopied() throws IOException {
    call("tv src/test/resources/formats/u1-rgba.tif @out.png --sigma 30")
        .succeeds()
        .says("transparency");
    Picture input = Rasters.read(Path.of("src/test/resources/formats/u1-rgba.tif"), 0);
    assertEquals(0, input.plane(3).distance(read("out.png").plane(3)));
    assertTrue(input.plane(2).distance(read("out.png").plane(2)) > 1);
  }

  @Test
  void helpListsEveryOptionOfAVerbAndVersionTheVersion() {
    call("--help").succeeds().says("Examples:").says("batch tv|tgv|tvpwl IN_FOLDER OUT_FOLDER");
    call("tgv --help").succeeds().says("--beta").says("--z-spacing").says("--roi");
    call("batch tgv -h").succeeds().says("--shard").says("--beta");
    call("help gamma").succeeds().says("--method auto|over-tv|gradient");
    call("--version").succeeds().says("TVpwL Denoise " + Provenance.version());
    Call.of(List.of()).fails(2, "--help");
  }
}
