package tvpwl.imagej.rig;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * Runs a macro in a clean ImageJ with the built zip. That JVM loads no class of the tests, so its
 * Java can be older than theirs.
 */
public final class MacroRun {
  /** Only a run that hangs comes near this, as ImageJ does when it shows an error. */
  private static final int PATIENCE_MINUTES = 3;

  private MacroRun() {}

  /** Whether there is a display to run on, or one is required. */
  public static boolean isPossible() {
    return Xvfb.isAvailable() || Boolean.getBoolean("requireDisplay");
  }

  /** Starts ImageJ with this launcher, runs the macro and quits. */
  public static void inImageJ(String java, String macro) throws IOException, InterruptedException {
    Installation installation = Installation.create(name -> true);
    Path folder = installation.folder();
    try (Xvfb screen = Xvfb.start()) {
      Files.writeString(folder.resolve("test.ijm"), macro + "\nrun('Quit');\n");
      // With -port0, it does not hand the macro to an ImageJ that is already running.
      ProcessBuilder imagej =
          new ProcessBuilder(
              java,
              "-Duser.home=" + folder,
              "-Dplugins.dir=" + folder,
              "-cp",
              "ij.jar",
              "ij.ImageJ",
              "-port0",
              "-macro",
              folder.resolve("test.ijm").toString());
      imagej.environment().put("DISPLAY", screen.display());
      succeed(imagej.directory(folder.toFile()), folder.resolve("output.txt"));
    } finally {
      installation.delete();
    }
  }

  /** Runs a program to its end, and fails with its output unless the status is 0. */
  public static void succeed(ProcessBuilder program, Path log)
      throws IOException, InterruptedException {
    Process process = program.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
      String output = program.command() + "\n" + Files.readString(log);
      assertTrue(ended, "It did not end: " + output);
      assertEquals(0, process.exitValue(), output);
    } finally {
      process.destroyForcibly().waitFor();
    }
  }
}
