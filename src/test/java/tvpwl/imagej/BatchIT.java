package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tvpwl.imagej.rig.CommandDialog;
import tvpwl.imagej.rig.Desktop;
import tvpwl.imagej.rig.Images;
import tvpwl.imagej.rig.InImageJ;
import tvpwl.imagej.rig.Manual;

/** Batch Denoise, from a macro and from its dialog. */
@InImageJ
class BatchIT {
  private static Path newPlate() throws IOException {
    Path folder = Files.createTempDirectory("my runs [é]");
    Files.createDirectories(folder.resolve("plate/row A"));
    IJ.saveAsTiff(Images.noisy("in", 16, 2, 2, 1), folder + "/plate/row A/1_GFP.tif");
    return folder;
  }

  private static String call(Path folder, String options) {
    return "run('Batch Denoise...', 'input=[%s/plate] output=[%1$s/out] %s');"
        .formatted(folder, options);
  }

  static List<String> macrosInTheManual() throws IOException {
    return Manual.examples("batch.md", "ijm");
  }

  @ParameterizedTest
  @MethodSource("macrosInTheManual")
  void theManualsMacroRuns(String code) throws IOException {
    Path folder = newPlate();
    Desktop.macro(code.replace("/data", folder.toString()));
    assertTrue(Files.exists(folder.resolve("denoised/row A/1_GFP.tif")), Desktop.log());
  }

  @Test
  void aMacroGetsTheMenuCommandsPixelsAndGoesOnAfterABadFile() throws IOException {
    Path folder = newPlate();
    Files.writeString(folder.resolve("plate/0.czi"), "ZISRAWFILE");
    Desktop.macro(call(folder, "method=TGV beta=1,5 axes=xyz"));
    assertTrue(
        Desktop.log().matches("(?s).*0.czi.*Bio-Formats.*1 denoised.*1 failed.*"), Desktop.log());
    assertEquals(List.of(), Desktop.titles());
    Desktop.show(IJ.openImage(folder + "/plate/row A/1_GFP.tif"));
    Desktop.macro("run('TGV Denoise...', 'beta=1.5 axes=xyz');");
    Images.assertSamePixels(
        Desktop.image("1_GFP_TGV"), IJ.openImage(folder + "/out/row A/1_GFP.tif"));
  }

  @Test
  void plainImageJSaysWhatZarrNeedsAndDoesTheOtherFiles() throws IOException {
    Path folder = newPlate();
    Files.writeString(
        Files.createDirectory(folder.resolve("plate/a.zarr")).resolve(".zgroup"), "{}");
    Desktop.macro(call(folder, "method=tv"));
    assertTrue(
        Desktop.log().matches("(?s).*gson and aircompressor.*1 denoised.*1 failed.*"),
        Desktop.log());
  }

  @Test
  void aWrongOptionStopsTheMacroAndWritesNothing() throws IOException {
    Path folder = newPlate();
    assertTrue(Desktop.errorOf(call(folder, "method=tv beta=2")).contains("beta is not an option"));
    assertTrue(Desktop.errorOf(call(folder, "sigma=abc")).contains("sigma must be a number"));
    assertTrue(Desktop.errorOf(call(folder.resolve("none"), "")).contains("is not a folder"));
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void theDialogChecksItsValuesAndRuns() throws IOException {
    Path folder = newPlate();
    CommandDialog dialog = CommandDialog.of("Batch Denoise...");
    dialog.type("input", folder + "/plate").press("OK");
    assertTrue(dialog.text("note").startsWith("Output folder must be given"), dialog.text("note"));
    dialog.type("output", folder + "/out").choose("method", "TGV").press("shared_fit").finish("OK");
    assertTrue(Files.readString(folder.resolve("out/tvpwl-batch.csv")).contains("1_GFP.tif,tgv,"));
  }
}
