package tvpwl.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import tvpwl.command.Commands;
import tvpwl.command.Operation;
import tvpwl.command.Smoothing;
import tvpwl.command.option.GammaText;
import tvpwl.command.option.Options;
import tvpwl.imagej.form.Form;
import tvpwl.imageplus.ImagePlusRaster;

/** What the dialog of a command on one image has beyond the command's options. */
final class ImageDialog {
  private ImageDialog() {}

  static Form of(Form form, String command, ImagePlus image) {
    Operation operation = Commands.create(command);
    boolean smooths = operation instanceof Smoothing;
    Function<Map<String, String>, Request> request =
        values -> new Request(command, ImagePlusRaster.of(image), values);
    Map<String, String> gammas = new LinkedHashMap<>();
    GammaText.KEYWORDS.forEach(word -> gammas.put(word, word));
    gammas.putAll(NamedImages.suggestions(image));
    Map<String, String> references = new LinkedHashMap<>(Collections.singletonMap("none", ""));
    references.putAll(NamedImages.suggestions(image));
    form.about(image, () -> state(image))
        .startingWith(Options.AXES, "auto")
        .startingWith(Options.OUTPUT_TYPE, "auto")
        .suggest(Options.GAMMA, gammas)
        .suggest(Options.REFERENCE, references)
        .suggest(Options.NOISE_ROI, backgrounds())
        .summarisedBy(smooths ? 3 : 2, request.andThen(RunSummary::summary))
        .describedBy(request.andThen(RunSummary::methods));
    if (!smooths) {
      form.inFront(Options.NOISE_ROI);
    }
    return Request.hasOneResult(operation) ? form.previewedBy(new Preview(command, image)) : form;
  }

  private static Map<String, String> backgrounds() {
    Map<String, String> backgrounds = new LinkedHashMap<>();
    backgrounds.put("whole image", Regions.NONE);
    backgrounds.put(Regions.SELECTION, Regions.SELECTION);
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
