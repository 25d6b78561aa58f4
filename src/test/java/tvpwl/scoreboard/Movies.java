package tvpwl.scoreboard;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import tvpwl.Axes;
import tvpwl.testing.Detector;
import tvpwl.testing.Filters;
import tvpwl.testing.Filters.Interpolation;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Spots;

/** Time series, which are denoised with {@code axes=xyt}. */
final class Movies {
  private static final int SIDE = 96;
  private static final Detector COUNTER = new Detector(1, 0, 0.5);

  private Movies() {}

  static List<Kind> kinds() {
    return List.of(
        Kind.stack("neurons", r -> movie(neurons(0, r), r)),
        Kind.stack("neurons-drifting", r -> movie(neurons(0.1, r), r)),
        Kind.stack("voltage-spikes", r -> events(100, 0.07, 0.01, 5, r)),
        Kind.stack("small-dips", r -> events(100, -0.24, 0.01, 2, r)),
        Kind.stack("calcium-onsets", r -> events(2, 0.5, 4, 5, r)),
        Kind.stack("large-slow-onsets", r -> events(2, 0.28, 8, 9, r)),
        Kind.stack("bleached-spots", r -> events(20, -0.18, 1e9, 5, r)),
        Kind.stack("faint-spikes", r -> events(100, 0.045, 0.01, 5, r)),
        Kind.stack("still-specimen", r -> movie(still(50, r), r)),
        Kind.stack("slow-spots", r -> movie(Detector.exposed(Spots.moving(SIDE, 32, 0.5), 3), r)),
        Kind.stack(
            "fast-spots",
            r -> besidePlanes(movie(Detector.exposed(Spots.moving(SIDE, 32, 3), 3), r))),
        Kind.stack("movie-of-noise", Movies::noiseAlone),
        Kind.stack("photon-starved-movie", Movies::starved),
        Kind.stack("shaking", r -> besidePlanes(movie(shaking(r), r))),
        Kind.stack("after-a-running-mean", Movies::runningMean),
        Kind.stack("diffusing-spots", Kinetics::diffusion),
        Kind.stack("recovery", Kinetics::recovery),
        Kind.stack("pixel-offsets", Movies::withOffsets),
        Kind.stack("flicker", r -> movie(flickering(r), r)),
        Kind.stack("beside-a-flash", Movies::besideAFlash));
  }

  /** Offsets that each pixel keeps in all frames, with about a tenth of the noise's variance. */
  private static Trial withOffsets(Random random) {
    Shot shot = COUNTER.shoot(still(48, random), random.nextLong());
    Picture offsets = shot.truth().plane(0).map(value -> 0).noisy(0.6, random.nextLong());
    Picture noisy = shot.noisy().like((x, y, t) -> shot.noisy().at(x, y, t) + offsets.at(x, y, 0));
    return Trial.of(new Shot(noisy, shot.truth())).along(Axes.XYT);
  }

  private static Picture flickering(Random random) {
    Picture still = still(48, random);
    double[] lamp = random.doubles(48, 0.83, 1.17).toArray();
    return still.like((x, y, t) -> 8 * lamp[t] * still.at(x, y, t));
  }

  private static Trial besideAFlash(Random random) {
    Picture still = still(24, random);
    Trial trial =
        movie(still.like((x, y, t) -> 6 * still.at(x, y, t) + (t == 10 ? 5000 : 0)), random);
    Picture truth = trial.shot().truth().plane(11);
    return trial.measuring(
        "dB in the next frame",
        u ->
            20
                * Math.log10(
                    trial.shot().noisy().plane(11).distance(truth) / u.plane(11).distance(truth)));
  }

  private static Trial movie(Picture photons, Random random) {
    return Trial.of(COUNTER.shoot(photons, random.nextLong())).along(Axes.XYT);
  }

  private static Trial besidePlanes(Trial trial) {
    return trial.measuring(
        "% less error than with axes=xy",
        u -> {
          double ahead =
              trial.shot().gain(u, Shot.Region.ALL) - trial.along(Axes.XY).score().gain();
          return 100 * (1 - Math.pow(10, -ahead / 10));
        });
  }

  private static Picture still(int frames, Random random) {
    Picture scene = Scenes.culture(128, random);
    return Picture.of(128, 128, frames, (x, y, t) -> 0.5 + 3 * scene.at(x, y, 0));
  }

  /** A blip is a frame in which a cell-sized disc is off by three SD of its mean in the input. */
  private static Trial noiseAlone(Random random) {
    Trial trial = movie(Picture.of(SIDE, SIDE, 120, (x, y, t) -> 20), random);
    return trial.measuring(
        "blips for 1000 in the input", u -> 1000.0 * blips(u) / blips(trial.shot().noisy()));
  }

  private static int blips(Picture movie) {
    int blips = 0;
    for (int i = 0; i < 20 * 20; i++) {
      Cell cell = new Cell(8 + 4 * (i % 20), 8 + 4 * (i / 20), 5, new int[0]);
      for (int t = 0; t < movie.depth(); t++) {
        // The disc has 81 pixels of variance 20.25.
        blips += Math.abs(cell.mean(movie, t) - 20) > 3 * 0.5 ? 1 : 0;
      }
    }
    return blips;
  }

  private static Trial starved(Random random) {
    Picture photons = still(60, random).map(value -> value / 20);
    return Trial.of(new Detector(1, 0, 0).shoot(photons, random.nextLong())).along(Axes.XYT);
  }

