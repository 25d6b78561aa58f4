package tvpwl.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tvpwl.command.Denoise;
import tvpwl.command.Operation;
import tvpwl.command.Product;
import tvpwl.command.option.Values;
import tvpwl.io.FileNames;

/** Internal. The files that one run is going to write. */
public final class Targets {
  /** No file at all. */
  public static final Targets NONE = new Targets();

  final Map<Product, Path> images = new LinkedHashMap<>();
  @Nullable Path history;
  @Nullable Path table;

  private Targets() {}

  /** The result, with the further outputs that the options ask for beside it. */
  public static Targets beside(Path result, Operation operation) {
    return beside(result, result, operation);
  }

  /** The further outputs are named after {@code base}. */
  static Targets beside(Path result, Path base, Operation operation) {
    Targets targets = new Targets();
    if (!(operation instanceof Denoise)) {
      targets.images.put(Product.GAMMA, result);
      return targets;
    }
    targets.images.put(((Denoise) operation).product(), result);
    targets.addIf(operation, "removed", Product.REMOVED, base);
    targets.addIf(operation, "gamma_map", Product.GAMMA, base);
    targets.addIf(operation, "jumps", Product.JUMPS, base);
    if (isOn(operation, "plot")) {
      targets.history = FileNames.withEnding(base, "_convergence.csv");
    }
    return targets;
  }

  /** An image for each method and their table, in a folder and named after the input. */
  public static Targets comparison(Path input, Path folder) {
    Targets targets = new Targets();
    Path base = folder.resolve(input.getFileName());
    for (Product product : new Product[] {Product.TV, Product.TVPWL, Product.TGV}) {
      targets.add(product, base);
    }
    targets.table = FileNames.withEnding(base, "_comparison.csv");
    return targets;
  }

  private void addIf(Operation operation, String key, Product product, Path base) {
    if (isOn(operation, key)) {
      add(product, base);
    }
  }

  private void add(Product product, Path base) {
    String extension = FileNames.isTiff(base) ? FileNames.extension(base) : ".tif";
    images.put(product, FileNames.withEnding(base, "_" + product.suffix() + extension));
  }

  private static boolean isOn(Operation operation, String key) {
    return operation.has(key) && Values.flag(key, operation.get(key));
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
