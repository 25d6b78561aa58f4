package tvpwl.imagej;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tvpwl.Axes;
import tvpwl.Monitor;
import tvpwl.Report;
import tvpwl.image.Shape;
import tvpwl.io.imageplus.VoxelSize;
import tvpwl.job.option.OptionValues;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.wording.Notices;
import tvpwl.wording.Provenance;

/** Tells the user what the image is taken to be, what will be done to it, and how that went. */
final class RunSummary {
  private RunSummary() {}

  /** The lines at the top of a dialog. */
  static List<String> summary(Request request) {
    Shape shape = request.input.shape();
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "Image: %d×%d pixels, %s, %s (z), %s (t)",
            shape.width(),
            shape.height(),
            Values.count(shape.channels(), "channel"),
            Values.count(shape.slices(), "slice"),
            Values.count(shape.frames(), "frame")));
    if (request.job.kind.smooths()) {
      Axes asked = request.job.values.get(Options.AXES);
      boolean asks = request.planesUnknown && (asked == Axes.XY || asked == Axes.AUTO);
      lines.add(
          asks
              ? "Smooths each plane by itself; the stack does not say what its planes are"
              : axes(request.job.values, request.input.image(), shape));
      lines.add("Works " + request.regions.inWords() + extent(request));
    } else {
      lines.add("Measures " + request.regions.backgroundInWords());
    }
    return lines;
  }

  private static String extent(Request request) {
    if (request.regions.usesManager()) {
      int all = request.input.image().getStackSize();
      return ": " + request.planesToChange() + " of " + Values.count(all, "plane") + " will change";
    }
    String ignored = request.regions.ignoresSelection() ? " (a line or point is no selection)" : "";
    return ignored + ranges(request.job.values);
  }

  /** The sentence for a paper's methods section; empty for a command that does not denoise. */
  static String methods(Request request) {
    if (!request.job.kind.denoises()) {
      return "";
    }
    try (ImageHost host = new ImageHost(request, Monitor.SILENT)) {
      return request.job.methodsSentence(host)
          + " The software was the ImageJ plugin TVpwL Denoise "
          + Provenance.version()
          + ".";
    }
  }

  private static String ranges(OptionValues values) {
    return Stream.of(Options.CHANNELS, Options.SLICES, Options.FRAMES)
        .filter(values::isGiven)
        .map(range -> "; " + range.key + " " + values.get(range))
        .collect(Collectors.joining());
  }

  private static String axes(OptionValues values, ImagePlus image, Shape shape) {
    Axes asked = values.get(Options.AXES);
    double calibrated = new VoxelSize(image.getCalibration()).zSpacing();
    double z = values.get(Options.Z_SPACING).orElse(calibrated);
    String slices = "slices " + Values.brief(z) + " px apart";
    String frames = "frames " + Values.brief(values.get(Options.T_SPACING)) + " px apart";
    if (asked == Axes.AUTO && shape.slices() > 1) {
      return "Smooths across " + slices + ", if they are alike";
    }
    boolean alongZ = asked.hasZ() && shape.slices() > 1;
    boolean alongT = asked.hasT() && shape.frames() > 1;
    String lacking =
        (asked.hasZ() && !alongZ ? "; there is no z" : "")
            + (asked.hasT() && !alongT ? "; there is no t" : "");
    if (!alongZ && !alongT) {
      boolean showSlices = shape.slices() > 1 && lacking.isEmpty();
      return "Smooths each plane by itself" + (showSlices ? " (" + slices + ")" : lacking);
    }
    return "Smooths across "
        + (alongZ && alongT ? slices + ", " + frames : alongZ ? slices : frames)
        + lacking;
  }

  /** A few words for the status bar. */
  static String outcome(Report report) {
    String sigmas =
        report.tuning().values().stream()
            .map(tuning -> Values.brief(tuning.noise().sigma()))
            .collect(Collectors.joining(", "));
    String detail =
        report.detailKept().values().stream()
            .map(Notices::detailShare)
            .collect(Collectors.joining(", "));
    return "along "
        + Values.name(report.axes())
        + "; sigma "
        + sigmas
        + (detail.isEmpty() ? "" : "; fine detail kept: " + detail)
        + (report.iterations() > 0 ? "; " + Values.count(report.iterations(), "iteration") : "")
        + (report.converged() ? "" : ", not converged");
  }
}
