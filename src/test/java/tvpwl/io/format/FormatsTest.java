package tvpwl.io.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.cli.Call;
import tvpwl.image.Shape;
import tvpwl.io.Header;
import tvpwl.io.PixelType;
import tvpwl.io.Rasters;

/** What a user is told about a format that is not read, or is not written as it was. */
class FormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "a.nd2,data,bioformats2raw",
    "a.czi,data,bioformats2raw",
    "a.lif,data,bioformats2raw",
    "a.ims,\211HDF,bioformats2raw",
    "a.mrc,data,bioformats2raw",
    "a.mrcs,data,bioformats2raw",
    "a.h5,\211HDF,h5py",
    "a.n5/attributes.json,{},zarrify",
    "dataset/attributes.json,{},zarrify",
    "a.zarr.zip,PK\3\4data,unpack it"
  })
  void anotherFormatGetsARouteWithoutADesktop(String name, String content, String route)
      throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), content, ISO_8859_1);

    Call.in(folder, "tv @" + Path.of(name).getName(0) + " @out.zarr").fails(1, route);
  }

  private Call denoise(String input, String output) {
    return Call.in(folder, "tv @" + input + " @" + output + " --sigma 1 --weight 1").succeeds();
  }

  private void saveInOrder(String order) throws IOException {
    Header header = Header.of(new Shape(20, 20, 2, 2, 1), PixelType.UINT16);
    Path file = Rasters.save(folder.resolve("in.ome.tif"), header, (x, y, z) -> x);
    Files.writeString(file, Files.readString(file, ISO_8859_1).replace("XYCZT", order), ISO_8859_1);
  }

  @Test
  void aNoteNamesTheNewOrderOfTheAxes() throws IOException {
    String note = "in the order CZYX, and the result's are in ImageJ's order, ZCYX";
    saveInOrder("XYZCT");

    denoise("in.ome.tif", "o.ome.tif").says(note);
    assertFalse(denoise("in.ome.tif", "o.zarr").err().contains("order"));
    denoise("o.zarr", "o.tif").says(note);
  }

  @Test
  void anAxisOfOneStepMayMoveWithoutANote() throws IOException {
    saveInOrder("XYTCZ");

    assertFalse(denoise("in.ome.tif", "o.ome.tif").err().contains("order"));
  }
}
