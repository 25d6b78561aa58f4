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
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
    return Desktop.newest();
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

  @ParameterizedTest
  @CsvSource({"1,0", "0,1", "3,1"})
  void aRoiStaysOnItsPlanesWhenTheyAreTimePoints(String slice, String frame) {
    ImagePlus input = Images.noisy("in", 16, 2, 4, 1);
    Roi roi = new Roi(2, 2, 20, 20);
    roi.setPosition(1, Integer.parseInt(slice), Integer.parseInt(frame));
    new RoiManager().addRoi(roi);
    int[][] before = Images.bits(input);
    assertArrayEquals(
        Images.changedPlanes(before, byMacro(input, "roi=manager")),
        Images.changedPlanes(before, byMacro(input, "roi=manager planes=frames")));
  }

  @ParameterizedTest
  @CsvSource({
    "24,removed=true output_type=float",
    "24,in_place=true",
    "16,in_place=true frames=2-3",
    "16,gamma=map jumps=true gamma_map=true"
  })
  void timePointsGiveAllTheImagesOfAMovie(String bits, String options) {
    int depth = Integer.parseInt(bits);
    List<int[][][]> runs = new ArrayList<>();
    for (int slices : new int[] {1, 5}) {
      show(Images.noisy("map", depth, 1, slices, 5 / slices));
      byMacro(
          Images.noisy("in", depth, 1, slices, 5 / slices), "planes=frames axes=xyt " + options);
      List<ImagePlus> all = Desktop.titles().stream().sorted().map(Desktop::image).toList();
      all.forEach(made -> assertEquals(slices, made.getNSlices(), made.getTitle()));
      runs.add(all.stream().map(Images::bits).toArray(int[][][]::new));
      Desktop.closeImages();
    }
    assertArrayEquals(runs.get(0), runs.get(1));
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
