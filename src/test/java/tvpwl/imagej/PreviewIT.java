package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.imagej.rig.Desktop.await;
import static tvpwl.imagej.rig.Desktop.image;
import static tvpwl.imagej.rig.Desktop.show;
import static tvpwl.imagej.rig.Images.bits;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.ImageCalculator;
import ij.process.ColorProcessor;
import ij.text.TextWindow;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tvpwl.imagej.rig.CommandDialog;
import tvpwl.imagej.rig.Desktop;
import tvpwl.imagej.rig.Images;
import tvpwl.imagej.rig.InImageJ;

/** The preview, as the screen shows it. */
@InImageJ
class PreviewIT {
  private static final String TV = "TV Denoise...";

  /** The pixels that a selection's handles cover. */
  private static final int HANDLES = 8 * 49;

  /** The rows at the bottom, where the preview says what it shows. */
  private static final int LABEL_ROWS = 16;

  /** The result of a full run, without its window. */
  private static ImagePlus denoised(ImagePlus image, String options) {
    IJ.run(image, TV, options + " axes=auto planes=unknown");
    ImagePlus result = Desktop.newest();
    result.hide();
    show(image);
    // A notice would cover the image.
    Optional.ofNullable((TextWindow) WindowManager.getFrame("Log")).ifPresent(TextWindow::close);
    return result;
  }

  /** Waits until an image's window looks like another image, but for an outline and a label. */
  private static void awaitLook(String what, ImagePlus shown, ImagePlus like) {
    like.updateImage();
    ColorProcessor expected = new ColorProcessor(like.getImage());
    await(
        what,
        () -> {
          int[] seen = Desktop.onScreen(shown);
          int outline = Roi.getColor().getRGB();
          long unlike =
              IntStream.range(0, seen.length - LABEL_ROWS * shown.getWidth())
                  .filter(i -> seen[i] != outline && !isNear(seen[i], expected.get(i)))
                  .count();
          return unlike <= (shown.getRoi() == null ? 0 : HANDLES);
        });
  }

  private static boolean isNear(int first, int second) {
    return IntStream.of(0, 8, 16)
        .allMatch(shift -> Math.abs((first >> shift & 0xff) - (second >> shift & 0xff)) <= 2);
  }

  @Test
  void followsStrengthPlaneAndContrastAndFlipsWithoutTouchingThePixels() {
    ImagePlus input = show(Images.noisy("in", 16, 1, 3, 1));
    int[][] before = bits(input);
    ImagePlus weak = denoised(input, "strength=0.5");
    ImagePlus strong = denoised(input, "strength=2");
    CommandDialog dialog = CommandDialog.of(TV).type("strength", "0.5").press("Preview");
    awaitLook("a weak preview", input, weak);
    dialog.slide("strength slider", 12);
    awaitLook("a strong preview", input, strong);
    for (ImagePlus image : List.of(input, strong)) {
      image.setSlice(2);
      image.setDisplayRange(40, 200);
      image.updateAndDraw();
    }
    awaitLook("another plane and contrast", input, strong);
    dialog.press("Show before");
    awaitLook("the input", input, input);
    dialog.press("Show before");
    awaitLook("the result again", input, strong);
    assertArrayEquals(before, bits(input));
    dialog.finish("Cancel");
    awaitLook("the input at the end", input, input);
    assertFalse(input.isLocked() || input.changes || input.getOverlay() != null);
  }

  @Test
  void showsWhatWasRemovedAndFollowsTheSelection() {
    ImagePlus input = show(Images.noisy("in", 32, 1, 1, 1));
    input.setRoi(5, 5, 40, 30);
    ImagePlus inside = denoised(input, "sigma=10");
    input.deleteRoi();
    ImagePlus removed =
        ImageCalculator.run(input, denoised(input, "sigma=10"), "subtract create 32-bit");
    removed.setDisplayRange(-30, 30);
    CommandDialog dialog = CommandDialog.of(TV).type("sigma", "10").press("Show what was removed");
    awaitLook("the removed noise", input, removed);
    dialog.press("Show what was removed");
    input.setRoi(5, 5, 40, 30);
    awaitLook("the selection", input, inside);
    dialog.finish("Cancel");
  }

  @Test
  void aVirtualCompositeIsPreviewedInAllItsChannels() throws IOException {
    String file = Files.createTempFile("stack", ".tif").toString();
    ImagePlus saved = Images.noisy("in", 16, 2, 3, 1);
    saved.setDisplayMode(IJ.COMPOSITE);
    IJ.saveAsTiff(saved, file);
    ImagePlus input = show(IJ.openVirtual(file));
    input.setPosition(1, 2, 1);
    ImagePlus expected = denoised(input, "strength=1");
    CommandDialog dialog = CommandDialog.of(TV).press("Preview");
    awaitLook("both channels", input, expected);
    dialog.finish("Cancel");
  }

