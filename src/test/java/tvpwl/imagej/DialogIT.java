package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.imagej.rig.Desktop.await;
import static tvpwl.imagej.rig.Desktop.image;
import static tvpwl.imagej.rig.Desktop.macro;
import static tvpwl.imagej.rig.Desktop.show;
import static tvpwl.imagej.rig.Images.bits;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.Line;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.RoiManager;
import ij.text.TextWindow;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.datatransfer.DataFlavor;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.imagej.rig.CommandDialog;
import tvpwl.imagej.rig.Desktop;
import tvpwl.imagej.rig.Images;
import tvpwl.imagej.rig.InImageJ;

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
  void disablesAnOptionWhileItHasNoEffectAndLeavesItsValueOut() {
    show(Images.noisy("in"));
    CommandDialog dialog = CommandDialog.of(TVPWL);
    assertFalse(dialog.widget("lambda").isEnabled() || dialog.widget("offset").isEnabled());
    assertTrue(dialog.widget("lambda").getToolTipText().contains("paper's recipe"));

    // An offset without a gain would be refused.
    dialog.type("gain", "2").type("offset", "5").type("gain", "");

    assertFalse(dialog.widget("offset").isEnabled());
    dialog.finish("OK");
    assertFalse(image("in_TVpwL").getStringProperty("TVpwL_macro").contains("offset"));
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
    CommandDialog first = CommandDialog.of(TVPWL).choose("gamma", "map").press("OK");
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
    assertEquals("Also set: “Tolerance: 0.02”.", again.text("note"));
    assertEquals("1", again.press("Defaults").text("strength"));
    again.finish("Cancel");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "1.5", "2.5"})
  void keepsOkOnTheScreenAndFitsALaptopsAtTheUsualScales(String scale) {
    ImagePlus input = show(Images.noisy("in", 16, 1, 3, 1));
    Prefs.setGuiScale(Double.parseDouble(scale));
    try {
      CommandDialog dialog = CommandDialog.of(TVPWL).turnTo("Output");
      Rectangle place = dialog.window().getBounds();
      assertTrue(dialog.shows("save_to") && !dialog.shows("slices"));
      assertTrue(GUI.getMaxWindowBounds(dialog.window()).contains(place), place.toString());
      assertFalse(dialog.widget("OK").getVisibleRect().isEmpty());
      if (!scale.equals("2.5")) {
        assertTrue(place.height < 700, place.toString());
        assertFalse(Desktop.overlap(dialog.window(), input.getWindow()));
      }
      dialog.finish("Cancel");
    } finally {
      Prefs.setGuiScale(1);
    }
  }

  @Test
  void helpHasAMethodsSentenceForTheCurrentSettings() throws Exception {
    show(IJ.createImage("map", 64, 48, 1, 32));
    show(Images.noisy("in"));
    CommandDialog dialog = CommandDialog.of(TVPWL).type("strength", "1.5").type("gamma", "map");
    dialog.press("Help");
    CommandDialog help = CommandDialog.awaited("TVpwL Denoise Help");
    help.press("Copy the sentence and citation");
    String copied =
        (String) help.window().getToolkit().getSystemClipboard().getData(DataFlavor.stringFlavor);
    for (String part :
        List.of("denoised plane by plane", "given map", "strength of 1.5", "1912.02768")) {
      assertTrue(copied.contains(part), copied);
    }
    Desktop.dismiss(help.window());
    assertTrue(dialog.window().isShowing());
    dialog.pressKey("sigma", KeyEvent.VK_ESCAPE).awaitEnd();
    assertEquals(List.of("map", "in"), Desktop.titles());
  }

  @Test
  void theFrontPageHasOnlyWhatABiologistDecides() {
    show(Images.noisy("in"));
    CommandDialog dialog = CommandDialog.of(TVPWL);
    assertEquals("TVpwL Denoise: in", dialog.window().getTitle());
    assertTrue(Stream.of("preset", "strength", "axes", "stripes").allMatch(dialog::shows));
    assertTrue(Stream.of("sigma", "gamma", "planes", "output_type").noneMatch(dialog::shows));
    assertTrue(dialog.text("axes").startsWith("Automatic"));
    assertEquals("2", dialog.slide("strength slider", 12).text("strength"));
    dialog.finish("Cancel");
  }

  @Test
  void aSecondRunNeverReplacesTheFirstOnesFile() throws IOException {
    Path file = Files.createTempDirectory("kept").resolve("first.tif");
    show(Images.noisy("one"));
    CommandDialog.of(TV).type("save_to", file.toString()).press("overwrite").finish("OK");
    image("first.tif").close();
    byte[] first = Files.readAllBytes(file);
    show(Images.noisy("two", 8, 1, 2, 1));
    CommandDialog.of(TV).pressKey("strength", KeyEvent.VK_ENTER).awaitEnd();
    assertArrayEquals(first, Files.readAllBytes(file));
    assertEquals(2, image("two_TV").getStackSize());
  }

  @Test
  void thePreferencesOfTheFirstReleaseOpenWithoutWhatWasTiedToAnImage() {
    Map<String, String> tied =
        Map.of(
            "save_to",
            "a.tif",
            "overwrite",
            "true",
            "in_place",
            "true",
            "slices",
            "2-3",
            "roi",
            "manager",
            "gamma",
            "map",
            "noise_roi",
            "empty",
            "current_plane",
            "true",
            "sigma",
            "7",
            "gain",
            "3");
    tied.forEach((key, value) -> Prefs.set("tvpwl.1.TVpwL_Denoise." + key, value));
    Prefs.set("tvpwl.1.TVpwL_Denoise.strength", "1.5");
    Prefs.set("tvpwl.1.TVpwL_Denoise.output_type", "float");
    show(Images.noisy("in", 16, 1, 3, 1));
    CommandDialog dialog = CommandDialog.of(TVPWL);
    tied.forEach((key, value) -> assertNotEquals(value, dialog.text(key), key));
    assertTrue(dialog.text("roi").startsWith("The selection"));
    assertEquals(
        List.of("1.5", "32-bit float"),
        List.of(dialog.text("strength"), dialog.text("output_type")));
    dialog.finish("Cancel");
  }

  @Test
  void theSummaryFollowsTheSelectionAndALineIsNone() {
    ImagePlus input = show(Images.noisy("in", 16, 1, 4, 1));
    input.setRoi(new Line(1, 1, 30, 30));
    CommandDialog dialog = CommandDialog.of(TV);
    assertEquals(
        "Works on the whole field (a line or point is no selection)", dialog.labels().get(2));
    input.setRoi(4, 5, 20, 10);
    await("the rectangle", () -> dialog.labels().get(2).contains("20×10 at 4, 5"));
    Roi placed = new Roi(2, 2, 20, 20);
    placed.setPosition(3);
    new RoiManager().addRoi(placed);
    dialog.choose("roi", "Manager");
    await("the planes", () -> dialog.labels().get(2).endsWith("1 ROI: 1 of 4 planes will change"));
    dialog.finish("OK");
    assertArrayEquals(new int[] {3}, Images.changedPlanes(bits(input), image("in_TV")));
  }

  @Test
  void noticesGetAWindowInTheDialogsWords() {
    ImagePlus input = Images.noisy("in", 16, 1, 3, 1);
    input.getCalibration().pixelDepth = 1000;
    show(input);
    CommandDialog.of(TV).choose("axes", "xyz").finish("OK");
    CommandDialog notices = CommandDialog.awaited("TV Denoise: please note");
    assertTrue(notices.text("notices").contains("set “Slice spacing”"), notices.text("notices"));
    assertFalse(notices.window().isModal());
    assertFalse(Desktop.overlap(notices.window(), image("in_TV").getWindow()));
  }

  @Test
  void estimateNoiseGivesPeopleATableOfTheirOwn() {
    // Earlier tests' windows would take the room that a plot and a table need.
    Stream.of("Log", "Results")
        .map(WindowManager::getFrame)
        .filter(Objects::nonNull)
        .forEach(window -> ((TextWindow) window).close(false));
    ImagePlus input = show(Images.noisy("in", 16, 2, 1, 1));
    CommandDialog.of("Estimate Noise...").finish("OK");
    String table = ((TextWindow) WindowManager.getFrame("Noise in in")).getTextPanel().getText();
    assertTrue(table.startsWith("Figure\tChannel 1\tChannel 2"), table);
    assertTrue(table.contains("Noise level (sigma)") && !table.contains("_"), table);
    assertEquals(0, ResultsTable.getResultsTable().size());
    Window plot = image("in_noise").getWindow();
    assertFalse(Desktop.overlap(WindowManager.getFrame("Noise in in"), input.getWindow()));
    assertFalse(Desktop.overlap(plot, input.getWindow()));
    assertTrue(Desktop.titles().contains("in_noise") && !input.isLocked());
  }

  @Test
  void compareShowsOneRegionAtFullSizeAndLinksTheWindows() {
    ImagePlus input = show(Images.scene(IJ.createImage("in", 1600, 200, 2, 16), 10));
    assertTrue(input.getCanvas().getMagnification() < 1);
    CommandDialog.of("Compare Denoisers...").type("max_iterations", "5").finish("OK");
    List<ImagePlus> all =
        Stream.of("in", "in_TV", "in_TVpwL", "in_TGV").map(Desktop::image).toList();
    Supplier<Long> views =
        () ->
            all.stream()
                .map(
                    i ->
                        i.getCanvas().getSrcRect()
                            + " "
                            + i.getCanvas().getMagnification()
                            + i.getZ())
                .distinct()
                .count();
    await("one view", () -> views.get() == 1 && input.getCanvas().getMagnification() == 1);
    Desktop.onUiThread(
        () -> {
          all.get(2).getCanvas().zoomIn(10, 10);
          return null;
        });
    await("the zoom", () -> views.get() == 1 && input.getCanvas().getMagnification() > 1);
    // On another thread, the change could fall within the step that follows the zoom, and be lost.
    Desktop.onUiThread(
        () -> {
          all.get(1).setSlice(2);
          return null;
        });
    await("the plane", () -> views.get() == 1 && input.getZ() == 2);
  }
}
