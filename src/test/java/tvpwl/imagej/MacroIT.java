package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.imagej.rig.Desktop.image;
import static tvpwl.imagej.rig.Desktop.macro;
import static tvpwl.imagej.rig.Desktop.show;
import static tvpwl.imagej.rig.Images.bits;
import static tvpwl.imagej.rig.Images.changedPlanes;

import ij.IJ;
import ij.ImagePlus;
import ij.Undo;
import ij.WindowManager;
import ij.gui.OvalRoi;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.RoiManager;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.imagej.rig.Desktop;
import tvpwl.imagej.rig.Images;
import tvpwl.imagej.rig.InImageJ;

/** What the menu commands do to images, ROIs, files and tables. */
@InImageJ
class MacroIT {
  @ParameterizedTest
  @CsvSource({"8,same,8,1", "16,float,32,1", "24,same,24,1", "24,float,32,3", "32,SAME,32,1"})
  void eachTypeComesBackSmoother(String depth, String type, String result, String channels) {
    ImagePlus input = show(Images.noisy("in.tif", Integer.parseInt(depth), 1, 2, 1));
    macro("run('TVpwL Denoise...', 'output_type=" + type + "');");
    ImagePlus output = image("in_TVpwL");
    assertEquals(result + " " + channels, output.getBitDepth() + " " + output.getNChannels());
    Stream.of(input, output).forEach(image -> image.setRoi(24, 16, 8, 16));
    assertTrue(output.getStatistics().stdDev < 0.7 * input.getStatistics().stdDev);
  }

  @Test
  void aScriptsImageIsTheOneThatIsDenoised() {
    show(Images.noisy("in front", 8, 1, 1, 1));
    IJ.run(Images.noisy("hidden"), "TV Denoise...", "");
    assertEquals("hidden_TV", WindowManager.getCurrentImage().getTitle());
    assertEquals(16, WindowManager.getCurrentImage().getBitDepth());
  }

  @Test
  void macroVariablesServeAsValues() {
    show(Images.noisy("in"));
    macro("s = 12; a = 'XY'; yes = true; run('TV Denoise...', 'sigma=&s axes=&a removed=&yes');");
    assertEquals("12", image("in_removed").getStringProperty("TVpwL_c1_sigma"));
  }

  @Test
  void anAxisThatTheImageLacksGetsANotice() {
    show(Images.noisy("in"));
    macro("run('TV Denoise...', 'axes=xyz');");
    assertTrue(Desktop.log().contains("no z axis"), Desktop.log());
  }

  @Test
  void pixelsOutsideTheSelectionStayAsTheyAre() {
    ImagePlus input = show(Images.noisy("in", 32, 1, 1, 1));
    Roi oval = new OvalRoi(-10, 5, 40, 30);
    input.setRoi(oval);
    macro("run('TGV Denoise...', 'sigma=10');");
    int[] before = bits(input)[0];
    int[] after = bits(image("in_TGV"))[0];
    for (int i = 0; i < before.length; i++) {
      assertEquals(oval.contains(i % 64, i / 64), before[i] != after[i], "Pixel " + i);
    }
  }

  @Test
  void anOpenLabelImageServesAsTheMask() {
    ImagePlus labels = IJ.createImage("my labels", "16-bit black", 64, 48, 1);
    Roi oval = new OvalRoi(10, 5, 40, 30);
    labels.getProcessor().setValue(300);
    labels.getProcessor().fill(oval);
    show(labels);
    ImagePlus input = show(Images.noisy("in", 32, 1, 1, 1));
    macro("run('TV Denoise...', 'mask=[my labels]');");
    int[] before = bits(input)[0];
    int[] after = bits(image("in_TV"))[0];
    for (int i = 0; i < before.length; i++) {
      assertEquals(oval.contains(i % 64, i / 64), before[i] != after[i], "Pixel " + i);
    }
  }

