package tvpwl.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A finished run of a command line's jar, watched through Linux's /proc. Elsewhere all but its time
 * is 0 or NaN.
 *
 * @param megabytes the peak of resident memory
 * @param serialShare the time in which at most one of the program's own threads could run, over the
 *     time that a single thread would need for all
 */
record WatchedProcess(double seconds, double megabytes, double serialShare) {
  private static final int POLL_MILLISECONDS = 10;

  /** The arguments are the JVM's. */
  static WatchedProcess of(List<String> arguments) {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Timing.JAVA);
    try {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      Path proc = Path.of("/proc", "" + process.pid());
      long peak = 0;
      long serial = 0;
      long all = 0;
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakKilobytes(proc));
        int running = running(proc);
        serial += running <= 1 ? 1 : 0;
        all += Math.max(1, running);
      }
      if (process.exitValue() != 0) {
        throw new IllegalStateException(command + " failed");
      }
      return new WatchedProcess(
          (System.nanoTime() - start) / 1e9,
          peak / 1e3 * 1.024,
          peak > 0 ? (double) serial / all : Double.NaN);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static long peakKilobytes(Path proc) {
    String status = read(proc.resolve("status"));
    int at = status.indexOf("VmHWM:");
    return at < 0 ? 0 : Long.parseLong(status.substring(at + 6, status.indexOf("kB", at)).trim());
  }

  /**
   * The main and worker threads that run or wait for a core; not the JVM's compilers and
   * collectors.
   */
  private static int running(Path proc) {
    String[] threads = proc.resolve("task").toFile().list();
    int count = 0;
    for (String thread : threads == null ? new String[0] : threads) {
      String state = read(proc.resolve("task/" + thread + "/stat"));
      count += state.contains("(java) R") || state.contains("(tvpwl-worker) R") ? 1 : 0;
    }
    return count;
  }

  /** Empty once the process has ended. */
  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException ended) {
      return "";
    }
  }
}
