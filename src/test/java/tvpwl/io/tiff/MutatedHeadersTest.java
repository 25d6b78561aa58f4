package tvpwl.io.tiff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.junit.jupiter.api.function.Executable;
import tvpwl.InvalidSettingException;
import tvpwl.Tuning;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.ImageWriter;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;
import tvpwl.io.tiff.container.Tag;
import tvpwl.job.option.OptionText;

/** Whatever a parser is given, it gives a result or a message, in little time and memory. */
class MutatedHeadersTest {
  private static final Duration MOST_TIME = Duration.ofSeconds(20);
  private static final long MOST_ALLOCATED = 1L << 30;
  private static final int PAGES = 4;
  private static final int LONG_TEXT = 400_000;
  private static final Path RESOURCES = Path.of("src/test/resources");
  private static final String OWN_LINE = "TVpwL_macro = run();\n";

  private static final List<String> WORDS =
      List.of(
          "0",
          "-1",
          "3",
          "2147483647",
          "99999999999",
          "1e308",
          "1e-320",
          "NaN",
          "",
          "\"",
          "'",
          "<",
          "\\",
          "\n",
          "&#10;",
          " TVpwL_macro = x",
          "\nTVpwL_macro: x",
          "\nTVpwL_version = 1\nTVpwL_macro = x");

  /** Each has a tag, and its text, in which "#" is the page's number. */
  enum Sample {
    IMAGEJ(
        Tag.DESCRIPTION,
        "ImageJ=1.54p\nimages=4\nchannels=2\nslices=2\nunit=\\u00B5m\nzunit=nm\nspacing=2.5\nfinterval=3\ntunit=ms\nxorigin=4\ntvpwl_alpha_channels=2\ntvpwl_flyback_slices=1\n"),
    OME(
        Tag.DESCRIPTION,
        "<OME><Image Name='a'><Description>b</Description><StageLabel Name='c' X='1' XUnit='mm'/><Pixels DimensionOrder='XYCZT' SizeX='4' SizeY='2' SizeC='2' SizeZ='1' SizeT='2' PhysicalSizeX='0.5' TimeIncrement='2'><Channel Name='d' Color='255' NDFilter='0.5'/><TiffData IFD='0' FirstT='0' PlaneCount='4'/><Plane TheC='1' TheT='1' DeltaT='2' PositionZ='3'/></Pixels></Image><StructuredAnnotations><XMLAnnotation ID='e'><Value><Modulo><ModuloAlongT Start='0' Step='1' End='1'/></Modulo></Value></XMLAnnotation></StructuredAnnotations></OME>"),
    COMPANION(
        Tag.DESCRIPTION, "<OME><BinaryOnly MetadataFile='other.companion.ome' UUID='a'/></OME>"),
    METASERIES(
        Tag.DESCRIPTION,
        "<MetaData><prop id=\"z-position\" type=\"float\" value=\"#\"/><prop id=\"_IllumSetting_\" value=\"GFP\"/><prop id=\"acquisition-time-local\" value=\"20240101 10:00:0#.5\"/></MetaData>"),
    MICRO_MANAGER(
        Tag.MICRO_MANAGER,
        "{\"Channel\":\"a\\\"\\u00b5\",\"SliceIndex\":#,\"FrameIndex\":0,\"PositionName\":\"b\",\"ZPositionUm\":#,\"PixelSizeUm\":0.2,\"ElapsedTime-ms\":#}"),
    SCANIMAGE(
        Tag.DESCRIPTION,
        "frameNumbers = #\nframeTimestamps_sec = #.5\nSI.hChannels.channelSave = [1;2]\nSI.hChannels.channelName = {'a' 'b'}\nSI.hStackManager.numSlices = 2\nSI.hStackManager.framesPerSlice = 1\nSI.hFastZ.enable = 1\nSI.hFastZ.numDiscardFlybackFrames = 0\nSI.hScan2D.logAverageFactor = 1\nSI.hRoiManager.imagingFovUm = [0 0;4 0;4 3;0 3]"),
    TIFFFILE(Tag.DESCRIPTION, "{\"shape\": [2, 2, 2, 4], \"axes\": \"TCYX\"}"),
    FEI(Tag.FEI_TITAN, "<pixelWidth unit='m'>2E-10</pixelWidth>\nPixelHeight=3.4e-009"),
    ZEISS(
        Tag.ZEISS_SEM,
        "DP_IMAGE_STORE\nStore resolution = 2048 * 1536\nAP_PIXEL_SIZE\nPixel Size = 800 pm");

