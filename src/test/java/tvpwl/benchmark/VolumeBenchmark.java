package tvpwl.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tvpwl.cli.Call;
import tvpwl.filerun.volume.VirtualStore;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.io.AtomicFolder;
import tvpwl.io.ngff.PartGrid;
import tvpwl.io.zarr.ChunkCache;

/**
 * What OME-Zarr and parts cost, with {@code axes=xyz}. Run it with a heap of 1 GB, as its children
 * are.
 */
public final class VolumeBenchmark {
  /** A part reads no further than this around itself on x, y, z and t. */
  private static final int[] HALO = {128, 128, 32, 0};

  private final Path folder;

  private VolumeBenchmark(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException {
    Arguments arguments = new Arguments(args, "VolumeBenchmark SCRATCH_FOLDER sizes|tasks", 2);
    Path folder =
        Files.createTempDirectory(
            Files.createDirectories(Path.of(arguments.positional(0))), "volume");
    VolumeBenchmark benchmark = new VolumeBenchmark(folder);
    try {
      VirtualStore.write(folder.resolve("large.zarr"), 1024, 1024, 640);
      if (arguments.positional(1).equals("tasks")) {
        benchmark.tasks();
      } else {
        benchmark.reads(2048, 512);
        benchmark.reads(20_000, 12_500);
        benchmark.times();
      }
    } finally {
      AtomicFolder.delete(folder);
    }
  }

  private static void print(String format, Object... values) {
    System.out.printf(Locale.ROOT, format + "%n", values);
  }

  private void reads(int side, int depth) throws IOException {
    VirtualStore.write(folder.resolve(side + ".zarr"), side, side, depth);
    long bytes = ChunkCache.FETCHED_BYTES.get();
    Call.in(folder, "volume plan tvpwl @" + side + ".zarr @out.zarr --axes xyz --overwrite")
        .succeeds();
    double planned = (ChunkCache.FETCHED_BYTES.get() - bytes) / 1e9;

    Shape shape = new Shape(side, side, 1, depth, 1);
    PartGrid grid = new PartGrid(shape, PartGrid.defaultSides(shape, false));
    int across = (int) Math.ceil((double) side / grid.part(0).size(Grid.X));
    int inner = across * across + across + 1;
    long before = ChunkCache.FETCHED.get();
    Call.in(folder, "volume work @out.zarr --shard " + inner + "/999999999").succeeds();
    long fetched = ChunkCache.FETCHED.get() - before;
    Box wide = grid.part(inner).grown(HALO);
    int touched =
        IntStream.rangeClosed(Grid.X, Grid.Z)
            .map(
                axis ->
                    (wide.end(axis) - 1) / VirtualStore.CHUNK
                        - wide.min(axis) / VirtualStore.CHUNK
                        + 1)
            .reduce(1, (a, b) -> a * b);
    print(
        "%d²×%d: the plan decodes %.2f GB; a part decodes %d chunks, and touches %d with its halo: %.2f",
        side, depth, planned, fetched, touched, (double) fetched / touched);
  }

  private WatchedProcess run(String line) {
    List<String> words = new ArrayList<>(List.of("-Xmx1g", "-jar", System.getProperty("cli.jar")));
    Arrays.stream(line.split(" ")).forEach(word -> words.add(word.replace("@", folder + "/")));
    return WatchedProcess.of(words);
  }

  private void times() throws IOException {
    VirtualStore.write(folder.resolve("small.zarr"), 1024, 512, 128);
    // This weight changes next to nothing, so the TIFF holds the same volume.
    run("tv @small.zarr @small.tif --weight 0.000001 --max-iterations 1");
    double tiff = run("tvpwl @small.tif @out.tif --axes xyz").seconds();
    WatchedProcess small = run("tvpwl @small.zarr @out.zarr --axes xyz --overwrite");
    print(
        "1024×512×128: TIFF %.1f s, Zarr %.1f s: %.2f",
        tiff, small.seconds(), small.seconds() / tiff);
    compare("One run", small, run("tvpwl @large.zarr @out.zarr --axes xyz --overwrite"));
    compare("One task", work("small", 1, 2).get(0), work("large", 1, 2).get(0));
  }

  /** On the large volume, as each task spends its first seconds on compiling. */
  private void tasks() {
    double alone = work("large", 1, 1).get(0).seconds();
    double both =
        work("large", 2, 1).stream().mapToDouble(WatchedProcess::seconds).max().orElseThrow();
    print(
        "Tasks of one thread: one %.1f s, two %.1f s: %.2f times as fast",
        alone, both, alone / both);
  }

  private static void compare(String what, WatchedProcess small, WatchedProcess large) {
    print(
        "%s, ten times the volume: %.1f s to %.1f s: %.1f times; %.0f MB to %.0f MB resident",
        what,
        small.seconds(),
        large.seconds(),
        large.seconds() / small.seconds(),
        small.megabytes(),
        large.megabytes());
  }

  private List<WatchedProcess> work(String input, int tasks, int threads) {
    run("volume plan tvpwl @" + input + ".zarr @out.zarr --axes xyz --overwrite");
    return IntStream.range(0, tasks)
        .parallel()
        .mapToObj(
            i -> run("volume work @out.zarr --threads " + threads + " --shard " + i + "/" + tasks))
        .toList();
  }
}
