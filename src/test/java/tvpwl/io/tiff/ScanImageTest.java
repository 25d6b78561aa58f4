package tvpwl.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.cli.Call;
import tvpwl.image.Quantity;
import tvpwl.image.Shape;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.Rasters;
import tvpwl.io.format.Formats;
import tvpwl.io.tiff.container.Tag;
import tvpwl.testing.Picture;

/** ScanImage's headers, old and new. Each page is filled with its index. */
class ScanImageTest {
  private static final String SWEEP =
      "hChannels.channelSave = 1 & hStackManager.enable = true & hStackManager.stackMode = 'fast' & hStackManager.actualNumSlices = 2 & hStackManager.framesPerSlice = 1 & hStackManager.numFramesPerVolume = 2 & hStackManager.numFramesPerVolumeWithFlyback = 3";

  @TempDir Path folder;

  private static String settings(String prefix, String text) {
    return prefix + text.replace(" & ", "\r" + prefix);
  }

  /** The newest versions have the settings in the Software tag, and others in the description. */
  private ImageFile open(int pages, String prefix, String text, int firstFrame) throws IOException {
    boolean newest = prefix.equals("SI.");
    return Formats.open(
        Forged.tagged(
            folder.resolve("a.tif"),
            pages,
            (directory, page) -> {
              String frame =
                  "frameNumbers = "
                      + (firstFrame + page)
                      + "\nframeTimestamps_sec = "
                      + page
                      + ".5\n";
              directory.text(Tag.DESCRIPTION, frame + (newest ? "" : settings(prefix, text)));
              directory.text(Tag.SOFTWARE, newest ? settings(prefix, text) : "");
            }));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "SI.|hChannels.channelSave = [1;3] & hStackManager.enable = false & hStackManager.numSlices = 3|2 1 3|0 1 2 3 4 5|0",
        "SI.|hChannels.channelSave = [1 2] & hStackManager.numSlices = 1 & hStackManager.framesPerSlice = Inf|2 1 2|0 1 2 3|0",
        "SI.|" + SWEEP + "|1 3 2|0 1 2 3 4 5|1",
        "SI.|hChannels.channelSave = 2 & hStackManager.enable = true & hStackManager.stackMode = 'slow' & hFastZ.enable = true & hStackManager.actualNumSlices = 3 & hStackManager.framesPerSlice = 8 & hScan2D.logAverageFactor = 4|1 3 2|0 2 4 1 3 5|0",
        "scanimage.SI.|hChannels.channelSave = 1 & hFastZ.enable = 1 & hStackManager.numSlices = 2 & hStackManager.framesPerSlice = 5 & hFastZ.discardFlybackFrames = true & hFastZ.numDiscardFlybackFrames = 2|1 4 2|0 1 2 3 4 5 6 7|2",
        "scanimage.SI4.|channelsSave = [1;2] & fastZEnable = 1 & stackNumSlices = 2 & fastZDiscardFlybackFrames = false & fastZNumDiscardFrames = 1|2 2 2|0 1 2 3 4 5 6 7|0",
        "scanimage.SI4.|channelsSave = 1 & fastZEnable = 1 & stackNumSlices = 4|1 2 1|0 1|0",
        "scanimage.SI5.|channelsSave = [1;2] & stackNumSlices = 2 & acqNumFrames = 4 & acqNumAveragedFrames = 2|2 2 2|0 1 4 5 2 3 6 7|0",
        "state.|acq.savingChannel1=1 & acq.savingChannel2=0 & acq.savingChannel3=1 & acq.numberOfZSlices=3 & acq.numberOfFrames=5 & acq.averaging=1|2 3 1|0 1 2 3 4 5|0",
        "state.|acq.savingChannel1=1 & acq.numberOfZSlices=2 & acq.numberOfFrames=2 & acq.averaging=0|1 2 2|0 2 1 3|0"
      })
  void channelsSlicesAndFramesComeApart(
      String prefix, String text, String sizes, String order, int flyback) throws IOException {
    try (ImageFile file = open(order.split(" ").length, prefix, text, 1)) {
      Header header = file.headers().get(0);
      assertEquals(
          sizes,
          header.shape.channels() + " " + header.shape.slices() + " " + header.shape.frames());
      assertEquals(order, Forged.order(file, 0).toString().replaceAll("[\\[\\],]", ""));
      assertEquals(flyback, header.metadata.flybackSlices);
      assertEquals(
          Quantity.of(Forged.order(file, 0).get(1) + 0.5, "s"),
          header.metadata.acquisition.planes.get(1).time);
    }
  }

  @ParameterizedTest
  @CsvSource({"7,1", "6,2"})
  void brokenVolumesStayInTheirOrderWithANotice(int pages, int firstFrame) throws IOException {
    try (ImageFile file =
        open(pages, "SI.", SWEEP + " & hScan2D.logFramesPerFile = 7", firstFrame)) {
      assertEquals(new Shape(4, 2, 1, 1, pages), file.headers().get(0).shape);
      assertTrue(file.notices().get(0).contains("no whole ScanImage volumes"));
    }
  }

  @Test
  void theScalesAndNamesAreRead() throws IOException {
    String more =
        " & hRoiManager.imagingFovUm = [-4 -3;4 -3;4 3;-4 3] & hStackManager.actualStackZStepSize = -5 & hRoiManager.scanFramePeriod = 0.25 & hChannels.channelName = {'Green' 'Red'}";
    try (ImageFile file = open(6, "SI.", SWEEP + more, 1)) {
      Header header = file.headers().get(0);
      assertArrayEquals(new double[] {2, 3, 5}, header.voxelSize());
      assertEquals(0.75, Quantity.seconds(header.metadata.calibration.t));
      assertEquals("[Green]", header.metadata.acquisition.channels.toString());
    }
  }

  @Test
  void aStepInMicronsIsNotTakenForPixels() throws IOException {
    try (ImageFile file = open(6, "SI.", SWEEP + " & hStackManager.stackZStepSize = 25", 1)) {
      assertArrayEquals(new double[] {1, 1, 1}, file.headers().get(0).voxelSize());
      assertEquals(25, Quantity.microns(file.headers().get(0).metadata.calibration.z));
    }
  }

  @Test
  void flybackIsCopiedAndTouchesNoOtherSlice() throws IOException {
    List<Picture> results = new ArrayList<>();
    for (int flyback : new int[] {0, 200}) {
      byte[] data = new byte[6 * 256];
      Random random = new Random(1);
      for (int i = 0; i < data.length; i++) {
        data[i] = (byte) (random.nextInt(30) + (i / 256 % 3 == 2 ? flyback : 50));
      }
      Path input =
          Forged.write(
              folder.resolve("a.tif"),
              data,
              6,
              new int[] {16, 16, 8, 1},
              first -> first.text(Tag.SOFTWARE, settings("SI.", SWEEP)));
      Call.in(folder, "tv @a.tif @b.tif --axes xyzt --sigma 9 --weight 9 --overwrite")
          .succeeds()
          .says("flyback");
      Picture before = Rasters.read(input, 0);
      Picture after = Rasters.read(folder.resolve("b.tif"), 0);
      assertArrayEquals(
          Arrays.copyOfRange(before.pixels(), 1280, 1536),
          Arrays.copyOfRange(after.pixels(), 1280, 1536));
      assertFalse(Arrays.equals(before.pixels(), after.pixels()));
      results.add(Picture.of(16, 16, 4, (x, y, z) -> after.at(x, y, z + z / 2)));
    }
    assertArrayEquals(results.get(0).pixels(), results.get(1).pixels());
  }
}
