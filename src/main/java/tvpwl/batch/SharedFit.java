package tvpwl.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import tvpwl.Monitor;
import tvpwl.Tuning;
import tvpwl.auto.noise.estimate.NoiseFit;
import tvpwl.filerun.FileJob;
import tvpwl.io.FileProblem;

/**
 * One noise model and strength for a whole batch. Every shard works it out from the same files, and
 * it is stored, so that files which arrive later are treated like the first.
 */
final class SharedFit {
  /** With this many files, two outliers, such as blank or dirty wells, cannot be the median. */
  private static final int CANDIDATES = 5;

  final String file;
  final String tuning;

  private SharedFit(String file, String tuning) {
    this.file = file;
    this.tuning = tuning;
  }

  private SharedFit(String file, List<Tuning> tunings) {
    this(file, tunings.stream().map(Tuning::toText).collect(Collectors.joining(",")));
  }

  static SharedFit of(FileJob job, Path file, Monitor monitor) {
    return new SharedFit(file.toString(), job.tune(file, monitor));
  }

  /** The fit that an earlier run stored. */
  static Optional<SharedFit> stored(BatchState state, String key) {
    Map<String, String> stored = state.read(key);
    return Optional.ofNullable(stored.get("tuning"))
        .map(tuning -> new SharedFit(stored.getOrDefault("fitted_on", ""), tuning));
  }

  /** The tunings of all fits that any version has stored. */
  static List<String> allStored(BatchState state) {
    return state.readAll().stream()
        .filter(entry -> entry.containsKey("fitted_on"))
        .map(entry -> entry.getOrDefault("tuning", ""))
        .collect(Collectors.toList());
  }

  /** The stored fit under a key, or else that of a typical file. */
  static SharedFit typical(
      FileJob job, InputTree tree, BatchState state, String key, Monitor monitor) {
    SharedFit fit = stored(state, key).orElseGet(() -> median(job, tree.items, monitor));
    // Another shard may have been quicker.
    if (state.read(key).isEmpty()) {
      Map<String, String> entry = new TreeMap<>();
      entry.put("fitted_on", fit.file);
      entry.put("tuning", fit.tuning);
      state.write(key, entry);
    }
    return stored(state, key).orElse(fit);
  }

  /**
   * Fits the first usable file in each of some equal stretches of the list. The median file gives
   * the strength, and all of them together the camera's noise.
   */
  private static SharedFit median(FileJob job, List<InputTree.Item> items, Monitor monitor) {
    Map<String, List<Tuning>> fits = new LinkedHashMap<>();
    String cause = "no noise was found";
    for (int stretch = 0; stretch < CANDIDATES; stretch++) {
      int end = (stretch + 1) * items.size() / CANDIDATES;
      for (int i = stretch * items.size() / CANDIDATES; i < end; i++) {
        try {
          List<Tuning> fit = job.tune(items.get(i).path, monitor);
          if (noise(fit) > 0) {
            fits.put(items.get(i).name, fit);
            break;
          }
        } catch (CancellationException e) {
          throw e;
        } catch (RuntimeException | Error e) {
          cause = FileJob.explain(e);
        }
      }
    }
    if (fits.isEmpty()) {
      throw new FileProblem(
          items.get(0).path, "and the other files give no fit to share: " + cause);
    }
    int channels = fits.getOrDefault(middle(fits, List::size), Collections.emptyList()).size();
    fits.values().removeIf(fit -> fit.size() != channels);
    String typical = middle(fits, SharedFit::noise);
    List<Tuning> shared = new ArrayList<>();
    for (Tuning own : fits.getOrDefault(typical, Collections.emptyList())) {
      List<NoiseFit> all = new ArrayList<>();
      fits.values().forEach(fit -> all.add(fit.get(shared.size()).noiseFit()));
      shared.add(
          new Tuning(
              own.noiseFit().sharedWith(all),
              own.weightPerSigma(),
              own.lambda(),
              own.levelsSpecks()));
    }
    return new SharedFit(typical, shared);
  }

  /** The file whose fit has the median figure. */
  private static String middle(
      Map<String, List<Tuning>> fits, ToDoubleFunction<List<Tuning>> figure) {
    List<Map.Entry<String, List<Tuning>>> sorted = new ArrayList<>(fits.entrySet());
    sorted.sort(Comparator.comparingDouble(fit -> figure.applyAsDouble(fit.getValue())));
    return sorted.get(sorted.size() / 2).getKey();
  }

  private static double noise(List<Tuning> fit) {
    return fit.stream().mapToDouble(tuning -> tuning.noise().sigma()).sum();
  }
}
