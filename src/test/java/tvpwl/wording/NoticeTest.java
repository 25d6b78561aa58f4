package tvpwl.wording;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class NoticeTest {
  private static final Notice GRAIN =
      Notices.grainLeft("channel 1", Notices.setting("strength", 1.234));

  @Test
  void aHostWordsAnOptionItsOwnWay() {
    assertEquals("Much of the grain stayed in channel 1. Try strength=1.2.", GRAIN.text());
    assertEquals(
        "Much of the grain stayed in channel 1. Try $strength at 1.2.",
        GRAIN.text((key, value) -> "$" + key + " at " + value));
  }

  @Test
  void theAdviceNamesItsOptions() {
    assertTrue(GRAIN.advises("strength"));
    assertFalse(GRAIN.advises("weight"));
    assertTrue(Notices.noNoise(0).advises("sigma"));
    assertTrue(Notices.axisMissing("z", "xy", 5).advises("axes"));
    assertFalse(Notices.axesChosen(true).advises("axes"));
  }

  @Test
  void theAdviceCanBeLeftOut() {
    assertEquals(
        Optional.of("The image has no z axis, so it is smoothed along xy."),
        Notices.axisMissing("z", "xy", 5).withoutAdvice().map(Notice::text));
    assertEquals(Optional.empty(), Notices.zWouldHelp().withoutAdvice());
  }

  @Test
  void aWarningSaysSo() {
    Notice stopped = Notices.notConverged(1, 1, 9);
    assertTrue(stopped.isWarning());
    assertTrue(stopped.text().startsWith("Warning: the solver reached max_iterations (9)"));
    assertFalse(GRAIN.isWarning());
  }

  @Test
  void bracesInAFileNameAreNoOption() {
    String sentence = "{sigma}.tif and {{axes=xy}}.tif were skipped.";
    assertEquals(sentence, Notice.plain(sentence).text((key, value) -> "an option"));
  }
}
