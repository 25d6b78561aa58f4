package tvpwl.imagej.form;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tvpwl.job.option.Options;

class RecordingTest {
  private static final Form FORM =
      new Form("Some...", "", List.of(Options.STRENGTH, Options.RHO, Options.SAVE_TO));

  @Test
  void theDefaultsStillGiveAnOptionSoThatNoDialogOpens() {
    assertEquals("run(\"Some...\", \"strength=1\");", Recording.line(FORM, Map.of(), false));
  }

  @Test
  void aScriptsLineNamesTheImageAndEscapesAWindowsPath() {
    assertEquals(
        "IJ.run(imp, \"Some...\", \"strength=1 save_to=[C:\\\\new data\\\\a.tif]\");",
        Recording.line(FORM, Map.of("save_to", "C:\\new data\\a.tif"), true));
  }
}
