package tvpwl.filerun;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tvpwl.io.FileNames;
import tvpwl.job.Job;
import tvpwl.job.Product;
import tvpwl.job.option.Options;

/** Internal. The files that one run is going to write. */
public final class OutputPaths {
  /** No file at all. */
  public static final OutputPaths NONE = new OutputPaths();

  final Map<Product, Path> images = new LinkedHashMap<>();
  @Nullable Path history;
  @Nullable Path table;

  private OutputPaths() {}

  /** The result, with the further outputs that the options ask for beside it. */
  public static OutputPaths beside(Path result, Job job) {
    return beside(result, result, job);
  }

  /** The further outputs are named after {@code base}. */
  public static OutputPaths beside(Path result, Path base, Job job) {
    OutputPaths targets = new OutputPaths();
    for (Product product : job.products()) {
      targets.images.put(product, targets.images.isEmpty() ? result : named(product, base));
    }
    if (job.values.get(Options.PLOT)) {
      targets.history = FileNames.withEnding(base, "_convergence.csv");
    }
    return targets;
  }

  /** An image for each method and their table, in a folder and named after the input. */
  public static OutputPaths comparison(Path input, Path folder, Job job) {
    OutputPaths targets = new OutputPaths();
    Path base = folder.resolve(input.getFileName());
    for (Product product : job.products()) {
      targets.images.put(product, named(product, base));
    }
    targets.table = FileNames.withEnding(base, "_comparison.csv");
    return targets;
  }

  private static Path named(Product product, Path base) {
    String extension =
        FileNames.isTiff(base) || FileNames.isZarr(base) ? FileNames.extension(base) : ".tif";
    return FileNames.withEnding(base, "_" + product.suffix() + extension);
  }

  public Path of(Product product) {
    return Objects.requireNonNull(images.get(product));
  }

  /** The result comes first. */
  public List<Path> all() {
    List<Path> all = new ArrayList<>(images.values());
    if (history != null) {
      all.add(history);
    }
    if (table != null) {
      all.add(table);
    }
    return all;
  }
}