  @Test
  void theImageCanBeSavedChangedAndClosedMeanwhile() throws IOException {
    ImagePlus input = show(Images.noisy("in"));
    ImagePlus first = denoised(input, "strength=1");
    CommandDialog dialog = CommandDialog.of(TV).press("Preview");
    awaitLook("the preview", input, first);
    String file = Files.createTempFile("meanwhile", ".tif").toString();
    IJ.run(input, "Tiff...", "save=[" + file + "]");
    Images.assertSamePixels(Images.noisy("in"), IJ.openImage(file));
    assertNull(IJ.openImage(file).getOverlay());
    IJ.run(input, "Flip Horizontally", "");
    awaitLook("the flipped image", input, denoised(input, "strength=1"));
    IJ.run(input, "8-bit", "");
    awaitLook("the new type", input, denoised(input, "strength=1"));
    input.changes = false;
    input.close();
    dialog.awaitEnd();
    assertEquals(List.of(), Desktop.titles());
  }

  @Test
  void isNoPartOfTheImageAndLeavesItsOverlayOnTopOrHidden() {
    ImagePlus input = show(Images.noisy("in"));
    ImagePlus result = denoised(input, "strength=1");
    CommandDialog dialog = CommandDialog.of(TV).press("Preview");
    awaitLook("the preview", input, result);
    assertNull(input.getOverlay());

    Roi mark = new Roi(2, 2, 10, 10);
    mark.setFillColor(Color.RED);
    input.setOverlay(new Overlay(mark));
    ImagePlus marked = new ImagePlus("marked", new ColorProcessor(result.getImage()));
    marked.getProcessor().setColor(Color.RED);
    marked.getProcessor().fillRect(2, 2, 10, 10);
    awaitLook("the overlay on the preview", input, marked);
    input.setHideOverlay(true);
    awaitLook("the preview alone", input, result);
    dialog.type("strength", "2").finish("Cancel");
    assertTrue(input.getHideOverlay());
    assertEquals(1, input.getOverlay().size());
  }

  @Test
  void neverLabelsTheInputAsAResult() {
    ImagePlus input = show(Images.noisy("in"));
    input.setDisplayRange(-2, -1);
    input.getProcessor().add(1);
    input.updateAndDraw();
    BooleanSupplier labelled = () -> Desktop.onScreen(input)[47 * 64] == Color.BLACK.getRGB();
    await("a white image", () -> !labelled.getAsBoolean());
    CommandDialog first = CommandDialog.of(TV).press("Preview");
    await("the label", labelled);
    first.type("strength", "x");
    await("no label with a wrong value", () -> !labelled.getAsBoolean());
    first.press("Show before");
    await("the input's label", labelled);
    first.type("strength", "1");
    CommandDialog second = CommandDialog.of("TGV Denoise...");
    await("no label beside another dialog", () -> !labelled.getAsBoolean());
    second.finish("Cancel");
    await("the label again", labelled);
    first.finish("Cancel");
  }

  @Test
  void followsAnEditOfTheGammaMap() {
    ImagePlus map = show(IJ.createImage("map", 64, 48, 1, 32));
    map.getWindow().setLocation(0, 500);
    ImagePlus input = show(Images.noisy("in"));
    String options = "sigma=10 weight=30";
    CommandDialog dialog =
        CommandDialog.of("TVpwL Denoise...").type("sigma", "10").type("weight", "30");
    dialog.type("gamma", "map").press("Preview");
    awaitLook("TV, which is gamma 0", input, denoised(input, options));
    map.getProcessor().add(1000);
    map.updateAndDraw();
    awaitLook("the input, whose slopes are all free", input, input);
    dialog.finish("Cancel");
  }

  @Test
  void anEndlessPreviewBlocksNeitherEditsNorOk() {
    ImagePlus input = show(Images.scene(IJ.createImage("in", 256, 256, 1, 16), 10));
    ImagePlus expected = denoised(input, "weight=10");
    CommandDialog dialog = CommandDialog.of(TV).type("weight", "5000");
    dialog.type("tolerance", "1e-9").type("max_iterations", "2000000000").press("Preview");
    await("the preview's thread", () -> Desktop.isRunning("TVpwL preview"));
    dialog.press("Defaults").type("weight", "10");
    awaitLook("the next preview", input, expected);
    dialog.finish("OK");
    Images.assertSamePixels(expected, image("in_TV"));
    assertNull(image("in_TV").getOverlay());
  }
}
