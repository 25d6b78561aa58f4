package tvpwl.io.imageplus;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import org.jspecify.annotations.Nullable;
import tvpwl.wording.Provenance;

/** Internal. Gives a result all that its source has beside pixels. */
public final class InheritedProperties {
  private static final Color[] RGB = {Color.RED, Color.GREEN, Color.BLUE};

  private final ImagePlus source;
  private final ImagePlus target;
  private final boolean intensities;

  /** Whether the target has a channel for each colour of an RGB source. */
  private final boolean split;

  private InheritedProperties(ImagePlus source, ImagePlus target, boolean intensities) {
    this.source = source;
    this.target = target;
    this.intensities = intensities;
    split = BitDepth.of(source) == 24 && target.getBitDepth() != 24;
  }

  /**
   * Copies calibration, LUTs, display ranges, composite mode, labels, overlay, properties and Info.
   *
   * @param target a filled image, as {@link ImagePlusRaster#blank} shapes it
   * @param intensities whether it holds raw values on the source's scale; a map such as γ does not,
   *     and keeps its own display range
   * @return the image to use from now on, which shares the target's pixels
   */
  public static ImagePlus copy(ImagePlus source, ImagePlus target, boolean intensities) {
    return new InheritedProperties(source, target, intensities).copy();
  }

  /** Whether the image's values are read through a function, which a float result loses. */
  public static boolean hasValueFunction(ImagePlus image) {
    Calibration calibration = image.getLocalCalibration();
    return calibration.calibrated() && !calibration.isSigned16Bit();
  }

  /** Adds lines to the end of an image's Info. */
  public static void appendInfo(ImagePlus image, String lines) {
    String info = image.getInfoProperty();
    image.setProperty("Info", Provenance.append(info == null ? "" : info, lines));
  }

  private ImagePlus copy() {
    int channels = target.getNChannels();
    boolean composite = (split || source.isComposite()) && channels > 1;
    ImagePlus result =
        composite && !target.isComposite() ? new CompositeImage(target, mode()) : target;
    result.setOpenAsHyperStack(source.getOpenAsHyperStack() || result.isHyperStack());
    result.setCalibration(calibration());
    String[] properties = source.getPropertiesAsArray();
    if (properties != null) {
      result.setProperties(properties);
    }
    copyLabels();
    result.setProperty("Info", source.getInfoProperty());
    Overlay overlay = source.getOverlay();
    if (overlay != null) {
      result.setOverlay(overlay.duplicate());
      result.setHideOverlay(source.getHideOverlay());
    }
    if (result.isComposite()) {
      copyChannels((CompositeImage) result);
    } else if (result.getBitDepth() != 24) {
      LUT lut = lut(0, source.getProcessor().getLut());
      result.getProcessor().setColorModel(lut.getColorModel());
      if (result.getStackSize() > 1) {
        result.getImageStack().setColorModel(lut.getColorModel());
      }
      result.setDisplayRange(lut.min, lut.max);
    }
    return result;
  }

  private int mode() {
    return source.isComposite() ? source.getCompositeMode() : IJ.COMPOSITE;
  }

  private Calibration calibration() {
    Calibration calibration = source.getLocalCalibration().copy();
    if (target.getBitDepth() != BitDepth.of(source) || !intensities) {
      calibration.disableDensityCalibration();
    }
    return calibration;
  }

  private void copyLabels() {
    for (int number = 1; number <= target.getStackSize(); number++) {
      String label = label(source, split ? (number + 2) / 3 : number);
      label = label == null ? null : Provenance.inherited(label);
      if (target.getStackSize() == 1) {
        target.setProp("Slice_Label", label);
      }
      if (target.hasImageStack() && !target.getImageStack().isVirtual()) {
        target.getImageStack().setSliceLabel(label, number);
      }
    }
  }

  /** The label of a plane, which is numbered from 1. */
  private static @Nullable String label(ImagePlus image, int number) {
    String single = image.getStackSize() == 1 ? image.getProp("Slice_Label") : null;
    return single == null && image.hasImageStack()
        ? image.getImageStack().getSliceLabel(number)
        : single;
  }

  private void copyChannels(CompositeImage result) {
    LUT[] luts = new LUT[result.getNChannels()];
    for (int c = 0; c < luts.length; c++) {
      if (split) {
        LUT colour = LUT.createLutFromColor(RGB[c % 3]);
        colour.max = 255;
        luts[c] = lut(c, colour);
      } else {
        luts[c] = lut(c, source.getLuts()[source.isComposite() ? c : 0]);
      }
    }
    result.setMode(mode());
    result.setLuts(luts);
    if (source.isComposite()) {
      boolean[] active = ((CompositeImage) source).getActiveChannels();
      System.arraycopy(active, 0, result.getActiveChannels(), 0, active.length);
    }
  }

  /** A channel's LUT, with the display range that suits the target's values. */
  private LUT lut(int channel, LUT original) {
    LUT lut = (LUT) original.clone();
    if (!intensities) {
      ImageProcessor plane =
          Planes.of(target)
              .apply(target.getStackIndex(channel + 1, source.getZ(), source.getT()) - 1);
      MapRange range = new MapRange(plane);
      lut.min = range.min;
      lut.max = range.max;
    } else if (target.getBitDepth() == 32 && source.getLocalCalibration().isSigned16Bit()) {
      lut.min += Short.MIN_VALUE;
      lut.max += Short.MIN_VALUE;
    }
    return lut;
  }
}
