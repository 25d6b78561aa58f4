package tvpwl.imagej.rig;

import java.io.BufferedReader;
import java.io.IOException;

/** A virtual display of the tests' own. */
record Xvfb(Process process, String display) implements AutoCloseable {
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
              + " xvfb, libxtst6, libxi6, libxrender1 and fonts-dejavu-core. -DskipITs skips them.",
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
