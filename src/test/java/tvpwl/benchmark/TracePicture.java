package tvpwl.benchmark;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import javax.imageio.ImageIO;
import tvpwl.Axes;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.testing.Detector;
import tvpwl.testing.Filters;
import tvpwl.testing.Picture;

/** Draws one cell's trace for the manual: scripts/benchmark TracePicture docs/images/trace.png. */
public final class TracePicture {
  private static final int SIDE = 48;
  private static final int FRAMES = 200;
  private static final int RADIUS = 5;
  private static final int FRAME_WIDTH = 4;
  private static final int PANEL = 150;

  /** The frame of each event, its height in SD of the raw trace, and its decay in frames. */
  private static final double[][] EVENTS = {
    {25, 8, 0.01}, {55, 5, 0.01}, {85, 5, 5}, {125, -5, 0.01}, {150, 3, 5}, {182, 3, 0.01}
  };

  /** The photons in a pixel of the cell, and that SD for its 81 pixels. */
  private static final double LEVEL = 20;

  private static final double SD = Math.sqrt(LEVEL / 81);

  private TracePicture() {}

  public static void main(String[] arguments) throws IOException {
    Picture cell =
        Picture.of(SIDE, SIDE, FRAMES, (x, y, t) -> distance(x, y) <= RADIUS + 1 ? level(t) : 5);
    Picture truth = Filters.blur(cell, 0.8, 0.8);
    Picture raw = new Detector(1, 0, 0).capture(truth, 1);
    Settings settings = Settings.builder(Method.TVPWL).axes(Axes.XYT).build();
    Picture denoised =
        Picture.of(new Denoiser(settings).denoise(Input.of(raw.img(), "xyt")).image());
    BufferedImage image =
        new BufferedImage(FRAMES * FRAME_WIDTH, 2 * PANEL, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.fillRect(0, 0, image.getWidth(), image.getHeight());
    for (Picture shown : new Picture[] {raw, denoised}) {
      draw(pen, truth, new Color(0xf0b070), 3.5f);
      draw(pen, shown, Color.BLACK, 1.2f);
      pen.drawString((shown == raw ? "Raw" : "Denoised") + ", with the truth in orange", 560, 20);
      pen.translate(0, PANEL);
    }
    ImageIO.write(image, "png", new File(arguments[0]));
  }

  private static double distance(int x, int y) {
    return Math.hypot(x - SIDE / 2, y - SIDE / 2);
  }

  private static double level(int t) {
    double level = LEVEL;
    for (double[] event : EVENTS) {
      level += t >= event[0] ? event[1] * SD * Math.exp((event[0] - t) / event[2]) : 0;
    }
    return level;
  }

  private static void draw(Graphics2D pen, Picture movie, Color colour, float width) {
    Path2D trace = new Path2D.Double();
    for (int t = 0; t < FRAMES; t++) {
      double sum = 0;
      for (int i = 0; i < SIDE * SIDE; i++) {
        sum += distance(i % SIDE, i / SIDE) <= RADIUS ? movie.at(i % SIDE, i / SIDE, t) : 0;
      }
      double y = 0.55 * PANEL - 8 * (sum / 81 - LEVEL) / SD;
      if (t == 0) {
        trace.moveTo(0, y);
      }
      trace.lineTo(t * FRAME_WIDTH, y);
    }
    pen.setColor(colour);
    pen.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(trace);
  }
}
