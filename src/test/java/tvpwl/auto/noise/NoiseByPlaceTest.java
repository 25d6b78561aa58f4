package tvpwl.auto.noise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.Area;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.NoiseModel;
import tvpwl.Result;
import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.Verdict;
import tvpwl.scoreboard.Kind;
import tvpwl.scoreboard.Trial;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Specimen;

/** Noise that depends on the place, as in mosaics, flat-fielded images and ratios. */
class NoiseByPlaceTest {
  private static final Settings DEFAULT = Settings.of(Method.TVPWL);

  /** Wider than the parts in which the factor is measured, with σ = 10 and from x = 490 on 30. */
  private static Shot wideMosaic(long seed) {
    Picture truth = Specimen.CELLS.draw(700, 200, 1).map(value -> 100 + 40 * value);
    Picture noise = truth.map(value -> 0).noisy(10, seed);
    return new Shot(
        truth.like((x, y, z) -> truth.at(x, y, z) + (x < 490 ? 1 : 3) * noise.at(x, y, z)), truth);
  }

  private static NoiseModel measure(Picture picture) {
    return new Denoiser(DEFAULT).estimateNoise(Input.of(picture.img())).get(0);
  }

  /** Without the factor these gain 7, 6, 7, 10, 6 and 10 dB. */
  @ParameterizedTest
  @CsvSource({
    "mosaic-short-tile, 14",
    "mosaic-by-tv, 11",
    "mosaic-movie, 19",
    "flat-fielded, 13.5",
    "haze-subtracted, 11.5",
    "ratio, 11.5"
  })
  void theNoisiestRegionIsCleaned(String kind, double least) {
    Trial.Score score = Kind.named(kind).bySeed().apply(1).score();
    assertTrue(score.gain() > least, score.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "textured-patch-0.5",
        "textured-patch-0.8",
        "discs-1000",
        "saturated",
        "masked-offset-100",
        "sharp-tissue-2000",
        "gain-rises-with-depth"
      })
  void textureEdgesMasksAndUnlikePlanesDoNotPassForIt(String kind) {
    assertFalse(measure(Kind.named(kind).bySeed().apply(0).shot().noisy()).variesByPlace());
  }

  @Test
  void sigmaIsTheRootOfTheMeanVarianceAndTheVerdictIsGood() {
    Shot shot = wideMosaic(1);
    Result result = shot.run(Settings.builder(Method.TVPWL));
    NoiseModel noise = result.report().tuning().get(0).noise();
    assertTrue(noise.variesByPlace());
    assertEquals(1, noise.sigma() / shot.sigma(Shot.Region.ALL), 0.05);
    assertEquals(Verdict.GOOD, result.report().verdict());
  }

  @ParameterizedTest
  @EnumSource(names = {"TV", "TVPWL"})
  void threadsTilesAndSelectionsAgreeWithTheFullRun(Method method) {
    Picture f = wideMosaic(1).noisy();
    Picture whole = f.denoised(Settings.builder(method).threads(1));
    assertArrayEquals(whole.pixels(), f.denoised(Settings.builder(method).threads(3)).pixels());

    Result tiled = new Denoiser(Settings.builder(method).memory(3 << 20).build()).denoise(f.img());
    assertTrue(tiled.report().blocks().get(0).tiles() > 1);
    assertEquals(0, Picture.of(tiled.image()).distance(whole), 0.02 * 10);

    Input part =
        Input.of(f.img()).withSelection((c, z, t) -> List.of(Area.rectangle(451, 37, 90, 70)));
    Picture selected = Picture.of(new Denoiser(Settings.of(method)).denoise(part).image());
    assertEquals(0, crop(selected).distance(crop(whole)), 0.02 * 30);
  }

  private static Picture crop(Picture picture) {
    return Picture.of(90, 70, 1, (x, y, z) -> picture.at(451 + x, 37 + y, 0));
  }

  @Test
  void aTuningHasTheFactorMeasuredAnewInEachImage() {
    Shot first = wideMosaic(1);
    String text = new Denoiser(DEFAULT).tune(Input.of(first.noisy().img())).get(0).toText();
    assertTrue(text.startsWith("v3:"), text);
    assertEquals(text, Tuning.parse(text).toText());
    Settings.Builder tuned = Settings.builder(Method.TVPWL).tuning(List.of(Tuning.parse(text)));
    assertArrayEquals(
        first.noisy().denoised(Settings.builder(Method.TVPWL)).pixels(),
        first.noisy().denoised(tuned).pixels());

    Shot mirrored = wideMosaic(2).both(p -> p.like((x, y, z) -> p.at(699 - x, y, z)));
    assertEquals(mirrored.gain(Settings.builder(Method.TVPWL)), mirrored.gain(tuned), 0.2);
  }

  @Test
  void aPatchWithBothFineAndCoarseTextureIsNoNoisierPlace() {
    Picture blank = Picture.of(256, 256, 1, (x, y, z) -> 0);
    Picture fine = blank.noisy(4, 1);
    Picture cloth = fine.like((x, y, z) -> fine.at(x, y, z) + 7 * Math.sin(0.9 * x));
    Picture patch = cloth.like((x, y, z) -> 100 + (x < 64 && y < 64 ? cloth.at(x, y, z) : 0));
    Picture noisier = fine.like((x, y, z) -> 100 + (x < 64 && y < 64 ? fine.at(x, y, z) : 0));
    Denoiser denoiser = new Denoiser(DEFAULT);

    assertFalse(denoiser.estimateNoise(Input.of(patch.noisy(2, 2).img())).get(0).variesByPlace());
    assertTrue(denoiser.estimateNoise(Input.of(noisier.noisy(2, 2).img())).get(0).variesByPlace());
  }

  @Test
  void aGivenSigmaHoldsEverywhere() {
    Result result = wideMosaic(1).run(Settings.builder(Method.TVPWL).sigma(10));
    assertFalse(result.report().tuning().get(0).noise().variesByPlace());
  }
}
