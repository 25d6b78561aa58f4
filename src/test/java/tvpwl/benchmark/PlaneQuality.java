package tvpwl.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.imglib2.img.array.ArrayImgs;
import tvpwl.Denoiser;
import tvpwl.Fit;
import tvpwl.Gamma;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Outputs;
import tvpwl.Settings;
import tvpwl.metrics.Metrics;
import tvpwl.testing.Picture;
import tvpwl.testing.Rivals;

/** Markdown tables of each method's PSNR and SSIM on single planes, and of TVpwL's photometry. */
final class PlaneQuality {
  record Pair(Picture noisy, Picture truth) {}

  private record Entrant(String name, Function<Pair, Picture> method) {}

  private static final double RANGE = 255;

  private static final List<Entrant> ENTRANTS =
      List.of(
          new Entrant("Input", Pair::noisy),
          new Entrant("TVpwL", pair -> oneClick(pair, Method.TVPWL)),
          new Entrant("TVpwL, 8 bits", PlaneQuality::inEightBits),
          new Entrant("`gamma=pilot`", PlaneQuality::papersModel),
          new Entrant("TV", pair -> oneClick(pair, Method.TV)),
          new Entrant("TGV", pair -> oneClick(pair, Method.TGV)),
          new Entrant("Paper's recipe", PlaneQuality::recipe),
          new Entrant("Tuned blur", pair -> Rivals.tunedBlur(pair.noisy, pair.truth)));

  private final List<String> psnrRows = new ArrayList<>();
  private final List<String> ssimRows = new ArrayList<>();
  private double meanShift;
  private double overshoot;

  /** Adds a row with the mean over some pairs. */
  void add(String name, List<Pair> pairs) {
    StringBuilder psnrRow = new StringBuilder("| " + name + " |");
    StringBuilder ssimRow = new StringBuilder(psnrRow);
    for (Entrant entrant : ENTRANTS) {
      double psnr = 0;
      double ssim = 0;
      for (Pair pair : pairs) {
        Picture result = entrant.method.apply(pair);
        psnr += Metrics.psnr(result.img(), pair.truth.img(), RANGE) / pairs.size();
        ssim += Metrics.ssim(result.img(), pair.truth.img(), RANGE) / pairs.size();
        if (entrant.name.equals("TVpwL")) {
          notePhotometry(pair.noisy, result);
        }
      }
      psnrRow.append(String.format(Locale.ROOT, " %.2f |", psnr));
      ssimRow.append(String.format(Locale.ROOT, " %.3f |", ssim));
    }
    psnrRows.add(psnrRow.toString());
    ssimRows.add(ssimRow.toString());
  }

  void print() {
    print("PSNR (dB)", psnrRows);
    print("SSIM", ssimRows);
    System.out.printf(
        Locale.ROOT,
        "TVpwL moved a mean by at most %.5f %%, and left an input's range by at most %.5f.%n%n",
        100 * meanShift,
        overshoot);
  }

  private static void print(String title, List<String> rows) {
    String names = ENTRANTS.stream().map(Entrant::name).collect(Collectors.joining(" | "));
    System.out.println("| " + title + " | " + names + " |");
    System.out.println("|---|" + "--:|".repeat(ENTRANTS.size()));
    rows.forEach(System.out::println);
    System.out.println();
  }

  private void notePhotometry(Picture input, Picture result) {
    var before = input.values().summaryStatistics();
    var after = result.values().summaryStatistics();
    meanShift = Math.max(meanShift, Math.abs(after.getAverage() / before.getAverage() - 1));
    overshoot = Math.max(overshoot, after.getMax() - before.getMax());
    overshoot = Math.max(overshoot, before.getMin() - after.getMin());
  }

  private static Picture oneClick(Pair pair, Method method) {
    return pair.noisy.denoised(Settings.builder(method));
  }

  private static Picture papersModel(Pair pair) {
    return pair.noisy.denoised(Settings.builder(Method.TVPWL).gamma(Gamma.pilot()));
  }

  private static Picture recipe(Pair pair) {
    return pair.noisy.denoised(
        Settings.builder(Method.TVPWL).fit(Fit.DISCREPANCY).gamma(Gamma.overTv()));
  }

  private static Picture inEightBits(Pair pair) {
    Picture f = pair.noisy();
    byte[] bytes = new byte[f.pixels().length];
    new Denoiser(Settings.of(Method.TVPWL))
        .denoise(
            Input.of(f.img()), Outputs.of(ArrayImgs.unsignedBytes(bytes, f.width(), f.height())));
    return Picture.of(f.width(), f.height(), 1, (x, y, z) -> bytes[x + f.width() * y] & 0xff);
  }
}
