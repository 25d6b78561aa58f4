package tvpwl.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tvpwl.cli.Call;
import tvpwl.io.Rasters;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Spots;

/** The same spots on an even ground, in wells of different brightness from one camera. */
class WellsTest {
  private static final Spots SPOTS = Spots.strewn(8, 1);

  @TempDir Path folder;

  private Call call(String line) {
    return Call.in(folder, line).succeeds();
  }

  private void save(String name, double light) throws IOException {
    Picture photons = SPOTS.photons(25).map(value -> light * value);
    Rasters.save(folder.resolve(name), new Detector(1, 0, 0).capture(photons, name.hashCode()));
  }

  private String cell(String output, int row, String column) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(output + "/tvpwl-batch.csv"));
    return lines.get(row)
        .split(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1)[
        List.of(lines.get(0).split(",")).indexOf(column)];
  }

  @Test
  void unlikeWellsGetOneNoticeAndLikeWellsNone() throws IOException {
    save("in/a.tif", 4);
    save("in/b.tif", 4.4);
    assertEquals("", call("batch tvpwl @in @out").err());
    save("in/dim.tif", 0.4);
    String said = call("batch tvpwl @in @out").err();

    assertEquals(1, said.lines().count(), said);
    assertTrue(said.contains("% in dim.tif") && said.contains("not comparable"), said);
    assertTrue(
        Double.parseDouble(cell("out", 3, "detail_kept"))
            < Double.parseDouble(cell("out", 1, "detail_kept")) - 0.1);
  }

  @Test
  void likeDimWellsGetNoNoticeUnderASharedFit() throws IOException {
    for (int well = 0; well < 12; well++) {
      save("in/" + well + ".tif", 0.25);
    }
    assertEquals("", call("batch tvpwl @in @out --shared-fit --output-type float").err());
  }

  @Test
  void aDifferenceWithinChanceGetsNoNotice() {
    Map<String, String> dim = Map.of(DetailSpread.key(0), "0.51 0.44 0.61");
    assertFalse(
        DetailSpread.of(List.of(dim, Map.of(DetailSpread.key(0), "0.62 0.53 0.74"))).isPresent());
    assertTrue(
        DetailSpread.of(List.of(dim, Map.of(DetailSpread.key(0), "0.72 0.66 0.79"))).isPresent());
  }

  @Test
  void aBlankWellGetsNoNoticeButOneTooFaintToTellDoes() throws IOException {
    save("in/a.tif", 4);
    Picture blank = SPOTS.photons(25).map(value -> 30);
    Rasters.save(folder.resolve("in/blank.tif"), new Detector(1, 0, 0).capture(blank, 1));
    assertEquals("", call("batch tvpwl @in @out").err());
    save("in/faint.tif", 0.1);
    call("batch tvpwl @in @out").says("too faint to tell in faint.tif");
  }

  @Test
  void aSharedFitFindsTheGainInTheWellsBrightness() throws IOException {
    save("in/a.tif", 3);
    save("in/b.tif", 1);
    Call batch = call("batch tvpwl @in @out --shared-fit");

    assertEquals(1, Double.parseDouble(cell("out", 1, "gain")), 0.1);
    assertEquals(cell("out", 1, "tuning"), cell("out", 2, "tuning"));
    assertFalse(batch.err().contains("Warning"), batch.err());
  }

  @Test
  void aFitThatDoesNotSuitAFileGetsAWarningThatNamesTheOption() throws IOException {
    Rasters.saveNoisy(folder.resolve("in/a.tif"), 20);
    Rasters.saveNoisy(folder.resolve("in/b.tif"), 20);
    Rasters.saveNoisy(folder.resolve("in/quiet.tif"), 8);

    String said =
        call("batch tvpwl @in @out --shared-fit")
            .says("quiet.tif: Warning: ")
            .says("without shared_fit")
            .err();
    assertFalse(said.contains("a.tif: Warning"), said);
    Rasters.saveNoisy(folder.resolve("loud.tif"), 32);
    call("tvpwl @loud.tif @one.tif --tuning " + cell("out", 1, "tuning"))
        .says("smoothed too little. Denoise this image without tuning");
  }

  @Test
  void theInfoAComparisonAndAVolumeHaveTheFigure() throws IOException {
    save("in.tif", 2);
    call("tvpwl @in.tif @one.tif");
    double whole =
        figure(new Opener().openImage(folder.resolve("one.tif").toString()).getInfoProperty());
    call("volume plan tvpwl @in.tif @out.zarr --part-size 128,128,1");
    call("volume work @out.zarr");
    call("volume finish @out.zarr");

    assertEquals(whole, figure(Files.readString(folder.resolve("out.zarr/.zattrs"))), 0.02);
    assertEquals(whole, call("compare @in.tif @compared").figure("detail_kept", 3));
  }

  private static double figure(String info) {
    return Double.parseDouble(info.replaceFirst("(?s).*c1_detail_kept\\W+([\\d.]+).*", "$1"));
  }
}
