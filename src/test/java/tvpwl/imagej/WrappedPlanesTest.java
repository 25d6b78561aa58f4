package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.Monitor;
import tvpwl.imagej.rig.Images;
import tvpwl.io.format.ImagePlusHeader;
import tvpwl.io.imageplus.ImagePlusRaster;
import tvpwl.job.JobKind;

/** Bio-Formats' virtual stacks of one channel answer {@code getBitDepth()} with 0. */
class WrappedPlanesTest {
  private static ImagePlus denoised(ImagePlus image) {
    Request request = new Request(JobKind.TV, ImagePlusRaster.of(image), Map.of());
    try (RunHost host = new RunHost(request, Monitor.SILENT)) {
      return host.finish(request.job.run(host)).get(0);
    }
  }

  @ParameterizedTest
  @CsvSource({"8,3", "16,3", "32,3", "16,1"})
  void aStackThatHidesItsBitDepthIsDenoisedLikeAnyOther(int bitDepth, int slices) {
    ImagePlus plain = Images.noisy("in", bitDepth, 1, slices, 1);
    VirtualStack planes =
        new VirtualStack(64, 48, slices) {
          @Override
          public ImageProcessor getProcessor(int n) {
            return plain.getStack().getProcessor(n);
          }
        };
    ImagePlus hiding =
        new ImagePlus("in", planes) {
          @Override
          public int getBitDepth() {
            return 0;
          }
        };
    ImagePlus result = denoised(hiding);
    assertEquals(bitDepth, result.getBitDepth());
    Images.assertSamePixels(denoised(plain), result);
    assertEquals(ImagePlusHeader.of(plain).type, ImagePlusHeader.of(hiding).type);
  }
}
