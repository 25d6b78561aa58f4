package tvpwl.job.option;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Internal. The option {@code shard}: every N-th file or part, from the I-th on. */
public final class Shard {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9}) ?/ ?(\\d{1,9})");

  public final int index;
  public final int count;

  public Shard(Map<String, String> values) {
    String text = Values.trim(Options.SHARD.in(values));
    Matcher form = FORM.matcher(text.isEmpty() ? "0/1" : text);
    index = form.matches() ? Integer.parseInt(form.group(1)) : 0;
    count = form.matches() ? Integer.parseInt(form.group(2)) : 0;
    if (index >= count) {
      throw Options.SHARD.refusal(
          "must be I/N with I from 0 to N-1, such as 0/4, not \"" + text + "\"");
    }
  }
}
