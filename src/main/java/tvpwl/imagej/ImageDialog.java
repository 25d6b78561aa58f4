package tvpwl.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import tvpwl.imagej.form.Form;
import tvpwl.io.imageplus.ImagePlusRaster;
import tvpwl.job.JobKind;
import tvpwl.job.option.GammaText;
import tvpwl.job.option.Options;

/** What the dialog of a command on one image has beyond the command's options. */
final class ImageDialog {
  private ImageDialog() {}

  static Form of(Form form, JobKind kind, ImagePlus image) {
    Function<Map<String, String>, Request> request =
        values -> new Request(kind, ImagePlusRaster.of(image), values);
    List<String> gammas = new ArrayList<>(GammaText.KEYWORDS);
    gammas.addAll(NamedImages.suggestions(image));
    List<String> references = new ArrayList<>(Collections.singleton(""));
    references.addAll(NamedImages.suggestions(image));
    form.about(image, () -> state(image))
        .suggest(Options.GAMMA, gammas)
        .suggest(Options.REFERENCE, references)
        .suggest(Options.MASK, references)
        .suggest(Options.NOISE_ROI, backgrounds())
        .summarisedBy(kind.smooths() ? 3 : 2, request.andThen(RunSummary::summary))
        .describedBy(request.andThen(RunSummary::methods));
    if (Request.arePlanesInDoubt(ImagePlusRaster.of(image))) {
      form.inFront(Options.STACK_PLANES);
    }
    if (kind.denoises()) {
      form.continuedBy(values -> BatchBridge.continueFrom(kind, values));
    }
    return Request.hasOneResult(kind) ? form.previewedBy(new Preview(kind, image)) : form;
  }

  private static Set<String> backgrounds() {
    Set<String> backgrounds = new LinkedHashSet<>(Arrays.asList(Regions.NONE, Regions.SELECTION));
    for (Roi roi : Regions.inManager()) {
      if (roi.isArea() && roi.getName() != null) {
        backgrounds.add(roi.getName());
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
