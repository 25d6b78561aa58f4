package tvpwl.auto.pilot.movie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.TimeCorrelation;
import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;
import tvpwl.testing.Picture;

/** Each step of a movie's pilot, by itself. */
class StepsTest {
  private static final int SIDE = 64;
  private static final Noise NOISE = new Noise(1, 0, 1, 10, Correlation.WHITE);

  private static float[][] field(Picture.Formula formula, int t) {
    float[][] field = new float[SIDE][SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
      field[i / SIDE][i % SIDE] = (float) formula.at(i % SIDE, i / SIDE, t);
    }
    return field;
  }

  /** With no noise in its pixels, and that of photons in its model. */
  private static Movie movie(int frames, Picture.Formula formula) {
    Source source =
        new Source() {
          @Override
          public Grid grid() {
            return Grid.of(SIDE, SIDE, 1, frames);
          }

          @Override
          public float[][] read(Box box) {
            return IntStream.range(box.min(Grid.T), box.end(Grid.T))
                .mapToObj(t -> field(formula, t))
                .flatMap(Arrays::stream)
                .toArray(float[][]::new);
          }
        };
    return new Movie(
        source, source.grid().box(), NOISE, TimeCorrelation.of(source, Workers.SERIAL), 1);
  }

  private static double spot(double x, double y) {
    return 100 + 200 * Math.exp(-Math.pow(Math.hypot(x - 32, y - 32), 2) / 8);
  }

  private static Residual residual(Picture.Formula frame, Picture.Formula estimate) {
    Movie movie = movie(2, frame);
    return new Residual(movie, MeanFrame.read(movie, 0, 1), field(estimate, 0), Workers.SERIAL);
  }

  @Test
  void aStepMakesEachInputOnceHoldsLittleAndRefusesWhatWasNotDeclared() {
    Step.Ledger ledger = new Step.Ledger(false);
    List<Integer> made = new ArrayList<>();
    Step<Boolean> input = new Step<>(ledger, 500, 1, (i, workers) -> made.add(i));
    Step<Boolean> reader =
        new Step<Boolean>(ledger, 500, 0, (i, workers) -> input.get(Math.max(0, i - 5)))
            .needs(input, i -> i - 5, i -> i + 3);

    reader.prepare(0, 500, Workers.SERIAL);

    assertEquals(IntStream.range(0, 500).boxed().toList(), made);
    assertEquals(Step.BATCH + 5 + 2, ledger.most);
    assertThrows(IllegalStateException.class, () -> input.get(0));
  }

  @Test
  void theMemoryDoesNotGrowWithTheMovie() {
    assertTrue(MoviePilot.mostFields(10) < 50);
    for (int frames : new int[] {1297, 2000, 5003}) {
      assertEquals(MoviePilot.mostFields(1296), MoviePilot.mostFields(frames), 25);
    }
  }

  @Test
  void noMeanHasASingleFrameOfTheFasterScale() {
    for (int frames = 2; frames < 300; frames++) {
      for (Timeline fast = new Timeline(frames); fast.size > 1; fast = fast.slower()) {
        Timeline slow = fast.slower();
        int last = fast.size - fast.firstIn(slow, slow.size - 1);
        assertTrue(last >= 2 && last <= 4, frames + " frames");
      }
    }
  }

  @Test
  void aMeanLeavesOutAFlash() {
    assertEquals(104, MeanFrame.read(movie(9, (x, y, t) -> 100 + t), 0, 9).pixels[5][5], 1e-3);
    assertEquals(
        100, MeanFrame.read(movie(9, (x, y, t) -> t == 4 ? 5000 : 100), 0, 9).pixels[5][5], 1e-3);
  }

  @Test
  void aFlashLendsItsMeanNoNoiseModelAndKeepsThePixelsThatOnlyItHas() {
    Movie movie = movie(9, (x, y, t) -> t == 4 ? 5000 : x < 4 ? Double.NaN : 100);
    Step<float[][]> estimates = new TimeScale(() -> movie, 9, new Step.Ledger(false)).estimates;
    estimates.prepare(0, 9, Workers.SERIAL);

    assertEquals(5, MeanFrame.read(movie, 3, 6).middle());
    assertEquals(5000, estimates.get(4)[5][1], 50);
  }

  @Test
  void aPredictionFollowsARampAlsoPastTheLastMean() {
    Timeline slow = new Timeline(10).slower();
    List<float[][]> around =
        List.of(field((x, y, t) -> slow.centre(1), 0), field((x, y, t) -> slow.centre(2), 0));
    assertEquals(9, Prediction.at(9, slow, 2, around, true, new float[SIDE][])[0][0], 1e-4);
  }

