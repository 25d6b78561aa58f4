package tvpwl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A finished command line. */
public record Call(int status, String out, String err) {
  /** Runs in this JVM. The words are split at spaces, and "@" stands for the folder. */
  public static Call in(Path folder, String line) {
    return of(Arrays.stream(line.split(" ")).map(word -> word.replace("@", folder + "/")).toList());
  }

  public static Call of(List<String> words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(words, stream(out), stream(err));
    return new Call(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  private static PrintStream stream(ByteArrayOutputStream bytes) {
    return new PrintStream(bytes, true, StandardCharsets.UTF_8);
  }

  public Call succeeds() {
    assertEquals(0, status, err);
    return this;
  }

  /** Asserts the status, and one line of error that has some words. */
  public Call fails(int expected, String words) {
    assertEquals(expected, status, out + err);
    List<String> errors = err.lines().filter(line -> !line.matches("(Note|Warning): .*")).toList();
    assertEquals(1, errors.size(), err);
    assertTrue(errors.get(0).contains(words), err);
    return this;
  }

  public Call says(String words) {
    assertTrue((out + err).contains(words), out + err);
    return this;
  }

  /** A number of the printed table, whose rows count from 1. */
  public double figure(String column, int row) {
    List<List<String>> rows = out.lines().map(line -> List.of(line.split("\t"))).toList();
    return Double.parseDouble(rows.get(row).get(rows.get(0).indexOf(column)));
  }
}