    final int tag;
    final String text;

    Sample(int tag, String text) {
      this.tag = tag;
      this.text = text;
    }
  }

  private Path folder;

  @BeforeProperty
  void createFolder() throws IOException {
    folder = Files.createTempDirectory("mutated");
  }

  @AfterProperty
  void deleteFolder() throws IOException {
    for (String name : Rasters.list(folder)) {
      Files.delete(folder.resolve(name));
    }
    Files.delete(folder);
  }

  /** Replaces a few words, or the numbers after them. */
  private static String mutate(String text, Random random) {
    String[] parts = text.split("(?<=[^\\w.])|(?=[^\\w.])");
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(parts.length);
      boolean number = random.nextInt(4) > 0;
      while (number && at < parts.length - 1 && !parts[at].matches("[\\d.]+|[a-e]")) {
        at++;
      }
      parts[at] = WORDS.get(random.nextInt(WORDS.size()));
    }
    return String.join("", parts);
  }

  /** Repeats a piece, as makes a pattern that backtracks take quadratic time. */
  private static String stretch(String text, Random random) {
    int from = random.nextInt(text.length());
    String piece =
        text.substring(
            from,
            Math.min(text.length(), from + 1 + random.nextInt(random.nextBoolean() ? 3 : 50)));
    return text.substring(0, from)
        + piece.repeat(LONG_TEXT / piece.length())
        + (random.nextBoolean() ? text.substring(from) : "");
  }

  private static void withinCaps(Executable work) {
    assertTimeoutPreemptively(
        MOST_TIME,
        () -> {
          ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
          long before = threads.getCurrentThreadAllocatedBytes();
          work.execute();
          assertTrue(threads.getCurrentThreadAllocatedBytes() - before < MOST_ALLOCATED);
        });
  }

  /**
   * A file that opens also gives a result that opens, in which our key is the first, unless it was
   * a result.
   */
  private void isReadOrRefused(Path path, boolean ome, boolean wasResult) {
    withinCaps(
        () -> {
          List<Header> headers;
          try (ImageFile file = Formats.open(path)) {
            headers = file.headers();
            for (int series = 0; series < headers.size(); series++) {
              file.raster(series)
                  .read(headers.get(series).shape.planes() - 1, 0, 0, new float[1][1]);
            }
          } catch (FileProblem refused) {
            assertTrue(
                refused.getMessage().matches("[^\\p{Cc}]*; [^\\p{Cc}]*"), refused.getMessage());
            return;
          }
          Path result = folder.resolve(ome ? "out.ome.tif" : "out.tif");
          try (ImageWriter writer = Formats.create(result, headers)) {
            writer.finish(Collections.nCopies(headers.size(), OWN_LINE));
            writer.commit();
          }
          try (ImageFile copy = Formats.open(result)) {
            assertEquals(headers.get(0).shape, copy.headers().get(0).shape);
            String info = copy.headers().get(0).metadata.info;
            assertTrue(wasResult || info.indexOf(OWN_LINE) == info.indexOf("TVpwL_macro = "));
            assertEquals(-1, info.indexOf("TVpwL_macro: "));
          }
        });
  }

  private void check(Sample sample, String changed, int changedPage, boolean ome)
      throws IOException {
    isReadOrRefused(
        Forged.tagged(
            folder.resolve("in.tif"),
            PAGES,
            (directory, page) ->
                directory.text(
                    sample.tag,
                    (page == changedPage ? changed : sample.text).replace("#", "" + page))),
        ome,
        false);
  }

  @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
  void changedText(@ForAll Sample sample, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    check(sample, mutate(sample.text, random), random.nextInt(4) / 3, random.nextBoolean());
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void longText(@ForAll Sample sample, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    check(sample, stretch(sample.text, random), 0, random.nextBoolean());
  }

  @Property(seed = "1")
  void anOpeningThatNeverCloses(@ForAll Sample sample) throws IOException {
    Map<Sample, String> texts =
        Map.of(
            Sample.METASERIES, "<MetaData>" + "<prop id=\"a\"".repeat(60_000),
            Sample.FEI, "<pixelWidth".repeat(80_000),
            Sample.MICRO_MANAGER, "{\"a\":\"" + "\\\"".repeat(LONG_TEXT),
            Sample.COMPANION, sample.text.replace("other", "a".repeat(LONG_TEXT)),
            Sample.OME,
                sample.text.replace("NDFilter='0.5", "NDFilter='" + "1".repeat(LONG_TEXT) + "x"));
    check(sample, texts.getOrDefault(sample, "TVpwL_".repeat(100_000)), 0, true);
  }

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void changedBytesOfATiff(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> names =
        List.of(
            "formats/u1-imagej",
            "formats/u2-zstd-predictor-tiled",
            "formats/u1-rgba",
            "microscopes/palette-many-marks",
            "microscopes/sparse-tiles",
            "microscopes/rgb48-one-label",
            "released/0.2.0/omex");
    String name = names.get(random.nextInt(names.size()));
    byte[] bytes = Files.readAllBytes(RESOURCES.resolve(name + ".tif"));
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      // Directories and records lie near one of the two ends.
      int reach = random.nextBoolean() ? 300 : 3000;
      bytes[Math.floorMod(random.nextInt(2 * reach) - reach, bytes.length)] ^=
          (byte) (1 << random.nextInt(8));
    }
    isReadOrRefused(
        Files.write(folder.resolve("in.tif"), bytes),
        random.nextBoolean(),
        name.startsWith("released"));
  }

  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void chunksOfAPngWithRightChecksums(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> chunks =
        List.of(
            "sCAL\1" + "6.5e-7\0" + "6.5e-7",
            "pHYs\0\1\0\0\0\1\0\0\1",
            "tEXta\0b",
            "iTXta\0\0\0b\0c\0d");
    String sample = chunks.get(random.nextInt(chunks.size()));
    byte[] chunk =
        (sample.substring(0, 4) + mutate(sample.substring(4), random))
            .getBytes(StandardCharsets.ISO_8859_1);
    CRC32 sum = new CRC32();
    sum.update(chunk);
    byte[] png = Files.readAllBytes(RESOURCES.resolve("microscopes/coarse-pixels.png"));
    int header = 33;
    int copies = random.nextInt(20) == 0 ? 50_000 : 1;
    ByteBuffer bytes =
        ByteBuffer.allocate(png.length + copies * (chunk.length + 8)).put(png, 0, header);
    for (int i = 0; i < copies; i++) {
      bytes.putInt(chunk.length - 4).put(chunk).putInt((int) sum.getValue());
    }
    bytes.put(png, header, png.length - header);
    isReadOrRefused(Files.write(folder.resolve("in.png"), bytes.array()), false, false);
  }

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void aTuningAndAMacrosOptions(@ForAll long seed, @ForAll boolean isTuning) throws IOException {
    Random random = new Random(seed);
    String sample =
        isTuning
            ? Files.readString(RESOURCES.resolve("released/0.2.0/tuning-by-plane.txt")).trim()
            : "sigma=2 gamma=[a [b] c] noise_roi='d ''e'' f' save_to=[a] b] removed";
    String text = random.nextInt(8) == 0 ? stretch(sample, random) : mutate(sample, random);
    withinCaps(
        () -> {
          try {
            if (isTuning) {
              Tuning.parse(text);
            } else {
              Map<String, String> options = OptionText.parse(text);
              assertEquals(options, OptionText.parse(OptionText.format(options)));
            }
          } catch (InvalidSettingException refused) {
            assertTrue(refused.getMessage().contains(" "));
          }
        });
  }
}
