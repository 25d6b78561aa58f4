package tvpwl.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import tvpwl.command.option.Values;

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

  /** Each row's cells by column, in order. */
  public List<Map<String, Cell>> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** The header and the rows, with tabs between the columns. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    if (!rows.isEmpty()) {
      text.append(String.join("\t", rows.get(0).keySet())).append('\n');
    }
    for (Map<String, Cell> row : rows) {
      StringJoiner line = new StringJoiner("\t", "", "\n");
      for (Cell cell : row.values()) {
        line.add(cell.text);
      }
      text.append(line);
    }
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
