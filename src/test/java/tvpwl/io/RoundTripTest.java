package tvpwl.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import tvpwl.image.Quantity;
import tvpwl.image.Shape;
import tvpwl.io.format.Formats;
import tvpwl.io.format.WriteOptions;
import tvpwl.testing.Picture;

/** Whatever the metadata holds comes back from TIFF and OME-TIFF, and nothing else does. */
class RoundTripTest {
  private static final String TEXT = "a <&\"'> µ細\uD83D\uDD2C";

  @Property(tries = 150, seed = "1")
  void metadataAndPixelsSurviveAnyChainOfFormats(
      @ForAll long seed,
      @ForAll @Size(min = 1, max = 3) List<Boolean> asOme,
      @ForAll Compression compression)
      throws IOException {
    Header original = header(new Random(seed));
    Picture picture = Picture.of(5, 3, original.shape.planes(), (x, y, z) -> x + 5 * y + z);
    Path folder = Files.createTempDirectory("round-trip");
    try {
      Header header = original;
      for (boolean ome : asOme) {
        Path path = folder.resolve(ome ? "a.ome.tif" : "a.tif");
        try (ImageWriter writer =
            Formats.create(path, List.of(header), WriteOptions.of(compression), true)) {
          Rasters.fill(writer.raster(0), picture::at);
          writer.finish(List.of(""));
          writer.commit();
        }
        try (ImageFile file = Formats.open(path)) {
          header = file.headers().get(0);
          assertEquals(List.of(), file.notices());
          assertEquals(facts(original), facts(header));
          assertArrayEquals(original.voxelSize(), header.voxelSize(), 1e-7);
          assertArrayEquals(picture.pixels(), Rasters.read(file.raster(0)).pixels());
        }
      }
    } finally {
      for (String name : Rasters.list(folder)) {
        Files.delete(folder.resolve(name));
      }
      Files.delete(folder);
    }
  }

  private static String facts(Header header) {
    FileMetadata metadata = header.metadata;
    Acquisition taken = metadata.acquisition;
    return Arrays.asList(
            Arrays.toString(header.shape.dimensions()),
            header.type,
            header.samples,
            metadata.calibration.z,
            metadata.calibration.y == null,
            metadata.calibration.unit(),
            metadata.calibration.t,
            metadata.info,
            metadata.orientation,
            metadata.whiteIsZero,
            metadata.alpha,
            metadata.flybackSlices,
            metadata.unsorted,
            taken.name,
            taken.date,
            taken.description,
            taken.significantBits,
            taken.stage,
            taken.stageName,
            taken.channels.stream().allMatch(Channel::isEmpty) ? "" : taken.channels,
            taken.planes,
            taken.modulos.stream().map(modulo -> modulo + " " + modulo.labels).toList())
        .toString();
  }

  private static Header header(Random random) {
    int samples = random.nextInt(4) == 0 ? 3 : 1;
    int channels = 1 + random.nextInt(3);
    Shape shape = new Shape(5, 3, channels * samples, 1 + random.nextInt(3), 1 + random.nextInt(4));
    FileMetadata metadata = new FileMetadata();
    metadata.calibration.setMicrons(
        random.nextInt(3) * 0.0034,
        random.nextInt(3) * 0.65,
        shape.slices() > 1 ? random.nextInt(3) * 0.5 : 0);
    metadata.calibration.setSeconds(random.nextInt(3) * 0.033);
    metadata.info = random.nextBoolean() ? TEXT : "";
    metadata.orientation = 1 + random.nextInt(8);
    metadata.whiteIsZero = samples == 1 && channels > 1 && random.nextBoolean();
    metadata.alpha.set(channels - 1, samples == 1 && random.nextInt(4) == 0);
    metadata.flybackSlices = random.nextInt(shape.slices());
    metadata.unsorted = random.nextBoolean();
    if (random.nextInt(4) > 0) {
      describe(metadata.acquisition, channels, shape, random);
    }
    PixelType[] types = {PixelType.UINT8, PixelType.UINT16, PixelType.INT16, PixelType.FLOAT32};
    return new Header(shape, types[samples > 1 ? 0 : random.nextInt(4)], samples, metadata);
  }

  private static void describe(Acquisition taken, int channels, Shape shape, Random random) {
    taken.name = random.nextBoolean() ? TEXT : "";
    taken.description = random.nextBoolean() ? TEXT + "\nslices=9" : "";
    taken.date = random.nextBoolean() ? "2024-02-29T23:59:01.5" : "";
    if (random.nextBoolean()) {
      taken.significantBits = 7;
      taken.stageName = TEXT;
      taken.stage = new Position(Quantity.of(-5.5, "mm"), null, null);
    }
    for (int channel = 0; channel < channels; channel++) {
      taken.channels.add(
          random.nextBoolean()
              ? Channel.named("")
              : new Channel(
                  TEXT + channel, random.nextInt(), Map.of("EmissionWavelength", "509.0")));
    }
    for (int page = random.nextBoolean() ? channels * shape.slices() * shape.frames() : 0;
        page > 0;
        page--) {
      Position place =
          new Position(
              null, Quantity.of(page, "µm"), Quantity.of(random.nextGaussian(), Position.NO_UNIT));
      taken.planes.add(new Plane(Quantity.of(random.nextDouble(), "ms"), null, place));
    }
    if (shape.frames() % 2 == 0) {
      taken.modulos.add(
          random.nextBoolean()
              ? new Modulo('T', Map.of("Type", "phase"), List.of("0", TEXT))
              : new Modulo(
                  'T',
                  Map.of("Type", "lifetime", "Start", "0.1", "Step", "0.2", "End", "0.3"),
                  List.of()));
    }
  }
}