  @Test
  void theManagersRoisKeepTheirPositions() {
    ImagePlus input = show(Images.noisy("in", 16, 2, 3, 1));
    Roi roi = new Roi(5, 5, 30, 30);
    roi.setPosition(2, 3, 1);
    RoiManager.getRoiManager().addRoi(roi);
    macro("run('TV Denoise...', 'roi=Manager');");
    assertArrayEquals(new int[] {6}, changedPlanes(bits(input), image("in_TV")));
  }

  @Test
  void aSelectedBackgroundGivesTheNoiseForTheWholeImage() {
    ImagePlus input = Images.noisy("in", 32, 1, 1, 1);
    input.getProcessor().setRoi(0, 0, 20, 48);
    input.getProcessor().multiply(3);
    show(input).setRoi(0, 0, 8, 48);
    macro("run('TV Denoise...', 'noise_roi=selection');");
    assertEquals(30, image("in_TV").getNumericProperty("TVpwL_c1_sigma"), 5);
    assertNotEquals(input.getProcessor().getf(60, 40), image("in_TV").getProcessor().getf(60, 40));
  }

  @Test
  void theCurrentPlaneIsNamedInTheLineThatRepeatsTheRun() {
    ImagePlus input = show(Images.noisy("in", 16, 2, 2, 2));
    input.setPosition(2, 1, 2);
    macro("run('TV Denoise...', 'current_plane=true');");
    assertArrayEquals(new int[] {6}, changedPlanes(bits(input), image("in_TV")));
    show(input).setPosition(1, 1, 1);
    macro(image("in_TV").getStringProperty("TVpwL_macro"));
    Images.assertSamePixels(image("in_TV"), image("in_TV-1"));
  }

  @ParameterizedTest
  @CsvSource({"1,1,strength=1", "1,3,current_plane=true", "3,1,strength=1"})
  void workingInPlaceCanBeUndone(String channels, String slices, String options) {
    ImagePlus input =
        Images.noisy("in", 16, Integer.parseInt(channels), Integer.parseInt(slices), 1);
    input.setDisplayMode(IJ.COMPOSITE);
    show(input).setRoi(4, 4, 40, 30);
    int[][] before = bits(input);
    macro(
        "setOption('SupportMacroUndo', true);"
            + ("run('TV Denoise...', '" + options + "'); selectImage('in');")
            + ("run('TV Denoise...', '" + options + " in_place=true');"));
    Images.assertSamePixels(image("in_TV"), input);
    assertTrue(input.changes && input.getInfoProperty().contains("TVpwL_version"));
    assertEquals(new Rectangle(4, 4, 40, 30), input.getRoi().getBounds());
    macro("run('Undo');");
    assertArrayEquals(before, bits(input));
  }

  @Test
  void inPlaceNoLabelHidesTheKeys() {
    ImagePlus input = show(Images.noisy("in", 16, 1, 3, 1));
    input.getStack().setSliceLabel("a\nTVpwL_c1_sigma = 8", input.getCurrentSlice());
    macro("run('TV Denoise...', 'sigma=2 in_place=true');");
    assertEquals("2", input.getStringProperty("TVpwL_c1_sigma"));
  }

  @Test
  void undoNeverTakesBackAPartOfAStack() {
    ImagePlus input = show(Images.noisy("in", 16, 1, 3, 1));
    macro("run('Smooth', 'slice'); run('TV Denoise...', 'in_place=true');");
    int[][] denoised = bits(input);
    Undo.undo();
    assertArrayEquals(denoised, bits(input));
  }

