package tvpwl.job;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tvpwl.job.option.Options;

/** The manual's page of options. */
class OptionsPageTest {
  @Test
  void listsEveryOptionWithItsDefault() throws IOException {
    Map<String, String> declared = new TreeMap<>();
    // Every host has this one beside the Commands' own.
    declared.put(Options.STACK_PLANES.key, Options.STACK_PLANES.defaultValue);
    Stream.of(
            Commands.TV,
            Commands.TGV,
            Commands.TVPWL,
            Commands.GAMMA,
            Commands.NOISE,
            Commands.COMPARE)
        .flatMap(name -> JobKind.labelled(name).options().stream())
        .forEach(
            option ->
                declared.merge(
                    option.key, option.defaultValue, (a, b) -> a.equals(b) ? a : a + " or " + b));

    Map<String, String> listed = new TreeMap<>();
    Pattern.compile("(?m)^\\| `(\\w+)` \\| (?:`(.*?)` )?\\|")
        .matcher(Files.readString(Path.of("docs/options.md")))
        .results()
        .forEach(row -> listed.put(row.group(1), row.group(2) == null ? "" : row.group(2)));

    assertEquals(declared, listed);
  }
}
