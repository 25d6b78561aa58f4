package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.imagej.rig.Images.bits;
import static tvpwl.imagej.rig.Images.changedPlanes;

import ij.IJ;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.Monitor;
import tvpwl.command.Commands;
import tvpwl.command.option.OptionText;
import tvpwl.imagej.rig.Images;
import tvpwl.imageplus.ImagePlusRaster;

class PreviewTest {
  private static String show(Preview preview, String options) {
    CompletableFuture<String> status = new CompletableFuture<>();
    preview.start(OptionText.parse(options), status::complete, status::completeExceptionally);
    return status.join();
  }

  private static int[][] fullRun(ImagePlus image, String options) {
    Map<String, String> values = OptionText.parse(options);
    Request request = new Request(Commands.TVPWL, ImagePlusRaster.of(image), values);
    try (RunHost host = new RunHost(request, Monitor.SILENT)) {
      return bits(host.finish(request.operation.execute(host)).get(0));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8,1,false,strength=2,'[2]'",
    "24,1,false,removed=true,'[2]'",
    "16,2,false,strength=2,'[4]'",
    "16,2,true,strength=2,'[3, 4]'",
    "32,2,true,channels=1,'[3]'"
  })
  void showsThePlanesInViewAsTheFullRunMakesThem(
      int bitDepth, int channels, boolean merged, String options, String planes) {
    ImagePlus image = Images.noisy("in", bitDepth, channels, 3, 1);
    if (bitDepth == 16) {
      image.getCalibration().setSigned16BitCalibration();
    }
    image.setDisplayMode(merged ? IJ.COMPOSITE : IJ.COLOR);
    image.setPosition(channels, 2, 1);
    int[][] before = bits(image);
    int[][] expected = fullRun(image, options);
    Preview preview = new Preview(Commands.TVPWL, ImagePlusRaster.of(image));
    show(preview, "weight=500");
    show(preview, options);
    assertEquals(planes, Arrays.toString(changedPlanes(before, image)));
    for (int number : changedPlanes(before, image)) {
      assertArrayEquals(expected[number - 1], bits(image)[number - 1]);
    }
    preview.finish();
    assertArrayEquals(before, bits(image));
  }

  @Test
  void aPlaneOutsideTheChosenRangeGoesBackToHowItWas() {
    ImagePlus image = Images.noisy("in", 16, 1, 3, 1);
    int[][] before = bits(image);
    Preview preview = new Preview(Commands.TV, ImagePlusRaster.of(image));
    show(preview, "slices=1");
    assertEquals("this plane stays as it is", show(preview, "slices=2-3"));
    assertArrayEquals(before, bits(image));
  }

  @Test
  void gammaIsStretchedToTheDisplayRange() {
    ImagePlus image = Images.noisy("in");
    image.setDisplayRange(50, 200);
    show(new Preview(Commands.GAMMA, ImagePlusRaster.of(image)), "method=gradient");
    assertEquals(200, image.getStatistics().max);
    assertEquals(50, image.getStatistics().min, 2);
  }

  @Test
  void aLongVirtualStackIsNotReadThrough() {
    ImageProcessor plane = Images.noisy("plane").getProcessor();
    Set<Integer> read = ConcurrentHashMap.newKeySet();
    VirtualStack stack =
        new VirtualStack(64, 48, 5000) {
          @Override
          public ImageProcessor getProcessor(int n) {
            read.add(n);
            return plane.duplicate();
          }
        };
    ImagePlus image = new ImagePlus("long", stack);
    show(new Preview(Commands.TV, ImagePlusRaster.of(image)), "strength=1");
    assertTrue(image.getStatistics().stdDev < plane.getStatistics().stdDev);
    assertTrue(read.size() < 1000, read.size() + " planes were read");
  }
}
