package tvpwl.imagej.rig;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The examples in the manual. */
public final class Manual {
  private Manual() {}

  /** A page's fenced blocks in one language, of which there must be some. */
  public static List<String> examples(String page, String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?ms)^```" + language + "\\R(.*?)^```")
            .matcher(Files.readString(Path.of("docs", page)))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertFalse(blocks.isEmpty(), page + " has no " + language + " example");
    return blocks;
  }
}
