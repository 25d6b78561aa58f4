package tvpwl.imagej;

import java.util.ArrayList;
import java.util.List;
import tvpwl.batch.BatchDenoise;
import tvpwl.batch.BatchOptions;
import tvpwl.command.Commands;
import tvpwl.command.option.Option;

/** The options that a macro can give, for tests in other packages. */
public final class MacroKeys {
  private MacroKeys() {}

  public static List<Option> of(String menuLabel) {
    if (!menuLabel.equals(BatchDenoise.NAME)) {
      return HostOptions.with(Commands.create(menuLabel));
    }
    List<Option> options = new ArrayList<>(BatchOptions.OWN);
    options.addAll(List.of(BatchOptions.INPUT, BatchOptions.OUTPUT, BatchOptions.METHOD));
    return options;
  }
}
