package tvpwl.io.format;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tvpwl.io.BinaryFile;
import tvpwl.io.Compression;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.ImageWriter;
import tvpwl.io.ngff.NgffStore;
import tvpwl.io.ngff.NgffWriter;
import tvpwl.io.png.PngReader;
import tvpwl.io.png.PngWriter;
import tvpwl.io.tiff.TiffReader;
import tvpwl.io.tiff.TiffWriter;

/** Internal. Opens and starts image files in the format that suits each file. */
public final class Formats {
  private static final String CONVERT =
      "; convert it to OME-Zarr with bioformats2raw, which needs no desktop, or open it in Fiji with Bio-Formats";

  private Formats() {}

  /**
   * Opens TIFF, PNG or OME-Zarr, by the content and not the name, and checks that the file is
   * complete.
   */
  public static ImageFile open(Path path) {
    if (Files.isDirectory(path) && (FileNames.isZarr(path) || FileNames.isStore(path))) {
      requireZarrJars(path);
      return NgffStore.open(path);
    }
    if (Files.isDirectory(path)
        && (FileNames.extension(path).equalsIgnoreCase(".n5")
            || Files.exists(path.resolve("attributes.json")))) {
      throw new FileProblem(
          path, "is N5; convert it to OME-Zarr, such as with the Python program zarrify");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new FileProblem(path, "is not a file; name an image, or use batch for a folder");
    }
    BinaryFile file = BinaryFile.open(path);
    try {
      return read(file);
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  private static ImageFile read(BinaryFile file) {
    ByteBuffer first = file.read(0, ByteBuffer.allocate((int) Math.min(4, file.size())));
    String start = new String(first.array(), StandardCharsets.ISO_8859_1);
    // Some vendor formats are TIFF inside, with an arrangement that only their own tags explain.
    if (FileNames.isVendor(file.name)) {
      throw new FileProblem(
          file.name, "has a vendor format (" + FileNames.extension(file.name) + ")" + CONVERT);
    }
    if (TiffReader.isTiff(start)) {
      return TiffReader.open(file);
    }
    if (start.equals("\211PNG")) {
      return PngReader.open(file);
    }
    if (start.equals("\211HDF")) {
      throw new FileProblem(
          file.name,
          "is HDF5; convert it with bioformats2raw if it is from Imaris, BigDataViewer or CellH5,"
              + " and else save its array as TIFF with Python's h5py and tifffile");
    }
    if (start.equals("PK\3\4")) {
      throw new FileProblem(
          file.name, "is a ZIP archive; unpack it, and name the image or the .zarr folder");
    }
    throw start.length() < 4
        ? FileProblem.damaged(file.name, "it is empty or nearly so")
        : new FileProblem(file.name, "is neither TIFF nor PNG" + CONVERT);
  }

  /** Starts a file with a series for each header, in the format that its name asks for. */
  public static ImageWriter create(Path target, List<Header> headers) {
    return create(target, headers, WriteOptions.of(Compression.NONE), true);
  }

  /** The image holds intensities, unless it is a map such as γ. */
  public static ImageWriter create(
      Path target, List<Header> headers, WriteOptions options, boolean intensities) {
    if (FileNames.isZarr(target)) {
      requireZarrJars(target);
      return new NgffWriter(
          target, headers, options.input, options.zarrVersion, intensities, options.workers);
    }
    return FileNames.isPng(target)
        ? PngWriter.start(target, headers)
        : new TiffWriter(target, headers, options.compression);
  }

  private static void requireZarrJars(Path store) {
    try {
      Class.forName("com.google.gson.JsonParser");
      Class.forName("io.airlift.compress.zstd.ZstdDecompressor");
    } catch (ClassNotFoundException e) {
      throw new FileProblem(
          store,
          "is OME-Zarr, which needs the jars gson and aircompressor; use Fiji or the command line, or"
              + " put the two into plugins/jars");
    }
  }
}
