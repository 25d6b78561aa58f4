package tvpwl.scoreboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;

/** Kinds of capture that are made from a user's files. */
public final class Folders {
  /** The start of the names of real pairs. */
  static final String PAIR = "pair/";

  private static final String NOISY = "_noisy.tif";

  private Folders() {}

  /** One kind for each capture NAME_noisy.tif, with its truth NAME_gt.tif. */
  static List<Kind> pairs(Path folder) throws IOException {
    List<Kind> kinds = new ArrayList<>();
    for (Path file : files(folder, NOISY)) {
      String name = file.getFileName().toString().replace(NOISY, "");
      Shot shot = new Shot(Picture.read(file), Picture.read(folder.resolve(name + "_gt.tif")));
      kinds.add(new Kind(PAIR + name, 1, 0, seed -> Trial.of(shot)));
    }
    return kinds;
  }

  /** Several kinds of noise on 8-bit images. Each image has one draw to fit to and one held out. */
  static List<Kind> clean(Path folder) throws IOException {
    List<Picture> images = files(folder, ".tif").stream().map(Picture::read).toList();
    List<Kind> kinds = new ArrayList<>();
    for (double sigma : new double[] {5, 25.5, 51}) {
      kinds.add(
          Kind.on("clean/sigma-" + sigma, images, (p, r) -> PlainCaptures.gaussian(p, sigma, r)));
    }
    for (int photons : new int[] {2, 20, 200}) {
      kinds.add(
          Kind.on(
              "clean/photons-" + photons, images, (p, r) -> PlainCaptures.exposed(p, photons, r)));
    }
    kinds.add(
        Kind.on(
            "clean/correlated",
            images,
            (p, r) ->
                Trial.of(new Shot(Detector.withBlurredNoise(p, 20, 0.7, 0.7, r.nextLong()), p))));
    return kinds;
  }

  /** The files with an ending, of which there must be one. */
  public static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> files = all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
      if (files.isEmpty()) {
        throw new IOException("No file in " + folder + " ends with " + ending);
      }
      return files;
    }
  }
}
