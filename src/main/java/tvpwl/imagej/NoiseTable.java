package tvpwl.imagej;

import ij.gui.GUI;
import ij.text.TextWindow;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tvpwl.command.Table;
import tvpwl.imagej.form.Placement;

/** Estimate Noise's figures for people: a column for each channel, and words for each figure. */
final class NoiseTable {
  private static final int ROW_HEIGHT = 22;
  private static final int TRIM = 110;
  private static final int WORDS_WIDTH = 380;
  private static final int CHANNEL_WIDTH = 150;

  private static final Map<String, String> WORDS = new HashMap<>();

  static {
    WORDS.put("model", "Kind of noise");
    WORDS.put("sigma", "Noise level (sigma)");
    WORDS.put("gain", "Variance added per unit of intensity");
    WORDS.put("intercept", "Variance at intensity 0");
    WORDS.put("correlation_x", "Correlation with the next pixel in x");
    WORDS.put("correlation_y", "Correlation with the next pixel in y");
  }

  private NoiseTable() {}

  /** The headings, and then a line for each figure, with tabs between the columns. */
  static List<String> lines(Table table) {
    List<String> lines = new ArrayList<>();
    for (String column : table.rows().get(0).keySet()) {
      boolean heading = column.equals("channel");
      StringJoiner line = new StringJoiner("\t");
      line.add(heading ? "Figure" : WORDS.getOrDefault(column, column.replace('_', ' ')));
      for (Map<String, Table.Cell> row : table.rows()) {
        Table.Cell cell = Objects.requireNonNull(row.get(column));
        boolean fraction = cell.isNumber && cell.number != Math.rint(cell.number);
        line.add(
            heading ? "Channel " + cell.text : fraction ? Wording.brief(cell.number) : cell.text);
      }
      lines.add(line.toString());
    }
    return lines;
  }

  /** It opens below the plot, as far as the screen allows. */
  static Window show(Table table, String imageTitle, @Nullable Window plot) {
    List<String> lines = lines(table);
    TextWindow window =
        new TextWindow(
            "Noise in " + imageTitle,
            lines.get(0),
            String.join("\n", lines.subList(1, lines.size())),
            WORDS_WIDTH + CHANNEL_WIDTH * Math.min(4, table.rows().size()),
            TRIM + ROW_HEIGHT * lines.size());
    if (plot != null) {
      Rectangle screen = GUI.getMaxWindowBounds(plot);
      int spare = screen.height - plot.getHeight() - window.getHeight();
      plot.setLocation(plot.getX(), Math.max(screen.y, Math.min(plot.getY(), screen.y + spare)));
      Placement.within(window, screen, plot.getX(), plot.getY() + plot.getHeight());
    }
    return window;
  }
}
