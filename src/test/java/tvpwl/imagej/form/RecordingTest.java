package tvpwl.imagej.form;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tvpwl.command.option.Option;

class RecordingTest {
  private static final Form FORM =
      new Form(
          "Some...",
          "",
          List.of(
              new Option("strength", "", "", "1", List.of(), true),
              new Option("rho", "", "", "2", List.of(), false),
              new Option("file", "", "", "", List.of(), false)));

  @Test
  void theDefaultsStillGiveAnOptionSoThatNoDialogOpens() {
    assertEquals("run(\"Some...\", \"strength=1\");", Recording.line(FORM, FORM.defaults(), false));
  }

  @Test
  void aScriptsLineNamesTheImageAndEscapesAWindowsPath() {
    assertEquals(
        "IJ.run(imp, \"Some...\", \"strength=1 file=[C:\\\\new data\\\\a.tif]\");",
        Recording.line(FORM, Map.of("file", "C:\\new data\\a.tif"), true));
  }
}
