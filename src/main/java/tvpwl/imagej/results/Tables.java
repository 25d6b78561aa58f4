package tvpwl.imagej.results;

import ij.IJ;
import ij.gui.GUI;
import ij.measure.ResultsTable;
import ij.text.TextWindow;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import tvpwl.job.Table;

/** Adds figures to a Results table, below the measurements that it already holds. */
public final class Tables {
  private static final int SIGNIFICANT_DIGITS = 4;
  private static final int MOST_DECIMALS = 9;
  private static final int CHARACTERS_PER_COLUMN = 11;

  private Tables() {}

  public static void show(Table table, String label) {
    ResultsTable results = ResultsTable.getResultsTable();
    append(results, table, label);
    boolean opens = !IJ.isResultsWindow();
    results.show("Results");
    TextWindow window = ResultsTable.getResultsWindow();
    if (opens && window != null) {
      // At ImageJ's usual width, the label would push the figures out of sight.
      int characters = label.length() + CHARACTERS_PER_COLUMN * results.getHeadings().length;
      int widest = GUI.getMaxWindowBounds(window).width * 2 / 3;
      int width = Math.min(widest, characters * window.getTextPanel().getFont().getSize() * 3 / 4);
      window.setSize(Math.max(window.getWidth(), width), window.getHeight());
    }
  }

  /** A cell that has no value is NaN: ImageJ's usual 0 would pass for a measurement. */
  static void append(ResultsTable results, Table table, String label) {
    int first = results.size();
    Set<String> others = new LinkedHashSet<>(Arrays.asList(results.getHeadings()));
    others.removeIf(column -> !results.columnExists(column));
    for (Map<String, Table.Cell> cells : table.rows()) {
      int row = results.size();
      results.incrementCounter();
      results.addLabel(label.replaceAll("[\\t\\r\\n]", " "));
      others.forEach(column -> results.setValue(column, row, Double.NaN));
      cells.forEach(
          (column, cell) -> {
            if (cell.isNumber) {
              results.setValue(column, row, cell.number);
            } else {
              results.setValue(column, row, cell.text);
            }
          });
    }
    for (String column : table.rows().get(0).keySet()) {
      for (int row = 0; row < first && !others.contains(column); row++) {
        results.setValue(column, row, Double.NaN);
      }
      showEnoughDigits(results, results.getColumnIndex(column));
    }
  }

  /** A saved table has only the digits that are shown, and data on a 0–1 scale needs many. */
  private static void showEnoughDigits(ResultsTable results, int column) {
    Arrays.stream(results.getColumnAsDoubles(column))
        .filter(value -> Double.isFinite(value) && value != Math.rint(value))
        .map(Math::abs)
        .max()
        .ifPresent(
            largest -> {
              int decimals = SIGNIFICANT_DIGITS - 1 - (int) Math.floor(Math.log10(largest));
              results.setDecimalPlaces(column, Math.max(3, Math.min(MOST_DECIMALS, decimals)));
            });
  }
}
