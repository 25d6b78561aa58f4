package tvpwl.benchmark;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Specimen;

/** Draws the manual's pictures: scripts/benchmark ChoosingPictures docs/images. */
public final class ChoosingPictures {
  private static final int SIDE = 112;
  private static final int ZOOM = 2;
  private static final int GAP = 4;
  private static final int HEADING = 26;
  private static final Detector CAMERA = new Detector(1, 0, 1.5);

  private ChoosingPictures() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments.length > 0 ? arguments[0] : ".");
    Picture cells = Specimen.CELLS.draw(SIDE, SIDE, 1);
    Picture fibres = Specimen.FILAMENTS.draw(SIDE, SIDE, 1);
    Picture spots = Specimen.SPOTS.draw(SIDE, SIDE, 1);
    Picture.Formula mixed =
        (x, y, z) -> cells.at(x, y, z) + 1.5 * fibres.at(x, y, z) + spots.at(x, y, z);
    Picture soft = Detector.exposed(Picture.of(SIDE, SIDE, 1, mixed), 10);
    Picture sharp = Detector.exposed(Specimen.DISCS.draw(SIDE, SIDE, 1), 10);
    write(
        folder.resolve("methods.png"),
        List.of("Truth", "Capture", "TVpwL", "TV", "TGV"),
        List.of(methods(soft), methods(sharp)));
    List<Picture> strengths = new ArrayList<>(List.of(soft));
    for (double strength : new double[] {0.7, 1, 1.5, 3}) {
      strengths.add(
          CAMERA.capture(soft, 1).denoised(Settings.builder(Method.TVPWL).strength(strength)));
    }
    write(
        folder.resolve("strength.png"),
        List.of("Truth", "Strength 0.7", "Strength 1", "Strength 1.5", "Strength 3"),
        List.of(strengths));
  }

  private static List<Picture> methods(Picture truth) {
    Picture noisy = CAMERA.capture(truth, 1);
    List<Picture> row = new ArrayList<>(List.of(truth, noisy));
    for (Method method : List.of(Method.TVPWL, Method.TV, Method.TGV)) {
      row.add(noisy.denoised(Settings.builder(method)));
    }
    return row;
  }

  /** Each row is shown from 0 to the brightest pixel of its first picture. */
  private static void write(Path file, List<String> headings, List<List<Picture>> rows)
      throws IOException {
    int pitch = ZOOM * SIDE + GAP;
    int width = headings.size() * pitch - GAP;
    int height = HEADING + rows.size() * pitch - GAP;
    BufferedImage sheet = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = sheet.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.fillRect(0, 0, width, height);
    pen.setColor(Color.BLACK);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 18));
    for (int column = 0; column < headings.size(); column++) {
      pen.drawString(headings.get(column), column * pitch + 2, HEADING - 7);
      for (int row = 0; row < rows.size(); row++) {
        double white = rows.get(row).get(0).values().max().orElseThrow();
        Picture grey =
            rows.get(row).get(column).map(value -> 255 * Math.max(0, Math.min(1, value / white)));
        Picture zoomed =
            Picture.of(ZOOM * SIDE, ZOOM * SIDE, 1, (x, y, z) -> grey.at(x / ZOOM, y / ZOOM, 0));
        sheet
            .getRaster()
            .setPixels(
                column * pitch, HEADING + row * pitch, ZOOM * SIDE, ZOOM * SIDE, zoomed.pixels());
      }
    }
    pen.dispose();
    ImageIO.write(sheet, "png", file.toFile());
  }
}
