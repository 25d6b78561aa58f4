package tvpwl.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.macro.Interpreter;
import java.awt.EventQueue;
import java.awt.Frame;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import tvpwl.Report;
import tvpwl.command.Commands;
import tvpwl.command.CompareDenoisers;
import tvpwl.command.EstimateNoise;
import tvpwl.command.Operation;
import tvpwl.command.Outcome;
import tvpwl.command.option.Values;
import tvpwl.imagej.form.Failures;
import tvpwl.imagej.form.Form;
import tvpwl.imagej.form.ProgressBar;
import tvpwl.imagej.form.Prompt;
import tvpwl.imageplus.ImagePlusRaster;

/** Runs a Command on the current image, from its options to the windows that it opens. */
final class Bridge {
  private final String command;
  private final ImagePlus image;
  private final ImagePlusRaster input;

  private Bridge(String command, ImagePlus image) {
    this.command = command;
    this.image = image;
    input = ImagePlusRaster.of(image);
  }

  static void run(String command) {
    ImagePlus image = WindowManager.getCurrentImage();
    Failures.guard(
        command,
        () -> {
          if (image == null) {
            throw new IllegalArgumentException("There are no images open; open one first");
          }
          if (!image.lockSilently()) {
            throw new IllegalArgumentException(
                "\"" + image.getTitle() + "\" is locked by another command; wait for that to end");
          }
          try {
            new Bridge(command, image).prompt();
          } finally {
            image.unlock();
          }
        });
  }

  private void prompt() {
    Operation operation = Commands.create(command);
    Form form =
        new Form(command, operation.description(), HostOptions.with(operation))
            .checkedBy(values -> new Request(command, input, values));
    Consumer<Map<String, String>> work = values -> execute(new Request(command, input, values));
    // Nobody is there to answer a dialog about an image that is not on screen.
    if (Prompt.wantsDialog() && image.getWindow() != null && !Interpreter.isBatchMode()) {
      Prompt.run(forDialog(form, operation), work);
    } else {
      Prompt.fromMacro(form, work);
    }
  }

  private Form forDialog(Form form, Operation operation) {
    Map<String, String> gammas = new LinkedHashMap<>();
    gammas.put("auto", "auto");
    gammas.put("over-tv", "over-tv");
    gammas.put("a number", "1");
    gammas.putAll(NamedImages.suggestions(input));
    Map<String, String> references = new LinkedHashMap<>(Collections.singletonMap("none", ""));
    references.putAll(NamedImages.suggestions(input));
    Map<String, String> backgrounds = new LinkedHashMap<>();
    backgrounds.put("whole image", HostOptions.NONE);
    backgrounds.put(HostOptions.SELECTION, HostOptions.SELECTION);
    for (Roi roi : Regions.inManager()) {
      if (roi.isArea() && roi.getName() != null) {
        backgrounds.putIfAbsent(roi.getName(), roi.getName());
      }
    }
    form.suggest("gamma", gammas)
        .suggest("reference", references)
        .suggest(HostOptions.NOISE_ROI.key(), backgrounds)
        .browse(HostOptions.SAVE_TO.key(), Form.Browse.FILE_TO_SAVE)
        .summarisedBy(values -> Wording.summary(new Request(command, input, values)));
    return HostOptions.makesOneImage(operation)
        ? form.previewedBy(new Preview(command, input))
        : form;
  }

  private void execute(Request request) {
    String name = command.replace("...", "");
    IJ.showStatus(name + "... (Esc stops)");
    long start = System.nanoTime();
    Outcome outcome;
    List<ImagePlus> images;
    List<String> notices;
    try (RunHost host = new RunHost(request, new ProgressBar())) {
      outcome = request.operation.execute(host);
      if (host.monitor().isCancelled()) {
        throw new CancellationException();
      }
      images = host.finish(outcome);
      notices = outcome.notices();
      notices.addAll(host.notices());
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    IJ.showProgress(1.0);
    Optional<Plot> plot = plot(request, outcome, notices);
    notices.forEach(notice -> IJ.log(name + " (" + image.getTitle() + "): " + notice));
    boolean oneImage = HostOptions.makesOneImage(request.operation);
    if (!oneImage) {
      Tables.show(outcome.table(), image.getTitle());
    }
    plot.ifPresent(Plot::show);
    show(request, images);
    if (!oneImage) {
      raise("Results");
    }
    if (!notices.isEmpty()) {
      raise("Log");
    }
    String how = oneImage ? "; " + Wording.outcome(firstReport(outcome)) : "";
    IJ.showStatus(String.format(Locale.ROOT, "%s: %.2f s%s", name, seconds, how));
  }

  /** New images would cover it. In a macro the front window matters, and stays as it is. */
  private static void raise(String title) {
    Frame window = WindowManager.getFrame(title);
    if (window != null && !IJ.isMacro()) {
      EventQueue.invokeLater(window::toFront);
    }
  }

  private static Report firstReport(Outcome outcome) {
    return outcome.reports().values().iterator().next();
  }

  private Optional<Plot> plot(Request request, Outcome outcome, List<String> notices) {
    Optional<Plot> plot;
    if (request.operation instanceof EstimateNoise) {
      plot = Plots.noise(NamedImages.newTitle(image, "noise"), outcome.noise());
    } else if (request.plots) {
      boolean constrained =
          Values.trim(request.operation.get("fit")).equalsIgnoreCase("discrepancy");
      plot =
          Plots.convergence(
              NamedImages.newTitle(image, "convergence"), firstReport(outcome), constrained);
    } else {
      return Optional.empty();
    }
    if (!plot.isPresent()) {
      notices.add("There are no figures to plot.");
    }
    return plot;
  }

  /** The image that a macro would go on with ends up as the current one. */
  private void show(Request request, List<ImagePlus> images) {
    if (request.operation instanceof CompareDenoisers) {
      images.forEach(this::show);
      images.add(0, image);
      SideBySide.arrange(images);
      return;
    }
    images.stream().skip(1).forEach(this::show);
    if (images.isEmpty() || request.inPlace) {
      selectInput();
    }
    // ImageJ forgets Undo when another window comes to the front, so this comes last.
    images.stream().findFirst().ifPresent(request.inPlace ? this::replaceInput : this::show);
  }

  private void replaceInput(ImagePlus result) {
    InPlace.replace(image, result);
  }

  private void show(ImagePlus result) {
    boolean split = result.getNChannels() != image.getNChannels();
    result.setPosition(split ? 1 : image.getC(), image.getZ(), image.getT());
    result.show();
  }

  private void selectInput() {
    if (image.equals(WindowManager.getCurrentImage())) {
      return;
    }
    if (image.getWindow() == null) {
      WindowManager.setTempCurrentImage(image);
    } else {
      IJ.selectWindow(image.getID());
    }
  }
}
