package tvpwl.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Wall-clock times, of code and of other processes. */
final class Timing {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Timing() {}

  /** The median seconds of several runs, after at least one run and three seconds of warming up. */
  static double warm(int runs, Runnable work) {
    double warming = 0;
    while (warming < 3) {
      warming += once(work);
    }
    return median(runs, work);
  }

  static double median(int runs, Runnable work) {
    double[] seconds = new double[runs];
    Arrays.setAll(seconds, i -> once(work));
    Arrays.sort(seconds);
    return seconds[runs / 2];
  }

  static double once(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** Runs a new JVM like this one, and gives what it prints. */
  static String java(String... arguments) {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, JAVA);
    return output(command);
  }

  /** What a process prints; it must succeed. */
  static String output(List<String> command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(text.strip());
      }
      return text.strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
