package tvpwl.imagej;

import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tvpwl.InvalidSettingException;
import tvpwl.Selection;
import tvpwl.engine.setup.Subject;
import tvpwl.image.Shape;
import tvpwl.io.imageplus.ImagePlusRaster;
import tvpwl.io.imageplus.Rois;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;

/** The pixels that the options {@code roi} and {@code noise_roi} name. */
final class Regions {
  static final String SELECTION = "selection";
  static final String MANAGER = "manager";
  static final String NONE = "none";
  static final Notice NO_AREA =
      Notice.plain("The selection has no area, so the whole field was worked on.");
  private static final String ROI = Options.ROI.key;
  private static final String NOISE_ROI = Options.NOISE_ROI.key;

  private final ImagePlusRaster input;
  private final String noiseRoi;
  private final String roi;
  private final String mask;
  private final @Nullable Roi active;
  private final boolean ignoresSelection;
  final Selection selection;
  private final @Nullable Selection background;

  Regions(ImagePlusRaster input, Map<String, String> values) {
    this.input = input;
    mask = Values.trim(Options.MASK.in(values));
    noiseRoi = Values.trim(Options.NOISE_ROI.in(values));
    boolean measuresInSelection = noiseRoi.equalsIgnoreCase(SELECTION);
    String asked = values.containsKey(ROI) ? Options.ROI.in(values) : NONE;
    active = input.image().getRoi();
    // A selection that marks the background is not also the region to work on.
    boolean unused = active == null || !active.isArea() || measuresInSelection;
    ignoresSelection = asked.equals(SELECTION) && active != null && !active.isArea();
    roi = asked.equals(SELECTION) && unused ? NONE : asked;
    if (roi.equals(SELECTION) && active != null) {
      selection = Rois.everywhere(ROI, active, input.shape());
    } else {
      selection = roi.equals(MANAGER) ? wholeManager() : Selection.ALL;
    }
    if (measuresInSelection) {
      if (active == null) {
        throw new InvalidSettingException(
            NOISE_ROI, "is selection, but the image has none; draw one on empty background");
      }
      background = Rois.everywhere(NOISE_ROI, active, input.shape());
    } else {
      background = hasBackground() ? named() : null;
    }
  }

  static List<Roi> inManager() {
    // The ROI Manager is a window, and in headless Fiji even asking for it throws.
    RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getInstance();
    return manager == null ? Collections.emptyList() : Arrays.asList(manager.getRoisAsArray());
  }

  private boolean hasBackground() {
    return !noiseRoi.isEmpty() && !noiseRoi.equalsIgnoreCase(NONE);
  }

  private Selection wholeManager() {
    if (GraphicsEnvironment.isHeadless()) {
      throw new InvalidSettingException(
          ROI,
          "is manager, but without a display there is no ROI Manager; set the ROI on the image and give roi=selection, name a mask image with mask, or pass the ROIs to the Command's input selection");
    }
    if (inManager().isEmpty()) {
      throw new InvalidSettingException(ROI, "is manager, but the ROI Manager holds no ROI");
    }
    return positioned(ROI, inManager());
  }

  /** A ROI's position is on the image's own axes, also where its slices are solved as frames. */
  private Selection positioned(String option, List<Roi> rois) {
    Shape stored = ImagePlusRaster.of(input.image()).shape();
    Selection own = Rois.positioned(option, rois, stored, input.isRgb());
    return stored.equals(input.shape()) ? own : (c, z, t) -> own.areas(c, t, z);
  }

  /** A background drawn on one channel serves the others too, on the same slices and frames. */
  private Selection named() {
    List<Roi> rois =
        inManager().stream().filter(r -> noiseRoi.equals(r.getName())).collect(Collectors.toList());
    if (rois.isEmpty()) {
      throw new InvalidSettingException(
          NOISE_ROI,
          "must be none, selection or the name of a ROI in the ROI Manager, not \""
              + noiseRoi
              + "\"");
    }
    Selection own = positioned(NOISE_ROI, rois);
    return (channel, slice, frame) ->
        IntStream.concat(IntStream.of(channel), IntStream.range(0, input.shape().channels()))
            .mapToObj(c -> own.areas(c, slice, frame))
            .filter(areas -> !areas.isEmpty())
            .findFirst()
            .orElse(Collections.emptyList());
  }

  Subject applyTo(Subject image) {
    return image.withSelection(selection).withBackground(background);
  }

  /** Whether the selection was asked for, and counts as none because it is a line or points. */
  boolean ignoresSelection() {
    return ignoresSelection;
  }

  boolean usesManager() {
    return roi.equals(MANAGER);
  }

  /** A text that changes with the pixels to work on. */
  String signature() {
    return roi.equals(SELECTION)
        ? Signature.ofSelection(input.image())
        : usesManager() ? Signature.ofManager(inManager()) : "";
  }

  /** A text that changes with the pixels to measure the noise in. */
  String backgroundSignature() {
    if (!hasBackground()) {
      return "";
    }
    return noiseRoi.equalsIgnoreCase(SELECTION)
        ? Signature.ofSelection(input.image())
        : noiseRoi + Signature.ofManager(inManager());
  }

  /** The options that repeat this choice. */
  Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put(ROI, roi);
    if (hasBackground()) {
      options.put(NOISE_ROI, noiseRoi);
    }
    return options;
  }

  String backgroundInWords() {
    return hasBackground()
        ? "the noise in the background: " + noiseRoi
        : "the noise of the whole image";
  }

  /** The region as a phrase, such as "on the whole field". */
  String inWords() {
    String masked = "where the mask \"" + mask + "\" is not 0";
    return mask.isEmpty() ? roiInWords() : roi.equals(NONE) ? masked : roiInWords() + ", " + masked;
  }

  private String roiInWords() {
    if (roi.equals(SELECTION) && active != null) {
      Rectangle box = active.getBounds();
      return String.format(
          Locale.ROOT,
          "inside the selection (%s, %d×%d at %d, %d)",
          active.getTypeAsString().toLowerCase(Locale.ROOT),
          box.width,
          box.height,
          box.x,
          box.y);
    }
    return usesManager()
        ? "inside the ROI Manager's " + Values.count(inManager().size(), "ROI")
        : "on the whole field";
  }
}
