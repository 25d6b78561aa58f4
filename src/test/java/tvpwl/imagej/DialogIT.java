package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.imagej.rig.Desktop.await;
import static tvpwl.imagej.rig.Desktop.image;
import static tvpwl.imagej.rig.Desktop.macro;
import static tvpwl.imagej.rig.Desktop.show;
import static tvpwl.imagej.rig.Images.bits;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.imagej.rig.CommandDialog;
import tvpwl.imagej.rig.Desktop;
import tvpwl.imagej.rig.Images;
import tvpwl.imagej.rig.InImageJ;
import tvpwl.imagej.rig.Installation;

@InImageJ
class DialogIT {
  private static final String TV = "TV Denoise...";
  private static final String TVPWL = "TVpwL Denoise...";

  private static void awaitNote(CommandDialog dialog, String words) {
    await("a note with " + words, () -> dialog.text("note").contains(words));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TV,
        TVPWL,
        "TGV Denoise...",
        "Estimate Gamma...",
        "Estimate Noise...",
        "Compare Denoisers..."
      })
  void okWithTheDefaultsOpensSomethingAndLeavesTheInput(String command) {
    ImagePlus input = show(Images.noisy("in"));
    CommandDialog.of(command).finish("OK");
    assertTrue(Desktop.titles().size() > 1);
    Images.assertSamePixels(Images.noisy("in"), input);
    assertFalse(input.isLocked());
  }

  @Test
  void saysWhatItTakesTheAxesAndSpacingToBe() {
    ImagePlus input = Images.noisy("in", 16, 2, 5, 1);
    input.getCalibration().pixelWidth = 0.2;
    input.getCalibration().pixelHeight = 0.2;
    input.getCalibration().pixelDepth = 0.5;
    show(input);
    CommandDialog dialog = CommandDialog.of(TV).choose("axes", "xyzt");
    assertEquals(
        List.of(
            "Image: 64×48 pixels, 2 channels, 5 slices (z), 1 frame (t)",
            "Smooths across slices 2.5 px apart; there is no t",
            "Works on the whole field"),
        dialog.labels().subList(0, 3));
    dialog.finish("Cancel");
  }

  @Test
  void aTypingErrorKeepsTheDialogOpenAndSaysWhy() {
    show(Images.noisy("in"));
    CommandDialog dialog = CommandDialog.of(TVPWL);
    dialog.type("sigma", "1,000").press("OK");
    awaitNote(dialog, "Noise level (sigma) is ambiguous");
    dialog.type("sigma", "0,5").type("gamma", "atuo").pressKey("gamma", KeyEvent.VK_ENTER);
    awaitNote(dialog, "not \"atuo\"");
    assertFalse(dialog.shows("slices"));
    dialog.type("gamma", "auto").type("slices", "2").press("OK");
    awaitNote(dialog, "within 1-1");
    assertTrue(dialog.shows("slices"));
    dialog.type("slices", "all").pressKey("slices", KeyEvent.VK_ENTER).awaitEnd();
    assertEquals("0.5", image("in_TVpwL").getStringProperty("TVpwL_c1_sigma"));
  }

  @Test
  void aValueThatTheRunRefusesBringsTheDialogBack() {
    ImagePlus map = Images.noisy("map", 32, 1, 1, 1);
    map.getProcessor().setf(5, -1);
    show(map);
    show(Images.noisy("in"));
    CommandDialog first = CommandDialog.of(TVPWL).choose("gamma menu", "map").press("OK");
    assertFalse(first.window().isShowing());
    CommandDialog second = CommandDialog.awaited(TVPWL);
    awaitNote(second, "not negative");
    assertEquals("map", second.text("gamma"));
    second.finish("Cancel");
    assertEquals(List.of("map", "in"), Desktop.titles());
  }

  @Test
  void remembersItsValuesWhichMacrosNeverUse() {
    ImagePlus input = show(Images.noisy("in"));
    CommandDialog.of(TV).type("strength", "3").type("tolerance", "0.02").finish("OK");
    image("in_TV").close();
    macro("selectImage('in'); run('TV Denoise...', 'axes=xy');");
    assertEquals("1", image("in_TV").getStringProperty("TVpwL_strength"));
    show(input);
    CommandDialog again = CommandDialog.of(TV);
    assertEquals("3", again.text("strength"));
    assertTrue(again.shows("tolerance"), "A remembered advanced value is in view");
    assertEquals("1", again.press("Defaults").text("strength"));
    again.finish("Cancel");
  }

  @Test
  void fitsOnALaptopsScreenAndBesideTheImage() {
    ImagePlus input = show(Images.noisy("in"));
    CommandDialog dialog = CommandDialog.of(TVPWL).toggle("Advanced").toggle("Output");
    assertTrue(dialog.shows("save_to") && !dialog.shows("slices"));
    assertTrue(dialog.window().getHeight() < 720, dialog.window().toString());
    assertFalse(dialog.window().getBounds().intersects(input.getWindow().getBounds()));
    dialog.finish("Cancel");
  }

  @Test
  void helpOpens() {
    show(Images.noisy("in"));
    CommandDialog dialog = CommandDialog.of(TV).press("Help");
    await("the help", () -> Desktop.dialog("TV Denoise Help").isPresent());
    Desktop.dismiss(Desktop.dialog("TV Denoise Help").orElseThrow());
    assertTrue(dialog.window().isShowing());
    dialog.pressKey("sigma", KeyEvent.VK_ESCAPE).awaitEnd();
    assertEquals(List.of("in"), Desktop.titles());
  }

  @Test
  void thePreviewFollowsEachEditAndCancelTakesItAway() {
    ImagePlus input = show(Images.noisy("in", 16, 1, 3, 1));
    input.setSlice(2);
    int[][] before = bits(input);
    macro("run('TV Denoise...', 'strength=0.3'); rename('weak'); selectImage('in');");
    macro("run('TV Denoise...', 'strength=2'); rename('strong'); selectImage('in');");
    CommandDialog dialog = CommandDialog.of(TV).type("strength", "0.3").toggle("Preview");
    await("a weak preview", () -> Arrays.equals(bits(image("weak"))[1], bits(input)[1]));
    dialog.type("strength", "2");
    await("a strong preview", () -> Arrays.equals(bits(image("strong"))[1], bits(input)[1]));
    await("its figures", () -> dialog.text("status").startsWith("sigma"));
    assertArrayEquals(new int[] {2}, Images.changedPlanes(before, input));
    dialog.finish("Cancel");
    assertArrayEquals(before, bits(input));
    assertFalse(input.isLocked() || input.changes);
  }

  @Test
  void aVirtualCompositeIsPreviewedInAllItsChannels() throws IOException {
    String file = Files.createTempFile("stack", ".tif").toString();
    ImagePlus saved = Images.noisy("in", 16, 2, 3, 1);
    saved.setDisplayMode(IJ.COMPOSITE);
    IJ.saveAsTiff(saved, file);
    CompositeImage input = (CompositeImage) IJ.openVirtual(file);
    show(input).setPosition(1, 2, 1);
    Supplier<int[][]> inView =
        () ->
            Desktop.onUiThread(
                () -> {
                  input.updateImage();
                  return new int[][] {bits(input.getProcessor(1)), bits(input.getProcessor(2))};
                });
    int[][] before = inView.get();
    IJ.run(saved, "TV Denoise...", "strength=1");
    int[][] expected = Arrays.copyOfRange(bits(IJ.getImage()), 2, 4);
    show(input);
    CommandDialog dialog = CommandDialog.of(TV).toggle("Preview");
    await("both channels", () -> Arrays.deepEquals(expected, inView.get()));
    dialog.finish("Cancel");
    assertArrayEquals(before, inView.get());
  }

  @Test
  void anEndlessPreviewBlocksNeitherEditsNorOk() {
    ImagePlus input = show(Images.scene(IJ.createImage("in", 512, 512, 1, 16), 10));
    int[][] before = bits(input);
    CommandDialog dialog = CommandDialog.of(TV).type("weight", "5000");
    dialog.type("tolerance", "1e-9").type("max_iterations", "2000000000").toggle("Preview");
    await("the preview's thread", () -> Desktop.isRunning("TVpwL preview"));
    dialog.press("Defaults").type("weight", "10");
    await("the next preview", () -> Images.changedPlanes(before, input).length == 1);
    int[][] previewed = bits(input);
    dialog.finish("OK");
    assertArrayEquals(before, bits(input));
    assertArrayEquals(previewed, bits(image("in_TV")));
  }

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
    dialog.choose("gamma menu", title.equals("5") ? "title:5" : title).finish("OK");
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

  @Test
  void aCancelledDialogRecordsNothing() {
    show(Images.noisy("in"));
    Recorder recorder = new Recorder(false);
    CommandDialog.of(TV).finish("Cancel");
    assertFalse(recorder.getText().contains("Denoise"), recorder.getText());
    recorder.close();
  }
}
