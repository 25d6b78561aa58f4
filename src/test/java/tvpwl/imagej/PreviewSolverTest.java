package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.gui.OvalRoi;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.InvalidSettingException;
import tvpwl.Monitor;
import tvpwl.image.Raster;
import tvpwl.imagej.preview.Piece;
import tvpwl.imagej.preview.Viewport;
import tvpwl.imagej.rig.Images;
import tvpwl.io.imageplus.ImagePlusRaster;
import tvpwl.job.JobKind;
import tvpwl.job.option.OptionText;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;

class PreviewSolverTest {
  private static List<Piece> solve(PreviewSolver solver, String options, Viewport view) {
    List<Piece> pieces = new ArrayList<>();
    solver.update(OptionText.parse(options), view).run(() -> false, pieces::add, share -> {});
    return pieces;
  }

  private static Raster fullRun(JobKind command, ImagePlus image, String options) {
    Request request = new Request(command, ImagePlusRaster.of(image), OptionText.parse(options));
    try (RunHost host = new RunHost(request, Monitor.SILENT)) {
      return ImagePlusRaster.of(host.finish(request.job.run(host)).get(0));
    }
  }

  /** The RMS difference between a piece and the same pixels of a full result. */
  private static double distance(Piece piece, Raster full) {
    double sum = 0;
    float[][] rows = new float[piece.bounds.height][piece.bounds.width];
    for (int i = 0; i < piece.view.count; i++) {
      full.read(piece.view.first + i, piece.bounds.x, piece.bounds.y, rows);
      for (int y = 0; y < rows.length; y++) {
        for (int x = 0; x < rows[y].length; x++) {
          sum += Math.pow(rows[y][x] - piece.after[i][y][x], 2);
        }
      }
    }
    return Math.sqrt(sum / piece.view.count / piece.bounds.width / piece.bounds.height);
  }

  @ParameterizedTest
  @CsvSource({
    "8,1,false,strength=2,1",
    "24,1,false,removed=true,3",
    "16,2,false,strength=2,1",
    "16,2,true,strength=2,2",
    "32,2,true,channels=1,2",
    "32,1,false,fit=discrepancy axes=auto gamma=over-tv,1"
  })
  void aWholePlaneIsTheFullRuns(
      int bitDepth, int channels, boolean merged, String options, int planes) {
    ImagePlus image = Images.noisy("in", bitDepth, channels, 3, 1);
    if (bitDepth == 16) {
      image.getCalibration().setSigned16BitCalibration();
    }
    image.setDisplayMode(merged ? IJ.COMPOSITE : IJ.COLOR);
    image.setPosition(channels, 2, 1);
    int[][] before = Images.bits(image);
    PreviewSolver solver = new PreviewSolver(JobKind.TVPWL, image);
    solve(solver, "sigma=50", Viewport.of(image));
    Piece piece = solve(solver, options, Viewport.of(image)).get(0);
    assertEquals(planes, piece.view.count);
    assertEquals(0, distance(piece, fullRun(JobKind.TVPWL, image, options)));
    assertArrayEquals(before, Images.bits(image));
  }

  @Test
  void sayingThatThePlanesAreSlicesSolvesAgain() {
    ImagePlus image = Images.scene(IJ.createImage("in", 96, 96, 6, 32), 10);
    PreviewSolver solver = new PreviewSolver(JobKind.TV, image);
    solve(solver, "axes=auto planes=unknown", Viewport.of(image));
    String slices = "axes=auto planes=slices";
    List<Piece> pieces = solve(solver, slices, Viewport.of(image));
    assertEquals(1, pieces.size());
    assertEquals(0, distance(pieces.get(0), fullRun(JobKind.TV, image, slices)), 0.02 * 10);
  }

  @ParameterizedTest
  @CsvSource({
    "TVPWL,axes=xy",
    "TVPWL,axes=xyz",
    "TVPWL,axes=xy hot_pixels=remove stripes=both",
    "TVPWL,axes=auto",
    "TV,axes=xyz",
    "TGV,axes=xy",
    "GAMMA,axes=xy"
  })
  void partOfASelectionAgreesWithTheFullRunAtAnotherStrength(JobKind command, String axes) {
    ImagePlus image = Images.scene(IJ.createImage("in", 200, 160, 6, 32), 10);
    image.setSlice(3);
    image.setRoi(new OvalRoi(20, 20, 120, 100));
    Viewport view = new Viewport(image, new Rectangle(70, 50, 90, 80));
    PreviewSolver solver = new PreviewSolver(command, image);
    String options = axes + " roi=selection strength=";
    solve(solver, options + "0.7", view);
    Piece piece = solve(solver, options + "1.5", view).get(0);
    // Both are within the tolerance, 0.01 σ, of the minimiser.
    assertEquals(0, distance(piece, fullRun(command, image, options + "1.5")), 0.02 * 10);
  }

