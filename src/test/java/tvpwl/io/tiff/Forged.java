package tvpwl.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import tvpwl.io.ImageFile;
import tvpwl.io.Rasters;
import tvpwl.io.tiff.container.DirectoryWriter;
import tvpwl.io.tiff.container.Tag;
import tvpwl.testing.Picture;

/** TIFF files whose header says whatever a test wants. */
public final class Forged {
  private Forged() {}

  /** Pages of 4×2 bytes, each filled with its index, under any description. */
  static Path described(Path file, int pages, String description) throws IOException {
    return tagged(
        file,
        pages,
        (directory, page) -> {
          if (page == 0) {
            directory.text(Tag.DESCRIPTION, description);
          }
        });
  }

  /** Pages of 4×2 bytes, each filled with its index and with tags of its own. */
  static Path tagged(Path file, int pages, ObjIntConsumer<DirectoryWriter> tags)
      throws IOException {
    byte[] data = new byte[8 * pages];
    for (int page = 0; page < pages; page++) {
      Arrays.fill(data, 8 * page, 8 * page + 8, (byte) page);
    }
    return pages(file, data, pages, new int[] {4, 2, 8, 1}, tags);
  }

  /** The indices of such pages, in the order in which a series has them. */
  static List<Integer> order(ImageFile file, int series) {
    Picture all = Rasters.read(file.raster(series));
    return IntStream.range(0, all.depth()).mapToObj(z -> (int) all.at(0, 0, z)).toList();
  }

  /** One strip of the given bytes. */
  public static Path page(Path file, byte[] data, int width, int height, int bits, int compression)
      throws IOException {
    return write(file, data, 1, new int[] {width, height, bits, compression}, first -> {});
  }

  /** The layout is the width, the height, the bits and the compression. */
  static Path write(Path file, byte[] data, int pages, int[] layout, Consumer<DirectoryWriter> more)
      throws IOException {
    return pages(
        file,
        data,
        pages,
        layout,
        (directory, page) -> {
          if (page == 0) {
            more.accept(directory);
          }
        });
  }

  static Path pages(
      Path file, byte[] data, int pages, int[] layout, ObjIntConsumer<DirectoryWriter> more)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(data.length + (1 << 20));
    bytes.put(new DirectoryWriter(false).fileHeader(8L + data.length).array()).put(data);
    for (int page = 0; page < pages; page++) {
      DirectoryWriter directory = new DirectoryWriter(false);
      directory.ints(Tag.WIDTH, layout[0]);
      directory.ints(Tag.HEIGHT, layout[1]);
      directory.shorts(Tag.BITS, layout[2]);
      directory.shorts(Tag.COMPRESSION, layout[3]);
      directory.offset(Tag.STRIP_OFFSETS, 8L + (long) page * data.length / pages);
      directory.offset(Tag.STRIP_BYTES, data.length / pages);
      more.accept(directory, page);
      directory.shorts(Tag.PHOTOMETRIC, 1);
      bytes.put(directory.encode(bytes.position(), page == pages - 1).array());
    }
    return Files.write(file, Arrays.copyOf(bytes.array(), bytes.position()));
  }
}
