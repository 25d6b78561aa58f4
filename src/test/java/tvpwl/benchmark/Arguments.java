package tvpwl.benchmark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A benchmark's arguments: so many positional ones, and any {@code --key value} in its usage. */
public final class Arguments {
  private final List<String> positional = new ArrayList<>();
  private final Map<String, List<String>> named = new HashMap<>();

  /** Ends the program with the usage if the arguments do not fit it. */
  public Arguments(String[] args, String usage, int count) {
    boolean valid = true;
    for (Iterator<String> next = List.of(args).iterator(); next.hasNext(); ) {
      String word = next.next();
      if (!word.startsWith("--")) {
        positional.add(word);
      } else if (next.hasNext() && usage.contains(word + " ")) {
        named.computeIfAbsent(word, key -> new ArrayList<>()).add(next.next());
      } else {
        valid = false;
      }
    }
    if (!valid || positional.size() != count) {
      System.err.println(
          "Usage: " + (usage.startsWith("scripts/") ? "" : "scripts/benchmark ") + usage);
      System.exit(2);
    }
  }

  String positional(int index) {
    return positional.get(index);
  }

  public Optional<String> named(String key) {
    return all(key).stream().findFirst();
  }

  /** The values of a key that may be given several times. */
  public List<String> all(String key) {
    return named.getOrDefault(key, List.of());
  }
}
