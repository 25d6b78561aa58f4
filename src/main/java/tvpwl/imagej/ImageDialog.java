package tvpwl.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tvpwl.command.Commands;
import tvpwl.command.Operation;
import tvpwl.command.Smoothing;
import tvpwl.command.option.GammaOptions;
import tvpwl.command.option.Option;
import tvpwl.imagej.form.Form;
import tvpwl.imageplus.ImagePlusRaster;

/** What the dialog of a command on one image has beyond the command's options. */
final class ImageDialog {
  /** The front page has only what a biologist decides. */
  private static final List<String> FRONT =
      Arrays.asList("method", "reference", "strength", "axes", "hot_pixels", "stripes");

  /** A macro keeps its defaults for these, and a dialog leaves them to the program. */
  private static final List<String> AUTOMATIC = Arrays.asList("axes", "output_type");

  private ImageDialog() {}

  static Form of(Form form, String command, ImagePlus image) {
    Operation operation = Commands.create(command);
    boolean smooths = operation instanceof Smoothing;
    Function<Map<String, String>, Request> request =
        values -> new Request(command, ImagePlusRaster.of(image), values);
    Map<String, String> gammas = new LinkedHashMap<>();
    GammaOptions.KEYWORDS.forEach(word -> gammas.put(word, word));
    gammas.putAll(NamedImages.suggestions(image));
    Map<String, String> references = new LinkedHashMap<>(Collections.singletonMap("none", ""));
    references.putAll(NamedImages.suggestions(image));
    form.about(image, () -> state(image))
        .presentedBy(option -> present(option, smooths))
        .suggest("gamma", gammas)
        .suggest("reference", references)
        .suggest(HostOptions.NOISE_ROI.key(), backgrounds())
        .browse(HostOptions.SAVE_TO.key(), Form.Browse.FILE_TO_SAVE)
        .summarisedBy(smooths ? 3 : 2, request.andThen(Wording::summary))
        .describedBy(request.andThen(Wording::methods));
    return HostOptions.makesOneImage(operation)
        ? form.previewedBy(new Preview(command, image))
        : form;
  }

  private static Option present(Option option, boolean smooths) {
    boolean automatic = AUTOMATIC.contains(option.key()) && option.choices().contains("auto");
    return option.shown(
        automatic ? "auto" : option.defaultValue(),
        smooths ? FRONT.contains(option.key()) : option.equals(HostOptions.NOISE_ROI));
  }

  private static Map<String, String> backgrounds() {
    Map<String, String> backgrounds = new LinkedHashMap<>();
    backgrounds.put("whole image", HostOptions.NONE);
    backgrounds.put(HostOptions.SELECTION, HostOptions.SELECTION);
    for (Roi roi : Regions.inManager()) {
      if (roi.isArea() && roi.getName() != null) {
        backgrounds.putIfAbsent(roi.getName(), roi.getName());
      }
    }
    return backgrounds;
  }

  private static String state(ImagePlus image) {
    return Signature.ofPixels(image)
        + Signature.ofSelection(image)
        + Signature.ofManager(Regions.inManager())
        + image.isLocked()
        + image.getCurrentSlice();
  }
}
