package tvpwl.imagej.results;

import ij.text.TextWindow;
import java.awt.Window;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import tvpwl.NoiseModel;
import tvpwl.job.option.Values;

/** Estimate Noise's figures for people: a column for each channel, and words for each figure. */
public final class NoiseTable {
  private static final int ROW_HEIGHT = 22;
  private static final int TRIM = 80;
  private static final int WORDS_WIDTH = 380;
  private static final int CHANNEL_WIDTH = 150;

  private NoiseTable() {}

  /** The headings, and then a line for each figure, with tabs between the columns. */
  private static List<String> lines(List<NoiseModel> models) {
    Map<String, Function<NoiseModel, String>> figures = new LinkedHashMap<>();
    figures.put("Figure", noise -> "Channel " + (models.indexOf(noise) + 1));
    figures.put("Noise level (sigma)", noise -> Values.brief(noise.sigma()));
    figures.put("From plane to plane", NoiseTable::byPlane);
    figures.put("From place to place", noise -> noise.variesByPlace() ? "varies" : "the same");
    figures.put("With intensity, the variance", NoiseTable::trend);
    figures.put("Slope of the variance (gain)", noise -> Values.brief(noise.gain()));
    figures.put("Variance at intensity 0", noise -> Values.brief(noise.intercept()));
    figures.put(
        "Correlation with the next pixel in x, y",
        noise ->
            Values.brief(noise.correlation(1, 0)) + ", " + Values.brief(noise.correlation(0, 1)));
    figures.put("Correlation reaches", noise -> Values.count(noise.correlationReach(), "pixel"));
    figures.put("Masked, padded or saturated", noise -> orNone(100 * noise.fillShare(), " %"));
    figures.put("Hot or dead pixels", noise -> orNone(100 * noise.hotPixelShare(), " %"));
    figures.put("Stripes along columns (deviation)", noise -> orNone(noise.columnStripes(), ""));
    figures.put("Stripes along rows (deviation)", noise -> orNone(noise.rowStripes(), ""));
    List<String> lines = new ArrayList<>();
    figures.forEach(
        (words, figure) ->
            lines.add(
                words + "\t" + models.stream().map(figure).collect(Collectors.joining("\t"))));
    return lines;
  }

  private static String byPlane(NoiseModel noise) {
    double[] range = noise.planeSigmaRange();
    return range.length == 0
        ? "the same"
        : Values.brief(range[0]) + " to " + Values.brief(range[1]);
  }

  private static String trend(NoiseModel noise) {
    if (noise.gain() == 0) {
      return noise.isBent() ? "varies" : "stays";
    }
    return (noise.gain() > 0 ? "rises" : "falls") + (noise.isBent() ? ", and bends" : "");
  }

  private static String orNone(double value, String unit) {
    return value == 0 ? "none" : Values.brief(value) + unit;
  }

  public static Window show(List<NoiseModel> models, String imageTitle) {
    List<String> lines = lines(models);
    return new TextWindow(
        "Noise in " + imageTitle,
        lines.get(0),
        String.join("\n", lines.subList(1, lines.size())),
        WORDS_WIDTH + CHANNEL_WIDTH * Math.min(4, models.size()),
        TRIM + ROW_HEIGHT * lines.size());
  }
}
