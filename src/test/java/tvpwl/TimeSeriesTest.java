package tvpwl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Specimen;
import tvpwl.wording.Notice;

/** Movies that are smoothed along time. A picture's planes are the frames. */
class TimeSeriesTest {
  private static final double SIGMA = 15;

  /** The RMS difference within which a part of a run agrees with the full run. */
  private static final double AGREEMENT = 0.02 * SIGMA;

  private static final Detector CAMERA = new Detector(2, 100, 3);

  /** The pixels that a movie lacks. */
  enum Mask {
    FIXED_AREA((x, y, t) -> x < 22 && y > 9),
    MOVING_AREA((x, y, t) -> Math.abs(x - t % 48) < 9),
    SCATTERED((x, y, t) -> (x * 7 + y * 13 + t * 5) % 11 == 0),
    WHOLE_FRAMES((x, y, t) -> t == 0 || (t >= 26 && t < 37));

    @SuppressWarnings("ImmutableEnumChecker")
    final Shot.Region region;

    Mask(Shot.Region region) {
      this.region = region;
    }
  }

  @ParameterizedTest
  @CsvSource({"XYT, 1", "XYZT, 4"})
  void eachFrameOfABleachingMovieKeepsItsSum(Axes axes, int slices) {
    int frames = 20;
    Picture scene = Picture.scene(40, 36, slices);
    Picture photons =
        Picture.of(
            40,
            36,
            slices * frames,
            (x, y, i) -> 0.2 * scene.at(x, y, i % slices) * Math.exp(-0.1 * (i / slices)));
    Picture f = CAMERA.capture(photons, 1);
    Input input = Input.of(ArrayImgs.floats(f.pixels(), 40, 36, slices, frames), "xyzt");

    Picture u = image(run(input, alongTime().axes(axes)));

    for (int t = 0; t < frames; t++) {
      double change = 0;
      for (int i = t * slices; i < (t + 1) * slices; i++) {
        change += (u.plane(i).mean() - f.plane(i).mean()) / slices;
      }
      assertEquals(0, change, 1e-3, "frame " + t);
    }
    Picture truth = CAMERA.expected(photons);
    assertTrue(u.distance(truth) < 0.6 * f.distance(truth));
  }

  @Test
  void theThreadsChangeNoBit() {
    Picture f = CAMERA.capture(flashing(48, 40, 85).map(v -> v / 5), 2);

    assertArrayEquals(
        denoised(f, alongTime().threads(1)).pixels(), denoised(f, alongTime().threads(5)).pixels());
  }

  @Test
  void aRoiAndTilesAgreeWithTheFullRun() {
    Picture f = flashing(420, 32, 75).noisy(SIGMA, 3);
    Picture full = denoised(f, alongTime());
    Selection roi = Selection.of(Area.rectangle(205, 7, 30, 20));

    Picture part = image(run(movie(f).withSelection(roi), alongTime()));
    Result tiled = run(movie(f), alongTime().memory(7 << 20));

    assertEquals(0, crop(part, 205, 7).worstPlaneDistance(crop(full, 205, 7)), AGREEMENT);
    assertTrue(tiled.report().blocks().get(0).tiles() > 1);
    assertEquals(0, image(tiled).worstPlaneDistance(full), AGREEMENT);
  }

  @Test
  void aRoiInAFewSlicesAgreesWithTheFullRun() {
    Picture scene = Picture.scene(32, 32, 28);
    Picture f = Picture.of(32, 32, 28 * 9, (x, y, i) -> scene.at(x, y, i % 28)).noisy(SIGMA, 13);
    Input input = Input.of(ArrayImgs.floats(f.pixels(), 32, 32, 28, 9), "xyzt");
    Picture full = image(run(input, alongTime().axes(Axes.XYZT)));
    Selection slices = (c, z, t) -> z / 2 == 7 ? List.of(Area.PLANE) : List.of();

    Picture part = image(run(input.withSelection(slices), alongTime().axes(Axes.XYZT)));

    Picture expected = f.like((x, y, i) -> (i % 28 / 2 == 7 ? full : f).at(x, y, i));
    assertEquals(0, part.worstPlaneDistance(expected), AGREEMENT);
  }

