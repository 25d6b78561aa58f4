package tvpwl.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.ImgView;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.Priority;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;
import tvpwl.Axes;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Monitor;
import tvpwl.Report;
import tvpwl.Settings;
import tvpwl.job.Commands;
import tvpwl.job.Job;
import tvpwl.job.JobKind;
import tvpwl.job.Product;
import tvpwl.job.option.OptionValues;
import tvpwl.testing.Picture;

/** The Commands among stand-ins for Fiji's processors and for ImageJ2's images. */
public class InFijiTest {
  private static final Context CONTEXT = new Context(CommandService.class);
  private static final List<String> OPENED = new ArrayList<>();
  private static final Img<FloatType> FIVE_D =
      ArrayImgs.floats(Picture.scene(48, 40, 12).noisy(10, 1).pixels(), 48, 40, 2, 3, 2);

  static {
    PluginService plugins = CONTEXT.service(PluginService.class);
    PluginInfo<PreprocessorPlugin> early = new PluginInfo<>(Asks.class, PreprocessorPlugin.class);
    early.setPriority(2 * Priority.VERY_HIGH);
    plugins.addPlugin(early);
    plugins.addPlugin(new PluginInfo<>(Shows.class, PostprocessorPlugin.class));
  }

  /** Asks for what is unresolved, and passes on the option of a macro that started the script. */
  public static final class Asks extends AbstractPreprocessorPlugin {
    @Override
    public void process(Module module) {
      module.getInputs().keySet().stream()
          .filter(n -> !module.isInputResolved(n))
          .forEach(OPENED::add);
      module.setInput("threads", "the macro's own");
    }
  }

  /** Opens a window for each unresolved output. */
  public static final class Shows extends AbstractPostprocessorPlugin {
    @Override
    public void process(Module module) {
      module.getOutputs().keySet().stream()
          .filter(n -> !module.isOutputResolved(n))
          .forEach(OPENED::add);
    }
  }

  record Type(String getLabel) {}

  record Axis(Type type, double scale, String unit) {
    Axis(String label, double scale, String unit) {
      this(new Type(label), scale, unit);
    }
  }

  /** What the Commands use of an ImgPlus. */
  public static class Plus extends ImgView<FloatType> {
    final List<Axis> axes;

    Plus(Img<FloatType> image, List<Axis> axes) {
      super(image, image.factory());
      this.axes = axes;
    }

    public Plus(Img<FloatType> image, Plus like, boolean axesOnly) {
      this(image, like.axes);
    }

    public Axis axis(int dimension) {
      return axes.get(dimension);
    }

    public double averageScale(int dimension) {
      return axes.get(dimension).scale();
    }
  }

  private static Plus plus(Img<FloatType> image, String labels) {
    return new Plus(
        image,
        List.of(labels.split(" ")).stream()
            .map(l -> l.equals("Z") ? new Axis(l, 0.5, "µm") : new Axis(l, 200, "nm"))
            .toList());
  }

  @BeforeEach
  void reset() {
    OPENED.clear();
  }

  @AfterAll
  static void close() {
    CONTEXT.dispose();
  }

  private static CommandModule run(String label, Object... inputs) throws Exception {
    CommandService commands = CONTEXT.service(CommandService.class);
    CommandInfo command =
        commands.getCommands().stream()
            .filter(c -> label.equals(c.getName()))
            .findFirst()
            .orElseThrow();
    return commands.run(command, true, inputs).get();
  }

  private static String refusal(Object... inputs) {
    Throwable cause = assertThrows(ExecutionException.class, () -> run(Commands.TV, inputs));
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause.getMessage();
  }

  private static double[] pixels(RandomAccessibleInterval<FloatType> image) {
    return Views.flatIterable(image).stream().mapToDouble(FloatType::get).toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Commands.TV,
        Commands.TGV,
        Commands.TVPWL,
        Commands.GAMMA,
        Commands.NOISE,
        Commands.COMPARE
      })
  void nothingOpensAndNothingIsFilledIn(String label) throws Exception {
    CommandModule module = run(label, "image", Picture.scene(48, 40, 1).noisy(10, 1).img());
    assertEquals(List.of(), OPENED);
    assertEquals("auto", module.getInput("threads"));
    assertNull(module.getInput("gammaImage"));
  }

  @Test
  void withoutAnImageItFailsAndAsksNothing() {
    assertEquals("image must be given", refusal());
    assertEquals(List.of(), OPENED);
  }

  @Test
  void anImagesOwnAxesAndSpacingAreUsedAndKept() throws Exception {
    Plus image = plus(FIVE_D, "X Y Channel Z Time");
    CommandModule module = run(Commands.TV, "image", image, "axes", "xyz", "removed", true);

    Settings settings = Settings.builder(Method.TV).axes(Axes.XYZ).zSpacing(2.5).build();
    Plus result = assertInstanceOf(Plus.class, module.getOutput("result"));
    assertArrayEquals(
        pixels(new Denoiser(settings).denoise(Input.of(FIVE_D, "xyczt")).image()),
        pixels(result),
        1e-3);
    assertSame(image.axes, result.axes);
    assertSame(image.axes, ((Plus) module.getOutput("removedImage")).axes);
  }

  @Test
  void theInfosMacroForTheDefaultsHasAnOptionSoThatNoDialogOpens() {
    ScriptHost host =
        new ScriptHost(Picture.scene(48, 40, 1).noisy(10, 1).img(), "", Monitor.SILENT);
    Job job = new Job(JobKind.TV, new OptionValues(JobKind.TV.options(), Map.of()));
    String info = job.run(host).info(Product.TV, Map.of());
    assertTrue(info.contains("TVpwL_macro = run(\"TV Denoise...\", \"strength=1\");"), info);
  }

  @Test
  void imageAxesSetsThemAside() throws Exception {
    Plus image = plus(FIVE_D, "X Y Channel Z Time");
    Report report =
        (Report) run(Commands.TV, "image", image, "imageAxes", "xyzct").getOutput("report");
    assertEquals(3, report.tuning().size());
    assertEquals(1, report.zSpacing());
  }

  @Test
  void anUnnamedThirdAxisIsZAndFurtherOnesAskForImageAxes() throws Exception {
    Plus stack = plus(Picture.scene(48, 40, 3).noisy(10, 1).img(), "X Y Unknown");
    Report report = (Report) run(Commands.TV, "image", stack, "axes", "xyz").getOutput("report");
    assertEquals(Axes.XYZ, report.axes());
    assertTrue(refusal("image", plus(FIVE_D, "X Y Lifetime Z Time")).startsWith("imageAxes must"));
    assertTrue(refusal("image", FIVE_D).startsWith("imageAxes must"));
  }
}
