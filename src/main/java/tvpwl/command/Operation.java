package tvpwl.command;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.Cancelable;
import org.scijava.ItemIO;
import org.scijava.app.StatusService;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.util.ClassUtils;
import tvpwl.InvalidSettingException;
import tvpwl.Monitor;
import tvpwl.job.Job;
import tvpwl.job.JobKind;
import tvpwl.job.Outcome;
import tvpwl.job.option.Captions;
import tvpwl.job.option.OptionValues;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;

/**
 * Internal. A SciJava Command on one image: a shell that hands its parameters to a {@link Job}.
 *
 * <p>Every option is a String parameter that its row of {@link Options} parses: SciJava's own
 * conversion turns a mistyped number into 0. The parameter {@code zSpacing} is the option {@code
 * z_spacing}.
 */
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public abstract class Operation implements Command, Cancelable {
  /** What a parameter starts with if its default depends on the preset. */
  static final String NOT_GIVEN = "";

  private static final Pattern CAPITAL = Pattern.compile("[A-Z]");

  @Parameter(persist = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> image;

  @Parameter(
      persist = false,
      required = false,
      description =
          "A letter of xyczt for each dimension. If empty: the image's own axes, or else xy or xyz.")
  private String imageAxes = "";

  @Parameter(
      persist = false,
      required = false,
      label = Captions.THREADS,
      description = Captions.THREADS_MEANS)
  private String threads = Options.THREADS.defaultValue;

  @Parameter(type = ItemIO.OUTPUT, description = "The figures, with tabs between the columns.")
  private String table = "";

  @Parameter(type = ItemIO.OUTPUT, description = "What the user should be told, a line each.")
  private String notices = "";

  /** Null where there is no Context. */
  @Parameter(required = false)
  private @Nullable StatusService status;

  private final JobKind kind;
  private volatile @Nullable String cancelReason;
  private Runnable beforeRun = () -> {};

  Operation(JobKind kind) {
    this.kind = kind;
  }

  /** The text of each parameter that is a String, by its option's key. */
  private Map<String, String> texts() {
    Map<String, String> texts = new HashMap<>();
    for (Field field : ClassUtils.getAnnotatedFields(getClass(), Parameter.class)) {
      if (field.getType() == String.class) {
        String key = CAPITAL.matcher(field.getName()).replaceAll("_$0").toLowerCase(Locale.ROOT);
        texts.put(key, String.valueOf(ClassUtils.getValue(field, this)));
      }
    }
    return texts;
  }

  /** Hands a script its output images. */
  abstract void collect(ScriptHost host, Outcome outcome);

  @Override
  public final void run() {
    beforeRun.run();
    ScriptHost host = new ScriptHost(givenImage(), Values.trim(imageAxes), new StatusBar());
    offer(host);
    Map<String, String> texts = texts();
    host.offered().forEach(option -> texts.put(option.key, ScriptHost.GIVEN_IMAGE));
    try {
      Outcome outcome = new Job(kind, new OptionValues(kind.options(), texts)).run(host);
      table = outcome.table().toString();
      notices = outcome.notices().stream().map(Notice::text).collect(Collectors.joining("\n"));
      collect(host, outcome);
    } catch (CancellationException e) {
      // SciJava expects a cancelled Command to return, with no outputs. An interrupt still throws.
      if (!isCanceled()) {
        throw e;
      }
    } finally {
      if (status != null) {
        status.clearStatus();
      }
    }
  }

  @Override
  public final void cancel(@Nullable String reason) {
    cancelReason = reason == null ? "" : reason;
  }

  @Override
  public final boolean isCanceled() {
    return cancelReason != null;
  }

  @Override
  public final @Nullable String getCancelReason() {
    return cancelReason;
  }

  /** Shows each whole per cent once. */
  private final class StatusBar implements Monitor {
    private final AtomicInteger shown = new AtomicInteger(-1);

    @Override
    public void progress(double fraction) {
      int percent = (int) Math.round(100 * fraction);
      if (status != null && shown.getAndAccumulate(percent, Math::max) < percent) {
        status.showStatus(percent, 100, kind.label);
      }
    }

    @Override
    public boolean isCancelled() {
      return isCanceled();
    }
  }

  final RandomAccessibleInterval<? extends RealType<?>> givenImage() {
    if (image == null) {
      throw new InvalidSettingException("image", "must be given");
    }
    return image;
  }

  /** Sets a step that the next {@link #run} starts with. */
  final void beforeRun(Runnable step) {
    beforeRun =
        () -> {
          beforeRun = () -> {};
          step.run();
        };
  }

  /** Passes on the further images that a script gave. */
  void offer(ScriptHost host) {}
}
