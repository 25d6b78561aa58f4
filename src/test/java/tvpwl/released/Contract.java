package tvpwl.released;

import static com.tngtech.archunit.core.importer.ImportOption.Predefined.DO_NOT_INCLUDE_TESTS;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.plugin.Plugin;
import tvpwl.Internal;
import tvpwl.cli.Call;
import tvpwl.imagej.MacroKeys;
import tvpwl.metrics.Metrics;

/** All that others may write against, a line each. Run it at a release to print that one's list. */
public final class Contract {
  private static final List<String> CALLS =
      List.of(
          "tvpwl",
          "tv",
          "tgv",
          "gamma",
          "noise",
          "compare",
          "batch tvpwl",
          "batch tv",
          "batch tgv",
          "volume plan tvpwl",
          "demo");

  private final SortedSet<String> lines = new TreeSet<>();

  private Contract() {}

  public static void main(String[] arguments) throws IOException {
    lines().forEach(System.out::println);
  }

  static SortedSet<String> lines() throws IOException {
    Contract contract = new Contract();
    ClassFileImporter product = new ClassFileImporter().withImportOption(DO_NOT_INCLUDE_TESTS);
    for (JavaClass type : product.importPackages("tvpwl")) {
      if (List.of("tvpwl", "tvpwl.ops").contains(type.getPackageName())
          || type.isEquivalentTo(Metrics.class)) {
        contract.addType(type.reflect());
      } else if (type.isAnnotatedWith(Plugin.class) && type.isAssignableTo(Command.class)) {
        contract.addCommand(type.reflect().asSubclass(Command.class));
      }
    }
    try (InputStream menu = Contract.class.getResourceAsStream("/plugins.config")) {
      Pattern.compile("(?m)^(Plugins.*?), \"(.*?)\"")
          .matcher(new String(menu.readAllBytes(), StandardCharsets.UTF_8))
          .results()
          .forEach(item -> contract.addMenuItem(item.group(1), item.group(2)));
    }
    CALLS.forEach(contract::addFlags);
    return contract.lines;
  }

  private void addType(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers()) || type.isAnnotationPresent(Internal.class)) {
      return;
    }
    addSignature(type.toGenericString() + " extends " + type.getGenericSuperclass());
    for (Constructor<?> constructor : type.getConstructors()) {
      if (!constructor.isAnnotationPresent(Internal.class)) {
        addSignature(constructor.toGenericString());
      }
    }
    for (Field field : type.getFields()) {
      addSignature(field.toGenericString());
    }
    SortedSet<String> toImplement = new TreeSet<>();
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass() == type && !method.isAnnotationPresent(Internal.class)) {
        addSignature(method.toGenericString());
      }
      if (Modifier.isAbstract(method.getModifiers())) {
        toImplement.add(method.getName());
      }
    }
    if (type.isInterface()) {
      lines.add("implement " + type.getName() + " with " + toImplement);
    }
  }

  private void addSignature(String signature) {
    lines.add(
        "java "
            + signature.replaceAll("\\b(public|final|synchronized) |java\\.(lang|util)\\.", ""));
  }

  private void addCommand(Class<? extends Command> command) {
    CommandInfo info = new CommandInfo(command);
    String name = "command " + command.getName();
    lines.add(name + " is " + info.getName());
    info.inputs()
        .forEach(
            item ->
                lines.add(
                    name + " takes " + item.getName() + " as " + item.getType().getSimpleName()));
    info.outputs()
        .forEach(
            item ->
                lines.add(
                    name + " gives " + item.getName() + " as " + item.getType().getSimpleName()));
  }

  private void addMenuItem(String menu, String label) {
    lines.add("menu " + menu + ">" + label);
    for (var option : MacroKeys.of(label)) {
      addOption("macro " + label + " " + option.key, option.choices());
      if (!option.defaultValue.isEmpty()) {
        lines.add(
            "macro " + label + " " + option.key + " is " + option.defaultValue + " if left out");
      }
    }
  }

  private void addFlags(String call) {
    Pattern.compile("(?m)^  (--[a-z-]+)(?: (\\S+\\|\\S+))?")
        .matcher(Call.of(List.of((call + " --help").split(" "))).succeeds().out())
        .results()
        .forEach(
            flag ->
                addOption(
                    "flag " + call + " " + flag.group(1),
                    flag.group(2) == null ? List.of() : List.of(flag.group(2).split("\\|"))));
  }

  private void addOption(String name, List<String> choices) {
    lines.add(name);
    choices.forEach(choice -> lines.add(name + "=" + choice));
  }
}
