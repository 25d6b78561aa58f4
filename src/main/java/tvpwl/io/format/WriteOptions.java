package tvpwl.io.format;

import java.nio.file.Path;
import java.nio.file.Paths;
import tvpwl.image.grid.Workers;
import tvpwl.io.Compression;

/** Internal. What the formats need to know beside a header. */
public final class WriteOptions {
  /** Of TIFF. */
  final Compression compression;

  /** For OME-Zarr: the input, the option zarr_version, and the threads that compress. */
  final Path input;

  final String zarrVersion;
  final Workers workers;

  public WriteOptions(Compression compression, Path input, String zarrVersion, Workers workers) {
    this.compression = compression;
    this.input = input;
    this.zarrVersion = zarrVersion;
    this.workers = workers;
  }

  /** For an image that came from no file. */
  public static WriteOptions of(Compression compression) {
    return new WriteOptions(compression, Paths.get("no input file"), "0.4", Workers.SERIAL);
  }
}
