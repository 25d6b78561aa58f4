package tvpwl.imagej.results;

import ij.gui.Plot;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import tvpwl.NoiseModel;
import tvpwl.Report;

/** The convergence plot and the noise plot. */
public final class Plots {
  /** Colours that colour-blind readers can tell apart. */
  private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x000000};

  private static final int LINE_POINTS = 100;

  private Plots() {}

  /** The paper's figure, on log-log axes. There is none where nothing had to be solved. */
  public static Optional<Plot> convergence(String title, Report report, boolean constrained) {
    Plot plot = new Plot(title, "Iteration", "Intensity");
    StringJoiner legend = new StringJoiner("\n");
    if (addLogCurve(plot, report.residualHistory(), 0)) {
      legend.add("primal-dual residual");
    }
    if (addLogCurve(plot, report.gapHistory(), 1)) {
      legend.add(constrained ? "gap to the constraint" : "gap between noise and removed");
    }
    if (legend.length() == 0) {
      return Optional.empty();
    }
    plot.setLogScaleX();
    plot.setLogScaleY();
    double[] limits = finish(plot, legend).getLimits();
    plot.setLimits(1, Math.max(10, limits[1]), limits[2] / 2, limits[3] * 2);
    return Optional.of(plot);
  }

  private static boolean addLogCurve(Plot plot, double[] history, int colour) {
    int[] shown =
        IntStream.range(0, history.length).filter(i -> Math.abs(history[i]) > 0).toArray();
    if (shown.length > 0) {
      plot.setColor(colour(colour));
      plot.addPoints(
          Arrays.stream(shown).mapToDouble(i -> i + 1).toArray(),
          Arrays.stream(shown).mapToDouble(i -> Math.abs(history[i])).toArray(),
          Plot.LINE);
    }
    return shown.length > 0;
  }

  /** Each channel's measured variances, and its fitted line. There is none without measurements. */
  public static Optional<Plot> noise(String title, List<NoiseModel> models) {
    Plot plot = new Plot(title, "Mean intensity", "Noise variance");
    StringJoiner legend = new StringJoiner("\n");
    for (int c = 0; c < models.size(); c++) {
      NoiseModel model = models.get(c);
      double[] means = model.measuredMeans();
      if (means.length == 0) {
        continue;
      }
      double least = Arrays.stream(means).min().orElse(0);
      double step = (Arrays.stream(means).max().orElse(0) - least) / (LINE_POINTS - 1);
      double[] line = IntStream.range(0, LINE_POINTS).mapToDouble(i -> least + i * step).toArray();
      plot.setColor(colour(c));
      plot.addPoints(means, model.measuredVariances(), Plot.CIRCLE);
      plot.addPoints(line, Arrays.stream(line).map(model::variance).toArray(), Plot.LINE);
      String channel = models.size() > 1 ? "channel " + (c + 1) + ", " : "";
      legend.add(channel + "measured").add(channel + "model");
    }
    if (legend.length() == 0) {
      return Optional.empty();
    }
    double[] limits = finish(plot, legend).getLimits();
    // From 0, so that a flat line looks flat.
    plot.setLimits(limits[0], limits[1], 0, 1.15 * limits[3]);
    return Optional.of(plot);
  }

  private static Plot finish(Plot plot, StringJoiner legend) {
    plot.setColor(Color.BLACK);
    plot.addLegend(legend.toString());
    plot.setLimitsToFit(false);
    plot.draw();
    return plot;
  }

  private static Color colour(int index) {
    return new Color(COLOURS[index % COLOURS.length]);
  }
}
