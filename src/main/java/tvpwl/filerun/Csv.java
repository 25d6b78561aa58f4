package tvpwl.filerun;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Internal. Tables as RFC 4180 text that a spreadsheet opens without running any of it. */
public final class Csv {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern FORMULA = Pattern.compile("[\\s\\h]*[=+@-]|[\t\r\n]");
  private static final Pattern SEPARATOR = Pattern.compile("[\",;\t\r\n]");

  private Csv() {}

  /** In UTF-8, with the byte-order mark without which Excel garbles accents. */
  public static byte[] encode(List<List<String>> rows) {
    StringBuilder text = new StringBuilder("\uFEFF");
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner(",", "", "\r\n");
      row.forEach(cell -> line.add(cell(cell)));
      text.append(line);
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String cell(String text) {
    boolean formula = FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
    String safe = formula ? "'" + text : text;
    return SEPARATOR.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
