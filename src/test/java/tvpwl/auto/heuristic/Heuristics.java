package tvpwl.auto.heuristic;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Field;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Finds the product's rules and fitted constants, and changes them for an experiment. */
public final class Heuristics {
  private static final String HOLDER = "Heuristics";

  /** By names such as {@code Pilot.DIFFUSION}, for that field of {@code PilotHeuristics}. */
  public static final SortedMap<String, Rule> RULES = find(Rule.class);

  public static final SortedMap<String, Fitted> FITTED = find(Fitted.class);

  private Heuristics() {}

  /** The result of a run with one rule switched off. */
  public static <T> T without(Rule rule, Supplier<T> run) {
    rule.on = false;
    try {
      return run.get();
    } finally {
      rule.on = true;
    }
  }

  public static void set(Fitted constant, double value) {
    constant.value = value;
  }

  private static <T> SortedMap<String, T> find(Class<T> type) {
    SortedMap<String, T> found = new TreeMap<>();
    ImportOption holders = location -> location.contains(HOLDER + ".class");
    for (JavaClass holder :
        new ClassFileImporter().withImportOption(holders).importPackages("tvpwl")) {
      for (Field field : holder.reflect().getDeclaredFields()) {
        if (field.getType() == type) {
          String name = holder.getSimpleName().replace(HOLDER, "") + "." + field.getName();
          found.put(name, type.cast(valueOf(field)));
        }
      }
    }
    return found;
  }

  private static Object valueOf(Field field) {
    try {
      field.setAccessible(true);
      return field.get(null);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
