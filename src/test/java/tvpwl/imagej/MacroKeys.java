package tvpwl.imagej;

import java.util.List;
import tvpwl.batch.BatchDenoise;
import tvpwl.job.JobKind;
import tvpwl.job.option.Option;

/** The options that a macro can give, for tests in other packages. */
public final class MacroKeys {
  private MacroKeys() {}

  public static List<Option<?>> of(String menuLabel) {
    if (menuLabel.equals(SampleImage.COMMAND)) {
      return List.of();
    }
    return menuLabel.equals(BatchDenoise.NAME)
        ? BatchBridge.options()
        : Request.options(JobKind.labelled(menuLabel));
  }
}
