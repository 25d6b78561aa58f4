package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.imagej.rig.Desktop.image;
import static tvpwl.imagej.rig.Desktop.macro;
import static tvpwl.imagej.rig.Desktop.show;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.imagej.rig.CommandDialog;
import tvpwl.imagej.rig.Desktop;
import tvpwl.imagej.rig.Images;
import tvpwl.imagej.rig.InImageJ;

/** What a user chooses in a dialog is what runs: the model, the planes, and the way to a batch. */
@InImageJ
class ChoicesIT {
  private static final String TVPWL = "TVpwL Denoise...";

  private static ImagePlus byMacro(ImagePlus input, String options) {
    show(input);
    IJ.run(input, TVPWL, options);
    return IJ.getImage();
  }

  @ParameterizedTest
  @CsvSource({
    "Automatic,gamma=auto",
    "automatic γ,gamma=pilot",
    "recipe,fit=discrepancy gamma=over-tv"
  })
  void eachModelGivesItsOptionsAndIsRemembered(String words, String options) {
    ImagePlus input = show(Images.noisy("in"));
    CommandDialog.of(TVPWL).choose("preset", "recipe").choose("preset", words).finish("OK");
    ImagePlus clicked = image("in_TVpwL");
    Images.assertSamePixels(byMacro(input, options), clicked);
    show(input);
    macro(clicked.getStringProperty("TVpwL_macro"));
    Images.assertSamePixels(clicked, image("in_TVpwL-2"));
    show(input);
    CommandDialog again = CommandDialog.of(TVPWL);
    assertTrue(again.text("preset").contains(words), again.text("preset"));
    again.finish("Cancel");
  }

  @Test
  void theModelFollowsTheFieldsBehindIt() {
    show(Images.noisy("in"));
    CommandDialog dialog = CommandDialog.of(TVPWL);
    assertTrue(dialog.text("model").contains("Fourier filter"));
    assertEquals("Other", dialog.type("gamma", "over-tv").text("preset"));
    assertEquals("The paper's recipe", dialog.choose("fit", "Discrepancy").text("preset"));
    assertEquals("Automatic", dialog.press("Defaults").text("preset"));
    dialog.finish("Cancel");
  }

  @Test
  void aMacroGoesOnAfterAnOptionWithoutEffectAndIsTold() {
    ImagePlus input = show(Images.noisy("in"));
    ImagePlus preset = byMacro(input, "preset=paper fit=auto gamma=auto lambda=500 overwrite=true");
    Images.assertSamePixels(byMacro(input, "strength=1"), preset);
    assertTrue(Desktop.log().contains("lambda has no effect unless"), Desktop.log());
    assertTrue(Desktop.log().contains("overwrite has no effect without save_to"), Desktop.log());
  }

  @Test
  void aPlainStackIsNotSmoothedAsAVolumeUntilTheUserSaysSo() {
    ImagePlus input = show(Images.scene(IJ.createImage("alike", 128, 96, 8, 16), 10));
    CommandDialog dialog = CommandDialog.of(TVPWL);
    assertTrue(dialog.shows("planes"));
    dialog.finish("OK");
    assertEquals("xy", image("alike_TVpwL").getStringProperty("TVpwL_axes"));

    input.getCalibration().pixelDepth = 2;
    show(input);
    CommandDialog calibrated = CommandDialog.of(TVPWL);
    assertFalse(calibrated.shows("planes"));
    calibrated.finish("OK");
    assertEquals("xyz", image("alike_TVpwL-1").getStringProperty("TVpwL_axes"));
  }

  @Test
  void slicesThatAreTimePointsGiveAMoviesPixelsInMemoryOnDiskAndInABatch() throws IOException {
    Path folder = Files.createTempDirectory("movies");
    Files.createDirectory(folder.resolve("in"));
    ImagePlus input = Images.noisy("in", 16, 2, 9, 1);
    IJ.saveAsTiff(input.duplicate(), folder + "/in/a.tif");
    ImagePlus movie = input.duplicate();
    movie.setDimensions(2, 1, 9);
    int[][] expected = Images.bits(byMacro(movie, "axes=xyt strength=1.5"));

    String options = "axes=xyt strength=1.5 planes=frames";
    assertArrayEquals(expected, Images.bits(byMacro(input, options)));
    assertEquals(List.of(9, 9), List.of(input.getNSlices(), image("in_TVpwL").getNSlices()));
    byMacro(input, options + " save_to=[" + folder + "/saved.tif]");
    assertArrayEquals(expected, Images.bits(IJ.openImage(folder + "/saved.tif")));
    assertArrayEquals(new int[] {5}, Images.changedPlanes(Images.bits(input), onFifthPlane(input)));

    show(input);
    CommandDialog first = CommandDialog.of(TVPWL).choose("planes", "Time points (t)");
    first.choose("axes", "xyt").type("strength", "1.5").press("To a folder...");
    CommandDialog batch = CommandDialog.awaited("Batch Denoise...");
    batch.type("input", folder + "/in").type("output", folder + "/out").press("OK");
    first.awaitEnd();
    assertArrayEquals(expected, Images.bits(IJ.openImage(folder + "/out/a.tif")));
  }

  private static ImagePlus onFifthPlane(ImagePlus input) {
    input.setPosition(1, 3, 1);
    return byMacro(input, "planes=frames current_plane=true");
  }

  @Test
  void batchStartsWithTheDefaultsOfTheOtherDialogs() {
    show(Images.noisy("in"));
    CommandDialog single = CommandDialog.of(TVPWL);
    CommandDialog batch = CommandDialog.of("Batch Denoise...");
    Stream.of("preset", "axes", "planes", "output_type")
        .forEach(key -> assertEquals(single.text(key), batch.text(key), key));
    batch.finish("Cancel");
    single.finish("Cancel");
  }

  @Test
  void theSampleOpensAndTheDefaultRemovesMostOfItsNoise() {
    macro("run('Open Noisy Sample'); run('TVpwL Denoise...', 'strength=1');");
    Stream.of("noisy-sample", "noisy-sample_TVpwL").forEach(t -> image(t).setRoi(215, 0, 30, 30));
    double before = image("noisy-sample").getStatistics().stdDev;
    assertTrue(image("noisy-sample_TVpwL").getStatistics().stdDev < before / 4);
  }
}