  @Test
  void theLampFollowsAllCellsAndNotOne() {
    Binning binning = new Binning(Grid.of(SIDE, SIDE), Movie.BIN);
    float[][] prediction = field((x, y, t) -> 100 + 3 * x, 0);
    float[][] frame = field((x, y, t) -> 1.2 * (100 + 3 * x) + 7 + (x < 8 && y < 8 ? 500 : 0), 0);

    new Lamp(binning, binning.means(frame), binning.means(prediction)).light(prediction);

    assertEquals(frame[40][2], prediction[40][2], 0.5);
    assertEquals(frame[40][60], prediction[40][60], 0.5);
  }

  @Test
  void theOnlyBrightCellDoesNotPassForTheLamp() {
    Binning binning = new Binning(Grid.of(192, 192), Movie.BIN);
    float[][] predicted = new float[192][192];
    float[][] frame = new float[192][192];
    Random random = new Random(1);
    for (int i = 0; i < 192 * 192; i++) {
      int cell = Math.hypot(i % 192 - 40, i / 192 - 40) < 14 ? 200 : 0;
      predicted[i / 192][i % 192] = (float) (20 + cell + 0.5 * random.nextGaussian());
      frame[i / 192][i % 192] = (float) (20 + 2 * cell + 4.5 * random.nextGaussian());
    }
    float[] groundAndSpot = {20, 30};

    new Lamp(binning, binning.means(frame), binning.means(predicted))
        .light(groundAndSpot, groundAndSpot);

    assertEquals(20, groundAndSpot[0], 0.1);
    assertEquals(30, groundAndSpot[1], 0.1);
  }

  @Test
  void jitterIsFoundWhereASpotHasMovedAndTheRefitMovesItThere() {
    Picture.Formula still = (x, y, t) -> spot(x, y);
    Residual moved = residual((x, y, t) -> spot(x - 0.3, y), still);
    float[][] shares = Jitter.shares(moved.movie, Collections.nCopies(9, new Jitter(moved)));
    assertNull(
        Jitter.shares(moved.movie, Collections.nCopies(9, new Jitter(residual(still, still)))));

    Refit.motion(moved, shares);

    assertEquals(spot(33.7, 32), moved.estimate[32][34], 0.2 * (spot(33.7, 32) - spot(34, 32)));
  }

  @Test
  void aChangeGetsTheFramesOwnProgress() {
    Residual halfway = residual((x, y, t) -> spot(x, y), (x, y, t) -> (100 + spot(x, y)) / 2);
    Refit.change(
        halfway,
        field((x, y, t) -> 100, 0),
        field((x, y, t) -> spot(x, y), 0),
        Fields.uniform(halfway.movie.binning.bins, 1));
    assertEquals(300, halfway.estimate[32][32], 5);
  }

  @Test
  void anEventGetsItsLightBack() {
    Movie movie = movie(12, (x, y, t) -> t < 10 ? 100 : spot(x, y));
    IntFunction<MeanFrame> frames = t -> MeanFrame.read(movie, t, t + 1);
    Residual residual =
        new Residual(movie, frames.apply(10), field((x, y, t) -> 100, 0), Workers.SERIAL);
    assertEquals(0, Events.onsets(movie, frames, 9, 12)[16][16]);

    Events.putBack(residual, Collections.singletonList(Events.onsets(movie, frames, 10, 12)));

    assertTrue(residual.estimate[32][32] > 120 && residual.estimate[2][2] == 100);
  }

  @Test
  void aPredictionThatHarmsIsReplacedByTheFramesOwnEstimate() {
    Movie movie = movie(2, (x, y, t) -> 100);
    float[][] estimate = field((x, y, t) -> spot(x, y), 0);
    new FastChange(movie, MeanFrame.read(movie, 0, 1), estimate).blend(estimate, Workers.SERIAL);
    assertEquals(100, estimate[32][32], 2);
  }

  @Test
  void aBasisFindsTheShapeThatItHasSeenChange() {
    List<float[][]> slow =
        IntStream.range(0, 10)
            .mapToObj(t -> field((x, y, at) -> at % 2 == 0 ? 100 : spot(x, y), t))
            .toList();
    LocalBasis basis = new LocalBasis(movie(2, (x, y, t) -> 100), slow, Workers.SERIAL);
    float[][] found =
        basis.shapesIn(field((x, y, t) -> (spot(x, y) - 100) / 20, 0), Workers.SERIAL);
    assertEquals(10, found[32][32], 2);
    assertEquals(0, found[5][5], 1e-3);
  }

  @Test
  void aFieldThatWasGivenAwayCannotBeUsed() {
    Recycler recycler = Recycler.own(Grid.of(4, 2));
    float[][] field = recycler.take(Grid.of(4, 2));
    Recycler.row(field, 0, 4);
    recycler.give(field);
    assertNull(field[0]);
    assertThrows(RuntimeException.class, () -> recycler.give(field));
  }
}
