package tvpwl.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tvpwl.Denoiser;
import tvpwl.Fit;
import tvpwl.Gamma;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Result;
import tvpwl.Settings;
import tvpwl.metrics.Metrics;
import tvpwl.testing.Picture;

/**
 * Reproduces the paper's tables. The folder holds the clean images and {@code table.csv}, with the
 * columns image, sigma, method, psnr and ssim. The exit status is 1 if a column's mean PSNR is off
 * by more than 0.25 dB.
 */
public final class PaperBenchmark {
  private static final int DRAWS = 3;
  private static final double ALLOWED_DB = 0.25;

  private PaperBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(new Arguments(args, "PaperBenchmark FOLDER", 1).positional(0));
    Map<String, List<double[]>> columns = new LinkedHashMap<>();
    List<String> lines = Files.readAllLines(folder.resolve("table.csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] cell = line.split(",");
      Picture clean = Picture.read(folder.resolve(cell[0] + ".tif"));
      double sigma = Double.parseDouble(cell[1]);
      for (int draw = 0; draw < DRAWS; draw++) {
        Picture noisy = clean.noisy(sigma, cell[0].hashCode() + draw);
        Result result = new Denoiser(recipe(cell[2], sigma, clean)).denoise(noisy.img());
        columns
            .computeIfAbsent(cell[1] + " | " + cell[2], key -> new ArrayList<>())
            .add(
                new double[] {
                  Metrics.psnr(result.image(), clean.img(), 255),
                  Double.parseDouble(cell[3]),
                  Metrics.ssim(result.image(), clean.img(), 255),
                  Double.parseDouble(cell[4]),
                  1000 * result.report().seconds(),
                  result.report().iterations()
                });
      }
    }
    System.exit(print(columns) ? 0 : 1);
  }

  private static Settings recipe(String name, double sigma, Picture clean) {
    Method method = Method.valueOf(name.split("-")[0].toUpperCase(Locale.ROOT));
    Settings.Builder settings =
        Settings.builder(method)
            .sigma(sigma)
            .fit(Fit.DISCREPANCY)
            .gamma(Gamma.overTv())
            .lambda(500);
    if (name.endsWith("-gt")) {
      Denoiser slope = new Denoiser(Settings.builder(method).gamma(Gamma.gradient()).build());
      settings.gamma(Gamma.of(slope.estimateGamma(Input.of(clean.img())).image()));
    }
    return settings.build();
  }

  private static boolean print(Map<String, List<double[]>> columns) {
    System.out.println(
        "| σ | Method | PSNR | Paper | Difference | SSIM | Paper | ms | Iterations |");
    System.out.println("|---|---|---|---|---|---|---|---|---|");
    boolean matches = true;
    for (Map.Entry<String, List<double[]>> column : columns.entrySet()) {
      double[] mean = new double[6];
      for (double[] run : column.getValue()) {
        for (int i = 0; i < mean.length; i++) {
          mean[i] += run[i] / column.getValue().size();
        }
      }
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.2f | %+.2f | %.3f | %.3f | %.0f | %.0f |%n",
          column.getKey(),
          mean[0],
          mean[1],
          mean[0] - mean[1],
          mean[2],
          mean[3],
          mean[4],
          mean[5]);
      matches &= Math.abs(mean[0] - mean[1]) <= ALLOWED_DB;
    }
    return matches;
  }
}
