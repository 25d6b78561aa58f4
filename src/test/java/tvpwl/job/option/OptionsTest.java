package tvpwl.job.option;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.job.JobKind;

/** What the table knows beside an option's name and type. */
class OptionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          strength    | weight=[]                        | true
          strength    | weight=3                         | false
          strength    | weight=3 gamma=auto              | true
          strength    | weight=3 gamma=over-tv           | false
          strength    | weight=3 gamma=auto method=tv    | false
          strength    | method=over-tv                   | false
          lambda      | preset=paper                     | true
          lambda      | with_paper=true                  | true
          z_spacing   | axes=xyt                         | false
          z_spacing   | axes=auto                        | true
          t_spacing   | axes=auto                        | false
          t_spacing   | axes=XYZT                        | true
          sigma       | tuning=[]                        | true
          sigma       | tuning=v1:0.5                    | false
          offset      | gain=[]                          | false
          offset      | gain=2                           | true
          lambda      | gamma=auto                       | false
          lambda      | gamma=over-tv                    | true
          lambda      | gamma=over-tv method=tgv         | false
          rho         | method=over-tv                   | true
          rho         | method=gradient                  | false
          differences | method=gradient                  | true
          beta        | strength=1                       | true
          beta        | method=tvpwl                     | false
          jumps       | method=tv                        | false
          overwrite   | save_to=[]                       | false
          overwrite   | save_to=a.tif                    | true
          """)
  void knowsWhenAnOptionHasAnEffect(String key, String others, boolean expected) {
    assertEquals(expected, row(key).hasEffect(OptionText.parse(others)));
  }

  @ParameterizedTest
  @CsvSource({
    "strength,2,true",
    "gamma,pilot,true",
    "gamma,3,false",
    "gamma,map.tif,false",
    "sigma,3,false",
    "gain,2,false",
    "offset,100,false",
    "read_noise,2,false",
    "stripes,rows,false",
    "in_place,true,false"
  })
  void remembersOnlyWhatSuitsTheNextImage(String key, String value, boolean expected) {
    assertEquals(expected, row(key).remembers(value));
  }

  private static Option<?> row(String key) {
    List<Option<?>> all =
        JobKind.TVPWL.options(Options.BETA, Options.IN_PLACE, Options.OVERWRITE_SAVED);
    return all.stream().filter(option -> option.key.equals(key)).findFirst().orElseThrow();
  }
}