  @Test
  void aRangeOfFramesAgreesWithTheFullRun() {
    Picture f = flashing(24, 20, 370).noisy(SIGMA, 4);
    Picture full = denoised(f, alongTime());

    // The shapes of cells are learnt in two stretches, which meet at frame 189.
    for (int[] range : new int[][] {{0, 1}, {170, 205}, {189, 190}, {340, 357}, {369, 370}}) {
      Selection frames =
          (c, z, t) -> t >= range[0] && t < range[1] ? List.of(Area.PLANE) : List.of();
      Picture part = image(run(movie(f).withSelection(frames), alongTime()));

      Picture expected =
          f.like((x, y, t) -> (t >= range[0] && t < range[1] ? full : f).at(x, y, t));
      assertEquals(0, part.worstPlaneDistance(expected), AGREEMENT, "from " + range[0]);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 60, 31", "60, 1, 31", "3, 3, 83", "30, 30, 2", "17, 5, 7"})
  void thinAndShortMoviesGain(int width, int height, int frames) {
    Picture truth = Picture.of(width, height, frames, (x, y, t) -> 100 + x + y);
    Picture f = truth.noisy(SIGMA, 5);

    assertTrue(denoised(f, alongTime().sigma(SIGMA)).distance(truth) < f.distance(truth));
  }

  @Property(seed = "18", tries = 40)
  void anySmallMovieStaysFiniteAndKeepsItsMissingPixels(
      @ForAll @IntRange(min = 1, max = 19) int width,
      @ForAll @IntRange(min = 1, max = 19) int height,
      @ForAll @IntRange(min = 2, max = 90) int frames,
      @ForAll @IntRange(max = 60) int percentMissing,
      @ForAll boolean knownSigma) {
    Random random = new Random(6);
    Picture f =
        flashing(width, height, frames)
            .noisy(SIGMA, 6)
            .map(v -> random.nextInt(100) < percentMissing ? Double.NaN : v);

    assertMissingAlike(f, denoised(f, knownSigma ? alongTime().sigma(SIGMA) : alongTime()));
  }

  @ParameterizedTest
  @EnumSource
  void missingPixelsStayAndTheOthersGain(Mask mask) {
    Shot shot = CAMERA.shoot(flashing(48, 40, 77).map(v -> v / 5), 7);
    Shot masked = shot.filled(mask.region, Double.NaN);

    Picture u = denoised(masked.noisy(), alongTime());

    assertMissingAlike(masked.noisy(), u);
    Shot.Region present = (x, y, t) -> !Float.isNaN(masked.noisy().at(x, y, t));
    Picture byFrame = denoised(masked.noisy(), alongTime().axes(Axes.XY));
    assertTrue(shot.gain(u, present) > Math.max(3, shot.gain(byFrame, present)));
  }

  @ParameterizedTest
  @CsvSource({"1000, -5000", "0.001, 3", "-2, 0"})
  void scalingAndShiftingTheInputDoesTheSameToTheResult(double a, double b) {
    Picture f = flashing(40, 36, 75).noisy(SIGMA, 8);

    Picture u = denoised(f.map(v -> a * v + b), alongTime());

    assertEquals(0, u.map(v -> (v - b) / a).distance(denoised(f, alongTime())), 0.002 * SIGMA);
  }

  @Test
  void theReadsGrowLinearlyWithTheFrames() {
    long few = planeReads(400);
    long many = planeReads(800);

    // A frame is read for the survey, the fast scales, the slow ones, and to be solved.
    assertEquals(4, (many - few) / 400.0, 0.1);
  }

  @Test
  void flattenedEventsAreReportedAndTheDefaultKeepsThem() {
    Picture truth = flashing(64, 64, 60);
    Picture f = truth.noisy(SIGMA, 9);

    Result tv = run(movie(f), Settings.builder(Method.TV).axes(Axes.XYT));
    Result tvpwl = run(movie(f), alongTime());

    assertEquals(0.3, keptHeight(image(tv), truth), 0.3);
    assertTrue(says(tv, "Warning: brief events were flattened"));
    assertEquals(Verdict.STRUCTURE_REMOVED, tv.report().verdict());
    assertEquals(1, keptHeight(image(tvpwl), truth), 0.25);
    assertFalse(says(tvpwl, "brief events"));
    assertNotEquals(Verdict.STRUCTURE_REMOVED, tvpwl.report().verdict());
  }

  @ParameterizedTest
  @EnumSource(names = {"TV", "TVPWL"})
  void pureNoiseHasNoEventsToLose(Method method) {
    Picture f = Picture.of(64, 64, 60, (x, y, t) -> 100).noisy(SIGMA, 10);

    Result result = run(movie(f), Settings.builder(method).axes(Axes.XYT));

    assertFalse(says(result, "brief events"));
    assertNotEquals(Verdict.STRUCTURE_REMOVED, result.report().verdict());
  }

  @Test
  void timeIsAdvisedOnlyWhereTheFramesAreAlike() {
    Picture[] scenes = new Picture[6];
    Arrays.setAll(scenes, t -> Specimen.CELLS.draw(96, 96, 1, t));
    Picture same = Picture.of(96, 96, 6, (x, y, t) -> 200 * scenes[0].at(x, y, 0)).noisy(SIGMA, 11);
    Picture unrelated =
        Picture.of(96, 96, 6, (x, y, t) -> 200 * scenes[t].at(x, y, 0)).noisy(SIGMA, 11);

    assertTrue(advisesTime(run(movie(same), alongTime().axes(Axes.XY))));
    assertFalse(advisesTime(run(movie(same), alongTime())));
    assertFalse(advisesTime(run(movie(unrelated), alongTime().axes(Axes.XY))));
  }

  /** A still scene, with a cell every 16 pixels that flashes by 2σ in every eleventh frame. */
  private static Picture flashing(int width, int height, int frames) {
    Picture scene = Picture.scene(width, height, 1);
    return Picture.of(
        width, height, frames, (x, y, t) -> scene.at(x, y, 0) + (flashes(x, y, t) ? 2 * SIGMA : 0));
  }

  private static boolean flashes(int x, int y, int t) {
    return Math.hypot(x % 16 - 8, y % 16 - 8) < 3.5 && (t + 3 * (x / 16) + 5 * (y / 16)) % 11 == 5;
  }

  /** The mean height of the flashes in a result, over the true one. */
  private static double keptHeight(Picture u, Picture truth) {
    Picture errors = u.like((x, y, t) -> flashes(x, y, t) ? u.at(x, y, t) - truth.at(x, y, t) : 0);
    return 1 + errors.mean() / u.like((x, y, t) -> flashes(x, y, t) ? 2 * SIGMA : 0).mean();
  }

  /** The pixels that a run reads, in planes. */
  private static long planeReads(int frames) {
    LongAdder reads = new LongAdder();
    RandomAccessibleInterval<FloatType> pixels = flashing(16, 16, frames).noisy(SIGMA, 12).img();
    RandomAccessibleInterval<FloatType> counted =
        Converters.convert(
            pixels,
            (in, out) -> {
              reads.increment();
              out.set(in);
            },
            new FloatType());
    run(Input.of(counted, "xyt"), alongTime());
    return reads.sum() / (16 * 16);
  }

  private static void assertMissingAlike(Picture f, Picture u) {
    for (int i = 0; i < f.pixels().length; i++) {
      float value = u.pixels()[i];
      assertTrue(Float.isNaN(f.pixels()[i]) ? Float.isNaN(value) : Float.isFinite(value));
    }
  }

  private static Picture crop(Picture picture, int left, int top) {
    return Picture.of(30, 20, picture.depth(), (x, y, t) -> picture.at(left + x, top + y, t));
  }

  private static boolean advisesTime(Result result) {
    return result.report().typedNotices().stream()
        .anyMatch(n -> n.kind() == Notice.Kind.AXES_ADVISED && n.text().contains("axes=xyt"));
  }

  private static boolean says(Result result, String words) {
    return result.report().notices().stream().anyMatch(notice -> notice.contains(words));
  }

  private static Settings.Builder alongTime() {
    return Settings.builder(Method.TVPWL).axes(Axes.XYT);
  }

  private static Input movie(Picture f) {
    return Input.of(f.img(), "xyt");
  }

  private static Result run(Input input, Settings.Builder settings) {
    return new Denoiser(settings.build()).denoise(input);
  }

  private static Picture image(Result result) {
    return Picture.of(result.image());
  }

  private static Picture denoised(Picture f, Settings.Builder settings) {
    return image(run(movie(f), settings));
  }
}
