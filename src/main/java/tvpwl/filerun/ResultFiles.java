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
import tvpwl.command.Product;
import tvpwl.image.Raster;
import tvpwl.io.AtomicFile;
import tvpwl.io.Compression;
import tvpwl.io.Header;
import tvpwl.io.ImageWriter;
import tvpwl.io.format.Formats;

/**
 * Internal. The files that one run writes, in any host. They appear at {@link #commit}; closing
 * before that leaves none.
 */
public final class ResultFiles implements AutoCloseable {
  final OutputPaths targets;
  private final List<Header> inputs;
  private final Compression compression;
  private final Map<Product, ImageWriter> writers = new EnumMap<>(Product.class);
  private final Map<Path, AtomicFile> files = new LinkedHashMap<>();

  /** The headers are the input's, one for each series. */
  public ResultFiles(OutputPaths targets, List<Header> inputs, Compression compression) {
    this.targets = targets;
    this.inputs = inputs;
    this.compression = compression;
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
    ImageWriter writer = Formats.create(targets.of(product), headers, compression);
    files.put(targets.of(product), writer.file);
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
    for (ImageWriter writer : writers.values()) {
      inputs.forEach(header -> lost.addAll(header.metadata.notRead));
      lost.addAll(writer.notWritten);
    }
    return lost;
  }

  /** By their targets, the result first. */
  public Map<Path, AtomicFile> files() {
    return files;
  }

  /** Puts the files in their places. The result comes last: if it is there, so are the others. */
  public void commit() {
    List<AtomicFile> all = new ArrayList<>(files.values());
    Collections.reverse(all);
    all.forEach(AtomicFile::seal);
    all.forEach(AtomicFile::commit);
  }

  @Override
  public void close() {
    writers.values().forEach(ImageWriter::close);
    files.values().forEach(AtomicFile::close);
  }
}
