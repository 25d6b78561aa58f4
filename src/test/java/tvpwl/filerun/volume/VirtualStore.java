package tvpwl.filerun.volume;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import tvpwl.image.grid.Subdivision;
import tvpwl.image.grid.Workers;
import tvpwl.io.zarr.ArraySpec;
import tvpwl.io.zarr.Json;
import tvpwl.io.zarr.Node;
import tvpwl.io.zarr.ZarrArray;
import tvpwl.testing.Links;

/** A 16-bit store of any size that takes a few megabytes: all but eight of its chunks are links. */
public final class VirtualStore {
  public static final int CHUNK = 64;

  private VirtualStore() {}

  public static void write(Path folder, int width, int height, int depth) throws IOException {
    Node root = Node.toWrite(folder, 2);
    root.writeGroup(Json.of());
    Files.writeString(
        folder.resolve(".zattrs"),
        """
        {"multiscales": [{"version": "0.4", "datasets": [{"path": "0"}],
          "axes": [{"name": "z"}, {"name": "y"}, {"name": "x"}]}]}""");
    int[] shape = {depth, height, width};
    int[] chunk = {CHUNK, CHUNK, CHUNK};
    ZarrArray array =
        new ZarrArray(root.child("0"), ArraySpec.of(2, "uint16", shape, chunk, chunk, false));
    array.writeMetadata(Json.array(), Json.of());
    for (int i = 0; i < 8; i++) {
      array.write(ZarrArray.position(i, new int[] {2, 2, 2}), VirtualStore::chunk, Workers.SERIAL);
    }
    link(folder.resolve("0"), shape, 0);
  }

  private static void link(Path folder, int[] shape, int dimension) throws IOException {
    for (int i = 0; i < Subdivision.pieces(shape[dimension], CHUNK); i++) {
      if (i >= 2) {
        Links.symbolic(folder.resolve("" + i), Path.of("" + i % 2));
      } else if (dimension < 2) {
        link(folder.resolve("" + i), shape, dimension + 1);
      }
    }
  }

  /** Blobs of up to 45 photons, which repeat after two chunks. */
  private static byte[] chunk(int[] at) {
    Random random = new Random(4L * at[0] + 2L * at[1] + at[2]);
    ByteBuffer bytes =
        ByteBuffer.allocate(2 * CHUNK * CHUNK * CHUNK).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < CHUNK * CHUNK * CHUNK; i++) {
      int[] inside = ZarrArray.position(i, new int[] {CHUNK, CHUNK, CHUNK});
      double blob = 1;
      for (int d = 0; d < 3; d++) {
        blob *= Math.sin(Math.PI * (d + 2) * (at[d] * CHUNK + inside[d]) / CHUNK);
      }
      double photons = 5 + 40 * Math.max(0, blob);
      bytes.putChar(
          (char) Math.round(100 + 2 * random.nextGaussian(photons, Math.sqrt(photons + 2))));
    }
    return bytes.array();
  }
}
