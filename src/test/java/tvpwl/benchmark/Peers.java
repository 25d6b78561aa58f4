package tvpwl.benchmark;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tvpwl.testing.Picture;

/** Times other people's denoisers, which the user has built or installed outside the project. */
final class Peers {
  /** A time in seconds, which is NaN for an absent peer, with a remark for the table. */
  record Time(double seconds, String remark) {
    static Time absent(String why) {
      return new Time(Double.NaN, "absent: " + why);
    }
  }

  private final String python;
  private final Optional<String> ccpi;
  private final Optional<String> pureDenoise;
  private final Path scratch;

  Peers(Arguments arguments, Path scratch) {
    python = arguments.named("--python").orElse("python3");
    ccpi = arguments.named("--ccpi");
    pureDenoise = arguments.named("--puredenoise");
    this.scratch = scratch;
  }

  /** The time that a peer of peers.py takes to come within a distance of the minimiser. */
  Time penalised(String peer, Picture f, Picture minimiser, double alpha, double distance)
      throws IOException {
    if (peer.startsWith("ccpi") && ccpi.isEmpty()) {
      return Time.absent("no --ccpi");
    }
    Path script = scratch.resolve("peers.py");
    Files.write(script, Peers.class.getResourceAsStream("/peers.py").readAllBytes());
    List<String> command =
        List.of(
            python,
            script.toString(),
            peer,
            raw(f, "f.raw"),
            raw(minimiser, "u.raw"),
            f.depth() + "," + f.height() + "," + f.width(),
            "" + alpha,
            "" + distance,
            ccpi.orElse("-"));
    try {
      String[] answer = Timing.output(command).lines().reduce("", (a, b) -> b).split(" ");
      return new Time(Double.parseDouble(answer[0]), answer[1] + " iterations");
    } catch (IllegalStateException | UncheckedIOException e) {
      return Time.absent(e.getMessage().lines().reduce("", (a, b) -> b));
    }
  }

  private String raw(Picture picture, String name) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(4 * picture.pixels().length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(picture.pixels());
    return Files.write(scratch.resolve(name), bytes.array()).toString();
  }

  /** PureDenoise with its automatic noise estimate and four cycle spins, warm. */
  Time pureDenoise(Picture f) throws IOException {
    if (pureDenoise.isEmpty()) {
      return Time.absent("no --puredenoise");
    }
    List<URL> path = new ArrayList<>();
    for (String entry : pureDenoise.get().split(File.pathSeparator)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader = new URLClassLoader(path.toArray(URL[]::new))) {
      return new Time(Timing.warm(5, () -> runPureDenoise(loader, f)), "4 cycle spins");
    } catch (IllegalStateException e) {
      return Time.absent(e.getMessage());
    }
  }

  private static void runPureDenoise(ClassLoader loader, Picture f) {
    try {
      Class<?> ware = loader.loadClass("imageware.ImageWare");
      ImagePlus image = new ImagePlus("", new FloatProcessor(f.width(), f.height(), f.pixels()));
      var input =
          loader
              .loadClass("imageware.Builder")
              .getMethod("create", ImagePlus.class, int.class)
              .invoke(null, image, ware.getField("DOUBLE").getInt(null));
      Class<?> type = loader.loadClass("denoise.Denoising");
      var denoising =
          type.getConstructors()[0].newInstance(
              input, new double[1], new double[1], new double[1], false, 4, 1);
      type.getMethod("estimateNoiseParameters").invoke(denoising);
      type.getMethod("perform").invoke(denoising);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e.toString(), e);
    }
  }
}
