package tvpwl.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.InvalidSettingException;
import tvpwl.batch.BatchOptions;
import tvpwl.job.option.OptionText;
import tvpwl.job.option.OptionValues;
import tvpwl.job.option.Values;

/** Values and option strings as users type them. */
class TypedValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,5|0.5",
        "0,125|0.125",
        "' 25.5\u00a0'|25.5",
        "1E-4|0.0001",
        "−3|-3",
        "+.5|0.5",
        "1.000|1",
        "1234,567|1234.567"
      })
  void readsNumbers(String text, double expected) {
    assertEquals(expected, Values.number("sigma", text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sigma|1,000|is ambiguous as \"1,000\"; write 1000 or 1.000",
        "sigma|abc|must be a number",
        "sigma|NaN|must be a number",
        "sigma|2f|must be a number",
        "sigma|1,000.5|must be a number",
        "sigma|1e999|must be a number",
        "sigma|0|must be greater than 0",
        "gamma|-1|must be 0 or more",
        "strength|0|must be between",
        "fit|best|must be one of auto, discrepancy",
        "max_iterations|2.5|must be a whole number",
        "max_iterations|5.000|is ambiguous",
        "threads|0|must be between",
        "slices|3-1|must run upwards",
        "frames|first|must be all, or a list",
        "jumps|maybe|must be one of true, false",
        "offset|100|needs the camera's gain",
        "tuning|v1:0.5|is not as an earlier run wrote it",
        "beta|1|is not an option of TVpwL Denoise"
      })
  void refusesBadValuesByName(String key, String value, String problem) {
    Map<String, String> values = Map.of("input", "in", "output", "out", key, value);

    var error = assertThrows(InvalidSettingException.class, () -> new BatchOptions(values));

    assertTrue(error.getMessage().startsWith(key + " " + problem), error.getMessage());
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
  void theLocaleChangesNothing(String tag) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      Map<String, String> texts = OptionText.parse("FIT=DISCREPANCY max_iterations=50 sigma=2,5");
      new OptionValues(JobKind.TVPWL.options(), texts).validate();
      assertEquals("1234.57", Values.format(1234.5678));
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "100,100",
    "0.25,0.25",
    "100.0000001,100",
    "1.5e-7,1.5e-07",
    "1e-10,1e-10",
    "10.05,10.05"
  })
  void formatsBriefly(double value, String expected) {
    assertEquals(expected, Values.format(value));
  }

  @Test
  void readsListsOfPositions() {
    var chosen = IntStream.range(0, 9).filter(Values.positions("slices", "1, 4-6", 9));

    assertEquals(List.of(0, 3, 4, 5), chosen.boxed().toList());
  }

  @Test
  void readsOptionStringsAsMacrosBuildThem() {
    assertEquals(
        Map.of("gamma", "map [2] é.tif", "reference", "a]b", "plot", "true", "sigma", "2"),
        OptionText.parse("  gamma=[map [2] é.tif] reference=[a]b] sigma=2 plot "));
    for (String bad : List.of("sigma=1 sigma=2", "gamma=[open", "sigma = 2")) {
      assertThrows(InvalidSettingException.class, () -> OptionText.parse(bad), bad);
    }
  }

  @Property(seed = "30", tries = 1000)
  void anyTitleSurvivesAnOptionString(
      @ForAll @StringLength(max = 9) @Chars({'a', ' ', '[', ']', '\'', '=', '"', '\\', 'é', '\n'})
          String title) {
    Map<String, String> options =
        new TreeMap<>(Map.of("gamma", title, "reference", title, "sigma", "2"));

    assertEquals(options, OptionText.parse(OptionText.format(options)));
  }
}
