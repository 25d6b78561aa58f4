package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.imagej.rig.Desktop.image;
import static tvpwl.imagej.rig.Desktop.macro;
import static tvpwl.imagej.rig.Desktop.show;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.imagej.rig.CommandDialog;
import tvpwl.imagej.rig.Desktop;
import tvpwl.imagej.rig.Images;
import tvpwl.imagej.rig.InImageJ;
import tvpwl.imagej.rig.Installation;

/** What the Recorder makes of a dialog's run. */
@InImageJ
class RecorderIT {
  private static final String TVPWL = "TVpwL Denoise...";

  @ParameterizedTest
  @ValueSource(strings = {"γ [é] & co", "a] b=\"it's\" \\", "&strength", "5"})
  void aRecordedMacroReplaysToThePixelsOfTheCommandLine(String title) throws Exception {
    Path folder = Files.createTempDirectory("runs [1] é");
    ImagePlus map = Images.noisy(title, 32, 1, 1, 1);
    map.getProcessor().multiply(0.02);
    IJ.saveAsTiff(map.duplicate(), folder.resolve("map.tif").toString());
    IJ.saveAsTiff(Images.noisy("in", 16, 2, 3, 1), folder.resolve("in.tif").toString());
    show(map);
    ImagePlus input = show(IJ.openImage(folder.resolve("in.tif").toString()));

    Recorder recorder = new Recorder(false);
    CommandDialog dialog = CommandDialog.of(TVPWL).type("strength", "1,5").choose("axes", "xyz");
    dialog.choose("gamma", title.equals("5") ? "title:5" : title).finish("OK");
    String recorded =
        recorder.getText().lines().filter(l -> l.startsWith("run(")).findAny().orElseThrow();
    recorder.close();
    ImagePlus clicked = image("in_TVpwL");

    show(input);
    // As ImageJ reads a macro file that was saved as UTF-8.
    byte[] saved = ("strength = 7; " + recorded).getBytes(StandardCharsets.UTF_8);
    macro(new String(saved, StandardCharsets.ISO_8859_1));
    Images.assertSamePixels(clicked, image("in_TVpwL-1"));
    show(input);
    macro(clicked.getStringProperty("TVpwL_macro"));
    Images.assertSamePixels(clicked, image("in_TVpwL-2"));
    Images.assertSamePixels(clicked, commandLine(folder));
  }

  private static ImagePlus commandLine(Path folder) throws IOException, InterruptedException {
    String call = "tvpwl in.tif out.tif --strength 1.5 --axes xyz --gamma map.tif";
    ProcessBuilder builder =
        new ProcessBuilder(Installation.java(), "-jar", System.getProperty("cli.jar"));
    builder.command().addAll(List.of(call.split(" ")));
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return IJ.openImage(folder.resolve("out.tif").toString());
  }

  private static List<String> recorded(Runnable clicks) {
    Recorder recorder = new Recorder(false);
    clicks.run();
    List<String> lines = recorder.getText().lines().toList();
    recorder.close();
    return lines;
  }

  @Test
  void aRecorderThatOpensAfterTheDialogGetsTheCommand() {
    show(Images.noisy("in"));
    CommandDialog dialog = CommandDialog.of(TVPWL).type("strength", "2");
    List<String> lines = recorded(() -> dialog.finish("OK"));
    assertEquals(1, lines.size(), lines.toString());
    assertTrue(lines.get(0).matches("run\\(\"TVpwL Denoise.*strength=2 .*"), lines.get(0));
  }

  @Test
  void aCancelledDialogRecordsNothing() {
    show(Images.noisy("in"));
    assertEquals(List.of(), recorded(() -> CommandDialog.of(TVPWL).finish("Cancel")));
  }

  @ParameterizedTest
  @ValueSource(strings = {TVPWL, "Estimate Gamma...", "Estimate Noise...", "Compare Denoisers..."})
  void theDefaultsGiveOneLineThatReplaysWithoutADialog(String command) {
    ImagePlus input = show(Images.noisy("in"));
    List<String> lines = recorded(() -> CommandDialog.of(command).finish("OK"));
    assertEquals(1, lines.size(), lines.toString());
    assertFalse(lines.get(0).matches(".*(axes|output_type)=auto.*"), lines.get(0));
    show(input);
    macro(lines.get(0));
  }

  @Test
  void theAutomaticTypeIsRecordedAsWhatItCameTo() {
    show(Images.scene(IJ.createImage("dim", 64, 48, 1, 8), 1));
    List<String> lines = recorded(() -> CommandDialog.of(TVPWL).finish("OK"));
    assertEquals(32, image("dim_TVpwL").getBitDepth());
    assertTrue(lines.get(0).contains("output_type=float"), lines.toString());
  }

  @Test
  void theAutomaticAxesAreRecordedAsWhatTheyCameToAndNeedNoNotice() {
    show(Images.scene(IJ.createImage("alike", 128, 96, 8, 16), 10));
    List<String> lines =
        recorded(() -> CommandDialog.of(TVPWL).choose("planes", "Slices (z)").finish("OK"));
    assertTrue(lines.get(0).contains(" axes=xyz "), lines.toString());
    assertTrue(image("alike_TVpwL").getStringProperty("TVpwL_macro").contains("axes=xyz"));
    String title = "TVpwL Denoise: please note";
    String told =
        Desktop.dialog(title).isPresent() ? CommandDialog.awaited(title).text("notices") : "";
    assertFalse(told.contains("was used"), told);
  }

  @Test
  void theDialogsOwnImageIsSelectedAgain() {
    ImagePlus other = show(Images.noisy("other"));
    show(Images.noisy("a \"b\""));
    List<String> lines =
        recorded(
            () -> {
              CommandDialog dialog = CommandDialog.of(TVPWL);
              show(other);
              dialog.finish("OK");
            });
    assertEquals("selectImage(\"a \\\"b\\\"\");", lines.get(lines.size() - 2));
    assertTrue(Desktop.titles().contains("a \"b\"_TVpwL"));
  }
}
