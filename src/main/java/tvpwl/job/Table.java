package tvpwl.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tvpwl.job.option.Values;

/** Internal. Rows of text and numbers, which a host shows as a Results table or prints. */
public final class Table {
  private final List<Map<String, Cell>> rows = new ArrayList<>();

  /** Starts a row. Every row has the same columns. */
  public Table addRow() {
    rows.add(new LinkedHashMap<>());
    return this;
  }

  public Table add(String column, String text) {
    rows.get(rows.size() - 1).put(column, new Cell(text, Double.NaN, false));
    return this;
  }

  public Table add(String column, double number) {
    rows.get(rows.size() - 1).put(column, new Cell(Values.format(number), number, true));
    return this;
  }

  /** Adds the cells of another table's row to this row. */
  public void addAll(Map<String, Cell> cells) {
    rows.get(rows.size() - 1).putAll(cells);
  }

  /** Each row's cells by column, in order. */
  public List<Map<String, Cell>> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** The header and then the rows, as text; nothing if there is no row. */
  public List<List<String>> lines() {
    List<List<String>> lines = new ArrayList<>();
    for (Map<String, Cell> row : rows) {
      if (lines.isEmpty()) {
        lines.add(new ArrayList<>(row.keySet()));
      }
      List<String> line = new ArrayList<>();
      row.values().forEach(cell -> line.add(cell.text));
      lines.add(line);
    }
    return lines;
  }

  /** The {@link #lines}, with tabs between the columns. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    lines().forEach(line -> text.append(String.join("\t", line)).append('\n'));
    return text.toString();
  }

  /** One entry, which is text or a number. */
  public static final class Cell {
    public final String text;
    public final double number;
    public final boolean isNumber;

    private Cell(String text, double number, boolean isNumber) {
      this.text = text;
      this.number = number;
      this.isNumber = isNumber;
    }
  }
}