  @Test
  void theCentreComesFirstAndAPanSolvesOnlyWhatIsNew() {
    ImagePlus image = Images.scene(IJ.createImage("in", 900, 700, 1, 8), 10);
    PreviewSolver solver = new PreviewSolver(JobKind.TV, image);
    Rectangle shown = new Rectangle(100, 100, 600, 500);
    assertEquals(
        List.of(new Rectangle(272, 222, 256, 256), shown),
        solve(solver, "weight=5", new Viewport(image, shown)).stream().map(p -> p.bounds).toList());
    shown.translate(50, 0);
    assertEquals(
        List.of(new Rectangle(700, 100, 50, 500)),
        solve(solver, "weight=5", new Viewport(image, shown)).stream().map(p -> p.bounds).toList());
    image.getProcessor().set(0, 0, 0);
    assertEquals(2, solve(solver, "weight=5", new Viewport(image, shown)).size(), "after an edit");
  }

  @Test
  void aWideViewFillsFromItsMiddleAndReportsItsProgress() {
    ImagePlus image = Images.scene(IJ.createImage("in", 1500, 300, 1, 8), 10);
    List<Piece> pieces = new ArrayList<>();
    List<Double> shares = new CopyOnWriteArrayList<>();
    new PreviewSolver(JobKind.TVPWL, image)
        .update(Map.of(), Viewport.of(image))
        .run(() -> false, pieces::add, shares::add);
    assertEquals(new Rectangle(500, 0, 500, 300), pieces.get(1).bounds);
    assertTrue(shares.stream().anyMatch(share -> share > 0.3 && share < 0.7), shares.toString());
    assertEquals(1, shares.get(shares.size() - 1), 1e-9);
  }

  @Test
  void anEditToPlanesOutOfViewRenewsTheNoise() {
    ImagePlus image = Images.scene(IJ.createImage("in", 128, 96, 6, 32), 10);
    PreviewSolver solver = new PreviewSolver(JobKind.TVPWL, image);
    solve(solver, "strength=1", Viewport.of(image));
    for (int slice = 2; slice <= 6; slice++) {
      image.getStack().getProcessor(slice).multiply(8);
    }
    Piece piece = solve(solver, "strength=1", Viewport.of(image)).get(0);
    assertEquals(0, distance(piece, fullRun(JobKind.TVPWL, image, "strength=1")));
  }

  @Test
  void whatWasRemovedIsAsStrongInDimPartsAsInBrightOnes() {
    Picture photons = Picture.of(256, 128, 1, (x, y, z) -> 5 + 400 * Math.pow(x / 256.0, 3));
    float[] pixels = new Detector(2, 100, 2).capture(photons, 1).pixels();
    ImagePlus image = new ImagePlus("ramp", new FloatProcessor(256, 128, pixels));
    Piece piece = solve(new PreviewSolver(JobKind.TVPWL, image), "", Viewport.of(image)).get(0);
    for (int left : new int[] {0, 224}) {
      Picture part =
          Picture.of(32, 128, 1, (x, y, z) -> Math.pow(piece.removed[0][y][left + x], 2));
      assertEquals(1, Math.sqrt(part.mean()), 0.15);
    }
  }

  @Test
  void aPlaneOutsideTheChosenRangeStaysAsItIs() {
    ImagePlus image = Images.noisy("in", 16, 1, 3, 1);
    Piece piece =
        solve(new PreviewSolver(JobKind.TV, image), "slices=2-3", Viewport.of(image)).get(0);
    assertArrayEquals(piece.before, piece.after);
  }

  @Test
  void aLongStackIsSampledOnceAndNotAgainForAnotherStrength() {
    ImageProcessor plane =
        Images.scene(IJ.createImage("plane", 512, 512, 1, 32), 10).getProcessor();
    Set<Integer> read = ConcurrentHashMap.newKeySet();
    VirtualStack stack =
        new VirtualStack(512, 512, 5000) {
          @Override
          public ImageProcessor getProcessor(int n) {
            read.add(n);
            return plane;
          }
        };
    ImagePlus image = new ImagePlus("long", stack);
    PreviewSolver solver = new PreviewSolver(JobKind.TV, image);
    Viewport view = new Viewport(image, new Rectangle(64, 64));
    solve(solver, "output_type=auto", view);
    assertTrue(read.size() < 1000, read.size() + " planes were read");
    read.clear();
    solve(solver, "output_type=auto strength=2", view);
    assertTrue(read.size() <= 1, read + " were read again");
  }

  @Test
  void withoutADisplayTheRoiManagerIsRefusedWithWhatToGive() {
    ImagePlus image = Images.noisy("in");
    String message =
        assertThrows(InvalidSettingException.class, () -> fullRun(JobKind.TV, image, "roi=manager"))
            .getMessage();
    assertTrue(message.contains("roi=selection") && message.contains("mask"), message);
  }
}
