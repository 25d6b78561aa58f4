package tvpwl.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.process.ShortProcessor;
import tvpwl.image.Specimen;

/** Opens a generated noisy image, so that a first try needs no file. */
final class SampleImage {
  static final String COMMAND = "Open Noisy Sample";

  private SampleImage() {}

  static void open() {
    float[][] rows = new Specimen().image(true);
    ShortProcessor pixels = new ShortProcessor(Specimen.SIDE, Specimen.SIDE);
    for (int i = 0; i < pixels.getPixelCount(); i++) {
      pixels.set(i, Math.max(0, Math.round(rows[i / Specimen.SIDE][i % Specimen.SIDE])));
    }
    pixels.resetMinAndMax();
    new ImagePlus(WindowManager.makeUniqueName("noisy-sample"), pixels).show();
  }
}
