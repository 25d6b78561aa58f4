package tvpwl.imagej.form;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.job.option.Options;
import tvpwl.wording.Notice;

class OptionLabelsTest {
  private static final OptionLabels WORDS =
      new OptionLabels(
          new Form(
              "Some...",
              "",
              List.of(Options.STRENGTH, Options.SAVE_TO, Options.OVERWRITE_SAVED, Options.SLICES)));

  @Test
  void aNoticeGetsLabelsForTheOptionsThatItMarksAndThatTheDialogHas() {
    Notice notice =
        new Notice(
            Notice.Kind.OTHER, "In strength=3.tif.", "Try {slices}, {strength=2} or {rho=1}.");

    assertEquals("In strength=3.tif. Try “Slices”, “Strength: 2” or rho=1.", notice.text(WORDS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Try strength=0.7.                 | Try “Strength: 0.7”.
          It needs save_to.                 | It needs “Write to file”.
          or set overwrite                  | or set “Replace that file”
          The strength of 3 slices          | The strength of 3 slices
          not "save_to" or /save_to/a.tif   | not "save_to" or /save_to/a.tif
          in save_to.tif                    | in save_to.tif
          """)
  void keysBecomeLabelsAndOtherWordsStay(String message, String expected) {
    assertEquals(expected, WORDS.of(message));
  }
}
