package tvpwl.imagej.rig;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A virtual display of the tests' own. */
record Xvfb(Process process, String display) implements AutoCloseable {
  /** Whether this machine has Xvfb, and a Java that can open windows on it. */
  static boolean isAvailable() {
    Path awt = Path.of(System.getProperty("java.home"), "lib", "libawt_xawt.so");
    return Files.exists(awt)
        && Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> new File(folder, "Xvfb").canExecute());
  }

  static Xvfb start() throws IOException {
    Process process;
    try {
      // It picks a free display, and prints its number once it is ready.
      process =
          new ProcessBuilder(
                  "Xvfb",
                  "-displayfd",
                  "1",
                  "-screen",
                  "0",
                  "1400x1000x24",
                  "-nolisten",
                  "tcp",
                  "-noreset")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      throw new IOException(
          "The ImageJ tests need Xvfb and a JDK that is not headless: on Debian or Ubuntu, install"
              + " xvfb, libxtst6, libxi6, libxrender1 and fonts-dejavu-core.",
          e);
    }
    BufferedReader output = process.inputReader();
    String number = output.readLine();
    if (number == null) {
      throw new IOException("Xvfb ended at once; run it by hand to see why");
    }
    return new Xvfb(process, ":" + number);
  }

  @Override
  public void close() {
    process.destroy();
  }
}
