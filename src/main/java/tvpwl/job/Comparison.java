package tvpwl.job;

import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tvpwl.Method;
import tvpwl.Monitor;
import tvpwl.Report;
import tvpwl.Settings;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.job.option.OptionValues;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.metrics.Scores;

/** Runs TV, TVpwL and TGV² on one image, and scores them against a reference if there is one. */
final class Comparison {
  private Comparison() {}

  static void run(Job job, Host host, Outcome outcome) {
    Raster input = host.subject().raster;
    Raster clean = openReference(job.values.get(Options.REFERENCE), host, input.shape());
    Table table = outcome.table();
    table.addRow().add("image", "input").add("seconds", 0).add("iterations", 0);
    addScores(table, input, clean);
    addDetail(table, input.shape(), channel -> 1);
    List<Product> products = job.products();
    OptionValues values = outcome.values();
    for (Product product : products) {
      Settings settings =
          product == Product.PAPER
              ? Job.settings(papersRecipe(values), Method.TVPWL, host)
              : Job.settings(values, Method.valueOf(product.name()), host);
      double share = 1.0 / products.size();
      Monitor monitor = host.monitor().part(products.indexOf(product) * share, share);
      Raster result =
          job.denoise(host, settings, Collections.singletonList(product), monitor, outcome);
      Report report = outcome.report(product);
      table.addRow().add("image", product.suffix());
      table.add("seconds", report.seconds()).add("iterations", report.iterations());
      addScores(table, result, clean);
      addDetail(table, input.shape(), channel -> report.detailKept().getOrDefault(channel, 1.0));
    }
  }

  /** The paper's fit and γ, with the comparison's other options. */
  private static OptionValues papersRecipe(OptionValues values) {
    return values
        .with(Options.FIT, "discrepancy")
        .with(Options.WEIGHT, "")
        .with(Options.GAMMA, "over-tv");
  }

  private static @Nullable Raster openReference(String name, Host host, Shape shape) {
    if (Values.trim(name).isEmpty()) {
      return null;
    }
    Raster clean = host.open(Options.REFERENCE, name);
    if (!clean.shape().matches(shape)) {
      throw Options.REFERENCE.refusal(
          "must have the input's size, " + shape + ", not " + clean.shape());
    }
    return clean;
  }

  private static void addDetail(Table table, Shape shape, IntToDoubleFunction share) {
    for (int c = 0; c < shape.channels(); c++) {
      table.add(
          shape.channels() == 1 ? "detail_kept" : "c" + (c + 1) + "_detail_kept",
          share.applyAsDouble(c));
    }
  }

  private static void addScores(Table table, Raster image, @Nullable Raster clean) {
    if (clean != null) {
      Scores scores = Scores.of(image, clean);
      table.add("psnr", scores.psnr()).add("ssim", scores.ssim()).add("range", scores.range());
    }
  }
}
