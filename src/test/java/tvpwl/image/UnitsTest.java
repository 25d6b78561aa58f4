package tvpwl.image;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource({
    "seconds,1",
    "Sec.,1",
    "secs,1",
    "hours,3600",
    "hrs,3600",
    "mins,60",
    "Minutes,60",
    "days,86400",
    "ps,1e-12",
    "milliseconds,1e-3",
    "msec,1e-3",
    "μs,1e-6",
    "nanosecond,1e-9",
    "frames,NaN",
    "m,NaN"
  })
  void timeUnitsAreKnownAsPeopleTypeThem(String unit, double seconds) {
    assertEquals(seconds, Units.seconds(unit));
  }
}
