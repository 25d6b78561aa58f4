package tvpwl.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import ij.gui.PlotWindow;
import java.awt.EventQueue;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tvpwl.imagej.form.WindowPlacement;
import tvpwl.imagej.results.InPlace;
import tvpwl.imagej.results.NoiseTable;
import tvpwl.imagej.results.Plots;
import tvpwl.imagej.results.SideBySide;
import tvpwl.imagej.results.Tables;
import tvpwl.job.JobKind;
import tvpwl.job.Outcome;
import tvpwl.job.option.Options;
import tvpwl.wording.Notice;

/** Opens what a run made: its images, its table and its plot. */
final class ResultWindows {
  private final Request request;
  private final Outcome outcome;
  private final boolean interactive;
  private final ImagePlus input;
  private final boolean measuresNoise;
  private final Optional<Plot> plot;

  /** A run is interactive if its options came from the dialog. */
  ResultWindows(Request request, Outcome outcome, boolean interactive) {
    this.request = request;
    this.outcome = outcome;
    this.interactive = interactive;
    input = request.input.image();
    measuresNoise = request.job.kind == JobKind.NOISE;
    if (measuresNoise) {
      plot = Plots.noise(NamedImages.newTitle(input, "noise"), outcome.noise());
    } else if (request.job.values.get(Options.PLOT)) {
      plot =
          Plots.convergence(
              NamedImages.newTitle(input, "convergence"),
              outcome.report(),
              request.isConstrained());
    } else {
      plot = Optional.empty();
    }
  }

  List<Notice> notices() {
    return (measuresNoise || request.job.values.get(Options.PLOT)) && !plot.isPresent()
        ? Collections.singletonList(Notice.plain("There are no figures to plot."))
        : Collections.emptyList();
  }

  /** The image that a macro would go on with ends up as the current one. */
  void show(List<ImagePlus> images) {
    if (measuresNoise) {
      images.forEach(this::show);
      showNoise();
    } else if (request.job.kind == JobKind.COMPARE) {
      Tables.show(outcome.table(), input.getTitle());
      images.forEach(this::show);
      List<ImagePlus> all = new ArrayList<>(images);
      all.add(0, input);
      SideBySide.arrange(all, interactive);
      raise(WindowManager.getFrame("Results"));
    } else {
      PlotWindow drawn = plot.map(Plot::show).orElse(null);
      images.stream().skip(1).forEach(this::show);
      if (request.inPlace) {
        selectInput();
        // ImageJ forgets Undo when another window comes to the front, so this comes last.
        InPlace.replace(input, images.get(0));
      } else {
        show(images.get(0));
      }
      reveal(drawn);
    }
  }

  /** People get a table of their own. A macro or script that opened the dialog still gets rows. */
  private void showNoise() {
    boolean fromMenu = Thread.currentThread().getName().equals(request.job.kind.label);
    if (!interactive || !fromMenu) {
      Tables.show(outcome.table(), input.getTitle());
    }
    PlotWindow drawn = plot.map(Plot::show).orElse(null);
    Window table = interactive ? NoiseTable.show(outcome.noise(), input.getTitle()) : null;
    selectInput();
    reveal(drawn, table);
  }

  private void show(ImagePlus result) {
    boolean split = result.getNChannels() != input.getNChannels();
    result.setPosition(split ? 1 : input.getC(), input.getZ(), input.getT());
    result.show();
  }

  /** Moves plots and tables to where they hide little, and raises them in their order. */
  private void reveal(@Nullable Window... windows) {
    List<Window> shown = Stream.of(windows).filter(Objects::nonNull).collect(Collectors.toList());
    Window near = input.getWindow();
    if (near != null && interactive) {
      EventQueue.invokeLater(() -> WindowPlacement.inTheClear(shown, near));
    }
    shown.forEach(this::raise);
  }

  /** Leaves the current image as it is, so that the next command does not run on a plot. */
  private void raise(@Nullable Window window) {
    if (window != null && interactive) {
      EventQueue.invokeLater(
          () -> {
            window.setAutoRequestFocus(false);
            window.toFront();
            window.setAutoRequestFocus(true);
          });
    }
  }

  private void selectInput() {
    if (input.equals(WindowManager.getCurrentImage())
        && (input.getWindow() == null
            || input.getWindow().equals(WindowManager.getCurrentWindow()))) {
      return;
    }
    if (input.getWindow() == null) {
      WindowManager.setTempCurrentImage(input);
    } else {
      IJ.selectWindow(input.getID());
    }
  }
}