  @ParameterizedTest
  @ValueSource(strings = {"16", "24"})
  void aVirtualStackGoesToDiskAndComesBackVirtual(String depth) throws IOException {
    Path folder = Files.createTempDirectory("my runs [é]");
    boolean rgb = depth.equals("24");
    ImagePlus input = Images.noisy("in", Integer.parseInt(depth), rgb ? 1 : 2, 3, 1);
    input.getCalibration().setUnit("micron");
    input.getCalibration().pixelDepth = 2;
    input.getStack().setSliceLabel("third", 3);
    IJ.saveAsTiff(input, folder.resolve("in.tif").toString());
    show(IJ.openImage(folder.resolve("in.tif").toString())).setTitle("in");
    macro("run('TV Denoise...', 'axes=xyz removed=true');");
    show(IJ.openVirtual(folder.resolve("in.tif").toString()));
    macro("run('TV Denoise...', 'axes=xyz removed=true save_to=[" + folder + "/out]');");

    ImagePlus result = image("out.tif");
    assertTrue(result.getStack().isVirtual());
    assertArrayEquals(input.getDimensions(), result.getDimensions());
    assertEquals("third", result.getStack().getSliceLabel(3));
    Images.assertSamePixels(image("in_TV"), result);
    Images.assertSamePixels(image("in_removed"), image("out_removed.tif"));
    ImagePlus reopened = IJ.openImage(folder.resolve("out.tif").toString());
    assertEquals(result.getInfoProperty(), reopened.getInfoProperty());
    assertEquals(2, reopened.getCalibration().pixelDepth);
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void furtherOutputsOpenBehindTheResult(String batchMode) {
    show(Images.noisy("in"));
    macro(
        ("setBatchMode(" + batchMode + ");")
            + "run('TVpwL Denoise...', 'gamma_map=true removed=true jumps=true plot=true');"
            + "print('current: ' + getTitle()); setBatchMode('exit and display');");
    assertTrue(Desktop.log().contains("current: in_TVpwL"), Desktop.log());
    assertEquals(
        List.of("in", "in_TVpwL", "in_convergence", "in_gamma", "in_jumps", "in_removed"),
        Desktop.titles().stream().sorted().toList());
    assertEquals(
        image("in").getProcessor().getf(30, 20) - image("in_TVpwL").getProcessor().getf(30, 20),
        image("in_removed").getProcessor().getf(30, 20),
        0.5);
  }

  @Test
  void estimateNoiseAddsItsRowsBelowTheUsersAndKeepsTheImageCurrent() {
    ImagePlus input = show(Images.noisy("in", 32, 2, 4, 1));
    macro("run('Measure'); run('Estimate Noise...', 'threads=1'); print('on ' + getTitle());");
    ResultsTable results = ResultsTable.getResultsTable();
    assertEquals(3, results.size());
    assertEquals(input.getStatistics().mean, results.getValue("Mean", 0), 1e-6);
    assertEquals(10, results.getValue("sigma", 2), 1);
    Plot plot = (Plot) image("in_noise").getProperty(Plot.PROPERTY_KEY);
    assertEquals("Mean intensity", plot.getLabel('x'));
    assertTrue(Desktop.log().contains("on in\n") || Desktop.log().endsWith("on in"), Desktop.log());
    assertSame(results, IJ.getTextPanel().getResultsTable());
  }

  @Test
  void compareShowsFourImagesSideBySideAndScoresThem() {
    show(Images.scene(IJ.createImage("clean", 64, 48, 1, 16), 0));
    show(Images.noisy("in"));
    macro("run('Compare Denoisers...', 'reference=clean');");
    ResultsTable results = ResultsTable.getResultsTable();
    assertEquals(4, results.size());
    for (int row = 1; row < 4; row++) {
      assertTrue(results.getValue("psnr", row) > results.getValue("psnr", 0) + 3);
      assertTrue(results.getValue("iterations", row) > 0);
    }
    List<Rectangle> places =
        Desktop.onUiThread(
            () ->
                Stream.of("in", "in_TV", "in_TVpwL", "in_TGV")
                    .map(title -> image(title).getWindow().getBounds())
                    .toList());
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < i; j++) {
        assertFalse(places.get(i).intersects(places.get(j)), places.toString());
      }
    }
  }
}
