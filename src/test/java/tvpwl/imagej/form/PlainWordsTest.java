package tvpwl.imagej.form;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.command.option.Option;

class PlainWordsTest {
  private static Option option(String key, String label) {
    return new Option(key, label, "", "", List.of(), false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Try strength=0.7.                 | Try “Strength: 0.7”.
          It needs save_to.                 | It needs “Write to file”.
          or set overwrite                  | or set “Replace”
          The strength of 3 slices          | The strength of 3 slices
          not "save_to" or /save_to/a.tif   | not "save_to" or /save_to/a.tif
          in save_to.tif                    | in save_to.tif
          """)
  void keysBecomeLabelsAndOtherWordsStay(String message, String expected) {
    List<Option> options =
        List.of(
            option("strength", "Strength"),
            option("save_to", "Write to file"),
            option("overwrite", "Replace"),
            option("slices", "Slices"));
    assertEquals(expected, new PlainWords(new Form("Some...", "", options)).of(message));
  }
}
