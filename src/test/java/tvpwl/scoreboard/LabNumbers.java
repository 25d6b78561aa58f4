package tvpwl.scoreboard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.testing.Filters;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;

/**
 * The scoreboard's table of the numbers that labs measure, for raw data, a blur and the denoisers.
 */
final class LabNumbers {
  private static final int SEEDS = 3;
  private static final Map<String, UnaryOperator<Picture>> ROUTES = new LinkedHashMap<>();

  static {
    ROUTES.put("raw", image -> image);
    ROUTES.put("blur 1", image -> Filters.blur(image, 1, 1));
    ROUTES.put("blur 2", image -> Filters.blur(image, 2, 2));
    ROUTES.put("TVpwL 0.8", image -> image.denoised(Settings.builder(Method.TVPWL).strength(0.8)));
    ROUTES.put("TVpwL", image -> image.denoised(Settings.builder(Method.TVPWL)));
    ROUTES.put("TVpwL 2", image -> image.denoised(Settings.builder(Method.TVPWL).strength(2)));
    ROUTES.put("TV", image -> image.denoised(Settings.builder(Method.TV)));
  }

  private LabNumbers() {}

  /** A job's number after a route, in per cent of the number in the truth. */
  static double percent(LabJobs.LabJob job, String route, int seed) {
    Shot shot = job.shoot(seed);
    return 100
        * job.number().applyAsDouble(ROUTES.get(route).apply(shot.noisy()))
        / job.number().applyAsDouble(shot.truth());
  }

  /** Prints the jobs whose name, after "lab ", holds a pattern. It says whether there were any. */
  static boolean print(Pattern only) {
    List<LabJobs.LabJob> jobs =
        LabJobs.all().stream().filter(job -> only.matcher("lab " + job.name()).find()).toList();
    if (!jobs.isEmpty()) {
      Scoreboard.println(
          "%nA lab's numbers, in per cent of the truth's%n%-30s%s", "", columns(route -> route));
    }
    for (LabJobs.LabJob job : jobs) {
      Scoreboard.println(
          "%-30s%s",
          job.name(),
          columns(
              route ->
                  ""
                      + Math.round(
                          IntStream.rangeClosed(1, SEEDS)
                              .mapToDouble(seed -> percent(job, route, seed))
                              .average()
                              .orElseThrow())));
    }
    return !jobs.isEmpty();
  }

  private static String columns(UnaryOperator<String> cell) {
    return ROUTES.keySet().stream()
        .map(route -> "%10s".formatted(cell.apply(route)))
        .collect(Collectors.joining());
  }
}
