package tvpwl.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.module.ModuleItem;
import tvpwl.Axes;
import tvpwl.Fit;
import tvpwl.Gamma;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.job.Commands;
import tvpwl.job.JobKind;
import tvpwl.job.option.Option;
import tvpwl.testing.Picture;

/** Each Command, as a script runs it. */
class CommandServiceTest {
  private static final Context CONTEXT = new Context(CommandService.class);
  private static final CommandService COMMANDS = CONTEXT.service(CommandService.class);
  private static final Picture CLEAN = Picture.scene(96, 80, 2);
  private static final Picture NOISY = CLEAN.noisy(10, 1);

  @AfterAll
  static void close() {
    CONTEXT.dispose();
  }

  private static CommandModule run(String name, Object... inputs) throws Exception {
    CommandInfo info =
        COMMANDS.getCommands().stream()
            .filter(c -> name.equals(c.getName()))
            .findFirst()
            .orElseThrow();
    assertTrue(info.getMenuPath().isEmpty());
    return COMMANDS.run(info, true, inputs).get();
  }

  @SuppressWarnings("unchecked")
  private static Picture output(CommandModule module, String name) {
    return Picture.of((Img<FloatType>) module.getOutput(name));
  }

  @ParameterizedTest
  @CsvSource({"TV Denoise...,TV", "TGV Denoise...,TGV", "TVpwL Denoise...,TVPWL"})
  void denoisersGiveTheApisPixels(String name, Method method) throws Exception {
    CommandModule module =
        run(name, "image", NOISY.img(), "sigma", 10, "axes", "XYZ", "zSpacing", 2.5);

    Picture expected =
        NOISY.denoised(Settings.builder(method).sigma(10).axes(Axes.XYZ).zSpacing(2.5));
    assertArrayEquals(expected.pixels(), output(module, "result").pixels());
    assertNull(module.getOutput("removedImage"));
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
  void sciJavaDescribesEachOptionAsTheTableDoes(String name) {
    CommandInfo info =
        COMMANDS.getCommands().stream()
            .filter(c -> name.equals(c.getName()))
            .findFirst()
            .orElseThrow();
    List<Option<?>> options = JobKind.labelled(name).options();
    long texts =
        StreamSupport.stream(info.inputs().spliterator(), false)
            .filter(input -> input.getType() == String.class)
            .count();
    assertEquals(options.size() + 1, texts, "The options, and imageAxes");
    for (Option<?> option : options) {
      String parameter =
          Pattern.compile("_(.)")
              .matcher(option.key)
              .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
      ModuleItem<?> input = info.getInput(parameter);
      assertEquals(option.label, input.getLabel(), parameter);
      assertEquals(option.description(), input.getDescription(), parameter);
      assertEquals(
          option.choices(), Objects.requireNonNullElse(input.getChoices(), List.of()), parameter);
      assertEquals(
          option.followsPreset() ? "" : option.defaultValue, input.getDefaultValue(), parameter);
    }
  }

  @Test
  void aScriptGetsThePresetUnlessItGivesTheOptionAndHearsOfIdleOnes() throws Exception {
    CommandModule recipe = run(Commands.TVPWL, "image", NOISY.img(), "preset", "paper");
    CommandModule mixed =
        run(Commands.TVPWL, "image", NOISY.img(), "preset", "paper", "gamma", "auto", "rho", 3);

    Settings.Builder constrained = Settings.builder(Method.TVPWL).fit(Fit.DISCREPANCY);
    assertArrayEquals(NOISY.denoised(constrained).pixels(), output(mixed, "result").pixels());
    assertArrayEquals(
        NOISY.denoised(constrained.gamma(Gamma.overTv())).pixels(),
        output(recipe, "result").pixels());
    assertTrue(mixed.getOutput("notices").toString().contains("rho has no effect"));
  }

  @Test
  void anEstimatedGammaGoesBackIn() throws Exception {
    Picture gamma =
        output(run(Commands.GAMMA, "image", CLEAN.img(), "method", "gradient"), "result");

    CommandModule module =
        run(Commands.TVPWL, "image", NOISY.img(), "gammaImage", gamma.img(), "gammaMap", true);

    Picture expected = NOISY.denoised(Settings.builder(Method.TVPWL).gamma(Gamma.of(gamma.img())));
    assertArrayEquals(expected.pixels(), output(module, "result").pixels());
    assertArrayEquals(gamma.pixels(), output(module, "gammaMapImage").pixels());
  }

  @Test
  void theResultHasTheInputsType() throws Exception {
    var image = ArrayImgs.unsignedShorts(8, 8, 2, 2);

    CommandModule module = run(Commands.TV, "image", image, "imageAxes", "xyct");

    assertInstanceOf(UnsignedShortType.class, ((Img<?>) module.getOutput("result")).getType());
    assertTrue(
        module.getOutput("notices").toString().startsWith("No noise was found in channel 1"));
  }

  @Test
  void noiseIsATableWithARowForEachChannel() throws Exception {
    String table =
        run(Commands.NOISE, "image", NOISY.img(), "imageAxes", "xyc").getOutput("table").toString();

    List<String> lines = table.lines().toList();
    assertEquals(3, lines.size());
    assertEquals(10, Double.parseDouble(lines.get(2).split("\t")[2]), 1);
  }

  @Test
  void compareScoresEachMethodAboveTheInput() throws Exception {
    CommandModule module =
        run(Commands.COMPARE, "image", NOISY.img(), "referenceImage", CLEAN.img());

    List<String[]> rows =
        module.getOutput("table").toString().lines().map(l -> l.split("\t")).toList();
    assertEquals(
        List.of("image", "input", "TV", "TVpwL", "TGV"), rows.stream().map(r -> r[0]).toList());
    double psnr = 20 * Math.log10(255 / output(module, "tvpwlImage").distance(CLEAN));
    assertEquals(psnr, Double.parseDouble(rows.get(3)[3]), 1e-3);
    assertTrue(psnr > Double.parseDouble(rows.get(1)[3]) + 3);
  }

  @Test
  void aMistypedNumberFailsTheCommand() {
    var error =
        assertThrows(
            ExecutionException.class, () -> run(Commands.TV, "image", NOISY.img(), "sigma", "abc"));

    Throwable cause = error;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    assertTrue(cause.getMessage().startsWith("sigma must be a number"));
  }
}