  /** A specimen that jumps by up to three pixels from its place in each frame. */
  private static Picture shaking(Random random) {
    Picture scene = Scenes.culture(136, random);
    int[] jumps = random.ints(64, 0, 7).toArray();
    return Picture.of(
        128, 128, 32, (x, y, t) -> 0.5 + 3 * scene.at(x + jumps[2 * t], y + jumps[2 * t + 1], 0));
  }

  private static Trial runningMean(Random random) {
    Shot shot = Shot.CAMERA.shoot(still(24, random), random.nextLong());
    return Trial.of(shot.both(picture -> Filters.runningMean(picture, 4))).along(Axes.XYT);
  }

  /** Ring-shaped cells that fire at random, in a tissue that drifts so many pixels a frame. */
  private static Picture neurons(double drift, Random random) {
    int frames = 300;
    int wide = SIDE + 40;
    Picture tissue = Scenes.mottle(wide, 0.3, 1.5, random);
    Picture glow =
        Filters.smoothNoise(Picture.of(frames, 1, 1, (t, y, z) -> 0), random.nextLong(), 4);
    Picture movie =
        Picture.of(
            wide, wide, frames, (x, y, t) -> tissue.at(x, y, 0) * (1 + glow.at(t, 0, 0) / 10));
    for (int i = 0; i < 45; i++) {
      addNeuron(movie, random);
    }
    Shot drifted =
        Stacks.stack(
            frames,
            t -> {
              double moved = drift * (t - frames / 2);
              Picture plane = movie.plane(t);
              Picture shifted =
                  drift == 0
                      ? plane
                      : Filters.shift(plane, 0.8 * moved, 0.6 * moved, Interpolation.LANCZOS);
              Picture seen = Picture.of(SIDE, SIDE, 1, (x, y, z) -> shifted.at(x + 20, y + 20, 0));
              return new Shot(seen, seen);
            });
    return Scenes.withMeanOne(drifted.truth()).map(value -> Math.max(0, 3 * value));
  }

  private static void addNeuron(Picture movie, Random random) {
    int left = random.nextInt(movie.width() - 24);
    int top = random.nextInt(movie.height() - 24);
    double radius = random.nextDouble(4, 6);
    Picture.Formula ring =
        (x, y, z) -> {
          double outside = Math.hypot(x - 12, y - 12) - radius;
          return Math.exp(-Math.pow(outside / 1.6, 2)) + (outside < 0 ? 0.4 : 0);
        };
    Picture cell = Filters.blur(Picture.of(24, 24, 1, ring), 0.7, 0.7);
    double calcium = 0;
    for (int t = 0; t < movie.depth(); t++) {
      calcium *= Math.exp(-0.1);
      calcium += random.nextDouble() < 0.02 ? 1.2 * random.nextExponential() : 0;
      for (int i = 0; i < cell.pixels().length; i++) {
        float before = movie.at(left + i % 24, top + i / 24, t);
        float added = (float) (cell.pixels()[i] * (0.7 + 2 * calcium));
        movie.set(left + i % 24, top + i / 24, t, before + added);
      }
    }
  }

  /** A round cell, and the frames in which its events begin. */
  private record Cell(int x, int y, int radius, int[] onsets) {
    double level(int t, double change, double decay) {
      double level = 1;
      for (int onset : onsets) {
        level += t >= onset ? change * Math.exp((onset - t) / decay) : 0;
      }
      return level;
    }

    double mean(Picture movie, int t) {
      double sum = 0;
      int count = 0;
      for (int dy = -radius; dy <= radius; dy++) {
        for (int dx = -radius; dx <= radius; dx++) {
          if (Math.hypot(dx, dy) <= radius) {
            sum += movie.at(x + dx, y + dy, t);
            count++;
          }
        }
      }
      return sum / count;
    }
  }

  /** Events that change 16 cells by a share of their light, and decay over so many frames. */
  private static Trial events(
      double photons, double change, double decay, int radius, Random random) {
    List<Cell> cells = new ArrayList<>();
    int play = Math.min(5, 11 - radius);
    for (int i = 0; i < 16; i++) {
      int[] onsets = new int[5];
      for (int k = 0; k < onsets.length; k++) {
        onsets[k] = 12 + 24 * k + random.nextInt(8);
      }
      int x = 12 + 24 * (i % 4) + random.nextInt(-play, play + 1);
      cells.add(new Cell(x, 12 + 24 * (i / 4) + random.nextInt(-play, play + 1), radius, onsets));
    }
    Picture.Formula discs =
        (x, y, t) -> {
          Cell cell = cells.get(x / 24 + 4 * (y / 24));
          boolean inside = Math.hypot(x - cell.x, y - cell.y) <= radius;
          return photons * (0.3 + (inside ? cell.level(t, change, decay) : 0));
        };
    Picture movie = Filters.blur(Picture.of(SIDE, SIDE, 120, discs), 1, 1);
    Shot shot = new Detector(2, 100, 1).shoot(movie, random.nextLong());
    return Trial.of(shot)
        .along(Axes.XYT)
        .measuring(
            "% of the events' height", u -> 100 * height(u, cells) / height(shot.noisy(), cells));
  }

  /** The summed rise at the onsets, from the level six to nine frames before. */
  private static double height(Picture movie, List<Cell> cells) {
    double sum = 0;
    for (Cell cell : cells) {
      for (int onset : cell.onsets) {
        for (int before = 6; before <= 9; before++) {
          sum += cell.mean(movie, onset) - cell.mean(movie, onset - before);
        }
      }
    }
    return sum;
  }
}
