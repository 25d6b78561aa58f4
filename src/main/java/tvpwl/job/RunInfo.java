package tvpwl.job;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import tvpwl.BlockReport;
import tvpwl.Method;
import tvpwl.NoiseModel;
import tvpwl.Report;
import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.wording.Provenance;

/** Describes a run, in the lines that a result's Info gains. */
final class RunInfo {
  private static final String CENTRED =
      "a windowed Fourier filter, then TVpwL centred on it; gamma=pilot gives the paper's model";

  private final Settings settings;
  private final Report report;
  private final Map<String, String> given;
  private final StringBuilder text = new StringBuilder();

  RunInfo(Settings settings, Report report, Map<String, String> given) {
    this.settings = settings;
    this.report = report;
    this.given = given;
  }

  /** The lines that say what an image is. */
  static String heading(Product product) {
    return Provenance.format("version", Provenance.version())
        + Provenance.format("image", product.isDenoised() ? "denoised" : product.suffix());
  }

  String text(Product product, String macroLine) {
    text.append(heading(product));
    line("method", settings.method().label());
    line("fit", settings.weight().isPresent() ? "weight" : Values.name(settings.fit()));
    line("strength", settings.strength());
    if (settings.method() == Method.TGV) {
      line("beta", settings.beta());
    }
    if (settings.method() == Method.TVPWL) {
      String asked = given.getOrDefault(Options.GAMMA_METHOD.key, Options.GAMMA.text(given));
      line("gamma", product == Product.PAPER ? "over-tv" : asked);
      line("model", settings.gamma().isCentred() ? CENTRED : "the paper's");
    }
    line("axes", Values.name(report.axes()));
    if (report.axes().hasZ()) {
      line("z_spacing", report.zSpacing());
    }
    if (report.axes().hasT()) {
      line("t_spacing", settings.tSpacing());
    }
    line("hot_pixels", Values.name(settings.hotPixels()));
    line("hot_pixels_found", String.valueOf(report.hotPixels()));
    line("stripes", Values.name(settings.stripes()));
    line("verdict", Values.name(report.verdict()));
    line("tolerance", settings.tolerance());
    line("max_iterations", settings.maxIterations());
    for (Map.Entry<Integer, Tuning> entry : report.tuning().entrySet()) {
      channel(entry.getKey(), entry.getValue());
    }
    line("macro", macroLine);
    return text.toString();
  }

  private void channel(int channel, Tuning tuning) {
    String prefix = "c" + (channel + 1) + "_";
    NoiseModel noise = tuning.noise();
    line(prefix + "sigma", noise.sigma());
    line(prefix + "gain", noise.gain());
    line(prefix + "intercept", noise.intercept());
    if (noise.variesByPlace()) {
      line(prefix + "varies_by_place", "true");
    }
    if (tuning.lambda() > 0) {
      line(prefix + "lambda", tuning.lambda());
      line(prefix + "rho", settings.rho());
      line(prefix + "differences", Values.name(settings.differences()));
    }
    if (tuning.weightPerSigma() > 0) {
      line(prefix + "weight_per_sigma", tuning.weightPerSigma() * settings.strength());
    }
    Double detail = report.detailKept().get(channel);
    if (detail != null) {
      line(prefix + "detail_kept", detail);
    }
    blocks(prefix, channel);
    line(prefix + "tuning", tuning.toText());
  }

  private void blocks(String prefix, int channel) {
    List<BlockReport> solved = new ArrayList<>(report.blocks());
    solved.removeIf(block -> block.channel() != channel || block.iterations() == 0);
    if (!solved.isEmpty()) {
      span(prefix + "weight", solved, BlockReport::weight);
      span(prefix + "iterations", solved, BlockReport::iterations);
      span(prefix + "residual", solved, BlockReport::residual);
      span(prefix + "regulariser", solved, BlockReport::regulariserValue);
      line(prefix + "converged", String.valueOf(solved.stream().allMatch(BlockReport::converged)));
    }
  }

  private void span(String key, List<BlockReport> blocks, ToDoubleFunction<BlockReport> figure) {
    DoubleSummaryStatistics all = blocks.stream().mapToDouble(figure).summaryStatistics();
    String least = Values.format(all.getMin());
    String most = Values.format(all.getMax());
    line(key, least.equals(most) ? least : least + " to " + most);
  }

  private void line(String key, double value) {
    line(key, Values.format(value));
  }

  private void line(String key, String value) {
    text.append(Provenance.format(key, value));
  }
}
