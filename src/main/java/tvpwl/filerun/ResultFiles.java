package tvpwl.filerun;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import tvpwl.image.Raster;
import tvpwl.io.AtomicFile;
import tvpwl.io.FileNames;
import tvpwl.io.Header;
import tvpwl.io.ImageWriter;
import tvpwl.io.PendingOutput;
import tvpwl.io.format.Formats;
import tvpwl.io.format.WriteOptions;
import tvpwl.job.Product;

/**
 * Internal. The files that one run writes, in any host. They appear at {@link #commit}; closing
 * before that leaves none.
 */
public final class ResultFiles implements AutoCloseable {
  final OutputPaths targets;
  private final List<Header> inputs;
  private final WriteOptions options;
  private final Map<Product, ImageWriter> writers = new EnumMap<>(Product.class);
  private final Map<Path, PendingOutput> files = new LinkedHashMap<>();

  /** The headers are the input's, one for each series. */
  public ResultFiles(OutputPaths targets, List<Header> inputs, WriteOptions options) {
    targets.all().forEach(PendingOutput::requireFree);
    this.targets = targets;
    this.inputs = inputs;
    this.options = options;
  }

  /** The pixels of a series. The first call for a product starts its file, and sets its type. */
  public Raster raster(Product product, boolean asFloat, int series) {
    return writers.computeIfAbsent(product, unused -> start(product, asFloat)).raster(series);
  }

  private ImageWriter start(Product product, boolean asFloat) {
    List<Header> headers = new ArrayList<>();
    for (Header header : inputs) {
      headers.add(!product.isDenoised() ? header.asMap() : asFloat ? header.asFloat() : header);
    }
    ImageWriter writer =
        Formats.create(targets.of(product), headers, options, product.isDenoised());
    files.put(targets.of(product), writer.output());
    return writer;
  }

  /** Completes the images, given the lines that each series' Info gains in each. */
  public void finish(Function<Product, List<String>> infoLines) {
    writers.forEach((product, writer) -> writer.finish(infoLines.apply(product)));
  }

  void writeCsv(Path target, List<List<String>> rows) {
    AtomicFile file = new AtomicFile(target);
    files.put(target, file);
    file.write(Csv.encode(rows));
  }

  /** What the input holds and the images do not, as phrases for a note. */
  Set<String> lostMetadata() {
    Set<String> lost = new LinkedHashSet<>();
    writers.forEach(
        (product, writer) -> {
          // A store's writer takes more from a store than its headers hold, and names all losses.
          if (!FileNames.isZarr(targets.of(product))) {
            inputs.forEach(header -> lost.addAll(header.metadata.notRead));
          }
          lost.addAll(writer.notWritten);
        });
    return lost;
  }

  /** By their targets, the result first. */
  public Map<Path, PendingOutput> files() {
    return files;
  }

  /** Puts the files in their places. The result comes last: if it is there, so are the others. */
  public void commit() {
    List<PendingOutput> all = new ArrayList<>(files.values());
    Collections.reverse(all);
    all.forEach(PendingOutput::seal);
    all.forEach(PendingOutput::commit);
  }

  @Override
  public void close() {
    writers.values().forEach(ImageWriter::close);
    files.values().forEach(PendingOutput::close);
  }
}
