package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.imagej.rig.Desktop.await;
import static tvpwl.imagej.rig.Desktop.errorOf;
import static tvpwl.imagej.rig.Desktop.show;
import static tvpwl.imagej.rig.Images.bits;

import ij.IJ;
import ij.ImagePlus;
import ij.VirtualStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.imagej.rig.CommandDialog;
import tvpwl.imagej.rig.Desktop;
import tvpwl.imagej.rig.Images;
import tvpwl.imagej.rig.InImageJ;

/** Errors, Esc and a full heap each stop a run, and change nothing. */
@InImageJ
class FailureIT {
  private static final String ENDLESS = "weight=5000 tolerance=1e-9 max_iterations=2000000000";

  private static void assertSays(String words, String message) {
    assertTrue(message.contains(words), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                          | sigam=3                          | sigam is not an option
          ''                          | sigma=abc                        | sigma must be a number
          ''                          | sigma=1,000                      | ambiguous
          ''                          | strength=-1                      | strength must be
          ''                          | axes=xz                          | axes must be one of
          ''                          | gamma=-1                         | gamma must
          ''                          | gamma=absent                     | open image or a file
          ''                          | gamma=small in_place=true        | the input's size
          ''                          | slices=4                         | within 1-3
          ''                          | roi=manager                      | holds no ROI
          ''                          | noise_roi=selection              | the image has none
          ''                          | in_place=true output_type=float  | keeps the pixel type
          ''                          | save_to=/absent/out.tif          | does not exist
          makeLine(1, 1, 9, 9);       | noise_roi=selection              | straight line selection
          makePoint(3, 3);            | noise_roi=selection              | point selection
          """)
  void aWrongCallStopsTheMacroWithOneMessage(String before, String options, String words) {
    show(IJ.createImage("small", 5, 5, 1, 32));
    ImagePlus input = show(Images.noisy("in", 16, 1, 3, 1));
    int[][] pixels = bits(input);
    assertSays(words, errorOf(before + "run('TVpwL Denoise...', '" + options + "');"));
    assertEquals(List.of("small", "in"), Desktop.titles());
    assertArrayEquals(pixels, bits(input));
    assertFalse(input.isLocked());
  }

  @Test
  void aLineIsNoSelectionInAMacroEitherAndTheLogSaysSo() {
    show(Images.noisy("in"));
    Desktop.macro("run('TV Denoise...', 'roi=none'); selectImage('in'); makeLine(1, 1, 9, 9);");
    Desktop.macro("selectImage('in'); run('TV Denoise...', 'roi=selection');");
    Images.assertSamePixels(Desktop.image("in_TV"), Desktop.image("in_TV-1"));
    assertSays("The selection has no area", Desktop.log());
  }

  @Test
  void noImageIsAnError() {
    assertSays("no images open", errorOf("run('TV Denoise...', 'strength=1');"));
  }

  @Test
  void aGammaFileThatIsNoImageIsAnError() throws IOException {
    show(Images.noisy("in"));
    Path file = Files.writeString(Files.createTempFile("map", ".tif"), "not an image");
    assertSays(file.toString(), errorOf("run('TVpwL Denoise...', 'gamma=[" + file + "]');"));
  }

  @Test
  void anImageThatAnotherCommandHoldsStaysLocked() {
    ImagePlus input = show(Images.noisy("in"));
    input.lock();
    assertSays("is locked", errorOf("run('TV Denoise...', 'strength=1');"));
    assertTrue(input.isLocked());
  }

  @Test
  void noFileIsReplacedUnaskedAndTheInputsNever() throws IOException {
    Path folder = Files.createTempDirectory("out");
    ImagePlus input = show(Images.noisy("in"));
    IJ.saveAsTiff(input, folder.resolve("in.tif").toString());
    Files.writeString(folder.resolve("out_removed.tif"), "precious");
    String call = "run('TV Denoise...', 'save_to=" + folder;
    assertSays("input's own file", errorOf(call + "/./in.tif overwrite=true');"));
    assertSays("would replace", errorOf(call + "/out.tif removed=true');"));
    assertEquals(List.of("in.tif", "out_removed.tif"), files(folder));
    assertEquals("precious", Files.readString(folder.resolve("out_removed.tif")));
  }

  private static List<String> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void aResultThatCannotFitSaysHowMuchItNeeds() {
    ImagePlus input = show(new ImagePlus("huge", new VirtualStack(1024, 1024, 300, "16-bit")));
    String message = errorOf("run('TV Denoise...', 'sigma=1');");
    assertSays("needs about 601 MB", message);
    assertSays("save_to", message);
    assertSays("about 1801 MB", errorOf("run('TV Denoise...', 'sigma=1 removed=true');"));
    assertFalse(input.isLocked());
  }

  private static void pressEscapeOnceItSolves() {
    await(
        "the solver to start",
        () ->
            Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().startsWith("tvpwl.solver.")));
    Desktop.pressEscape();
  }

  @Test
  void escapeStopsARunInPlaceAndLeavesTheInput() {
    ImagePlus input = show(Images.scene(IJ.createImage("in", 512, 512, 2, 16), 10));
    int[][] before = bits(input);
    CommandDialog dialog = CommandDialog.of("TV Denoise...").press("in_place");
    for (String option : ENDLESS.split(" ")) {
      dialog.type(option.split("=")[0], option.split("=")[1]);
    }
    dialog.press("OK");
    pressEscapeOnceItSolves();
    dialog.awaitEnd();
    assertArrayEquals(before, bits(input));
    assertFalse(input.isLocked() || input.changes);
    assertEquals(List.of("in"), Desktop.titles());
  }

  @Test
  void escapeStopsAMacroAndLeavesNoFile() throws IOException {
    Path folder = Files.createTempDirectory("out");
    ImagePlus input = show(Images.scene(IJ.createImage("in", 512, 512, 1, 16), 10));
    String call = "run('TV Denoise...', '" + ENDLESS + " save_to=" + folder + "/out.tif');";
    Thread macro = Desktop.start(() -> IJ.runMacro(call + "print('went on');"));
    pressEscapeOnceItSolves();
    await("the macro to end", () -> !macro.isAlive());
    assertFalse(Desktop.log().contains("went on"));
    assertEquals(List.of(), files(folder));
    assertFalse(input.isLocked());
  }
}
