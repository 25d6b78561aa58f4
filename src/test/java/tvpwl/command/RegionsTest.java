package tvpwl.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.app.StatusService;
import org.scijava.app.event.StatusEvent;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.event.EventHandler;
import org.scijava.event.EventService;
import org.scijava.event.EventSubscriber;
import org.scijava.module.ModuleException;
import org.scijava.module.ModuleService;
import tvpwl.Area;
import tvpwl.InvalidSettingException;
import tvpwl.Selection;
import tvpwl.job.Commands;
import tvpwl.testing.Picture;

/** The Commands' selection and mask, their progress and their cancellation. */
class RegionsTest {
  private static final Picture NOISY = Picture.scene(64, 48, 6).noisy(10, 1);

  /** Two channels of three slices. */
  private static final Img<FloatType> IMAGE = ArrayImgs.floats(NOISY.pixels(), 64, 48, 2, 3);

  private static final Roi OVAL = new OvalRoi(10, 8, 30, 24);

  /** With no Context. */
  private static CommandModule module(Class<? extends Command> command, Object... inputs)
      throws ModuleException {
    CommandModule module = new CommandModule(new CommandInfo(command));
    module.setInput("image", IMAGE);
    module.setInput("imageAxes", "xycz");
    for (int i = 0; i < inputs.length; i += 2) {
      module.setInput((String) inputs[i], inputs[i + 1]);
    }
    return module;
  }

  private static Picture result(Object... inputs) throws ModuleException {
    CommandModule module = module(TvpwlDenoise.class, inputs);
    module.run();
    Img<?> result = (Img<?>) module.getOutput("result");
    int channels = (int) result.dimension(2);
    return Picture.of(
        64,
        48,
        6,
        (x, y, plane) ->
            ((FloatType) result.getAt(x, y, plane % channels, plane / channels)).get());
  }

  private static void assertChangesOnly(Picture.Formula chosen, Picture result) {
    Picture wrong =
        Picture.of(
            64,
            48,
            6,
            (x, y, plane) ->
                (result.at(x, y, plane) != NOISY.at(x, y, plane)) == (chosen.at(x, y, plane) != 0)
                    ? 0
                    : 1);
    assertEquals(0, wrong.values().sum());
  }

  private static double inOval(int x, int y, int plane) {
    return OVAL.contains(x, y) ? 7 : 0;
  }

  @Test
  void aRoiAMaskAndASelectionOfTheSamePixelsGiveTheSameResult() throws ModuleException {
    Roi positioned = (Roi) OVAL.clone();
    positioned.setPosition(2);
    Picture fromRoi = result("selection", positioned);
    Area area = Area.mask(10, 8, 30, 24, (byte[]) OVAL.getMask().getPixels());

    assertChangesOnly(RegionsTest::inOval, fromRoi);
    assertArrayEquals(fromRoi.pixels(), result("selection", Selection.of(area)).pixels());
    assertArrayEquals(
        fromRoi.pixels(),
        result("maskImage", Picture.of(64, 48, 1, RegionsTest::inOval).img()).pixels());
  }

  @Test
  void severalRoisKeepTheirPositions() throws ModuleException {
    Roi placed = new Roi(4, 4, 20, 20);
    placed.setPosition(2, 3, 1);
    Picture.Formula expected = (x, y, plane) -> plane == 5 && placed.contains(x, y) ? 1 : 0;

    assertChangesOnly(expected, result("selection", new Roi[] {placed}));
    assertChangesOnly(expected, result("selection", List.of(placed)));
  }

  /** What the Commands use of the Dataset that Fiji makes of an RGB stack. */
  public static final class RgbDataset extends InFijiTest.Plus {
    RgbDataset(Img<FloatType> image) {
      super(
          image,
          Stream.of("X", "Y", "Channel", "Z")
              .map(label -> new InFijiTest.Axis(label, 1, ""))
              .toList());
    }

    public boolean isRGBMerged() {
      return true;
    }
  }

  @Test
  void aRoiOnTheOneChannelOfAnRgbImageHoldsAllColours() throws ModuleException {
    Roi placed = new Roi(4, 4, 20, 20);
    placed.setPosition(1, 2, 1);
    Img<FloatType> rgb = new RgbDataset(ArrayImgs.floats(NOISY.pixels(), 64, 48, 3, 2));

    assertChangesOnly(
        (x, y, plane) -> plane >= 3 && placed.contains(x, y) ? 1 : 0,
        result("image", rgb, "imageAxes", "", "selection", List.of(placed)));
  }

  @Test
  void aMaskForEachSliceServesAllChannelsAndARoiMustHoldToo() throws ModuleException {
    Picture labels = Picture.of(64, 48, 3, (x, y, z) -> z == 0 ? Double.NaN : x > 12 * z ? -z : 0);

    assertChangesOnly(
        (x, y, plane) -> plane > 1 && x > 12 * (plane / 2) ? inOval(x, y, plane) : 0,
        result("maskImage", labels.img(), "selection", OVAL));
  }

  @Test
  void whatIsNoMaskOrSelectionIsRefusedByName() {
    Map<String, Object[]> refused =
        Map.of(
            "mask must have the input's size",
                new Object[] {"maskImage", Picture.scene(64, 48, 2).img()},
            "mask has 5 dimensions", new Object[] {"maskImage", ArrayImgs.bytes(64, 48, 2, 3, 2)},
            "mask is 0 everywhere", new Object[] {"maskImage", ArrayImgs.bits(64, 48)},
            "pass an image as maskImage", new Object[] {"selection", IMAGE},
            "selection holds no ROI", new Object[] {"selection", List.of()},
            "selection must enclose an area", new Object[] {"selection", new Line(0, 0, 9, 9)});
    refused.forEach(
        (words, inputs) -> {
          String message =
              assertThrows(InvalidSettingException.class, () -> result(inputs)).getMessage();
          assertTrue(message.contains(words), message);
        });
  }

  /** Cancels a module at its first progress. */
  public static final class Canceller {
    CommandModule module;

    @EventHandler
    public void onStatus(StatusEvent event) {
      if (event.getProgressMaximum() == 100) {
        module.cancel(event.getStatusMessage());
      }
    }
  }

  @Test
  void progressReachesTheStatusServiceAndACancelledCommandGivesNothing() throws Exception {
    try (Context context = new Context(CommandService.class, StatusService.class)) {
      Canceller canceller = new Canceller();
      List<EventSubscriber<?>> subscribed =
          context.service(EventService.class).subscribe(canceller);
      CommandModule endless =
          module(
              TgvDenoise.class,
              "weight",
              "300",
              "tolerance",
              "1e-9",
              "maxIterations",
              "2000000000");
      context.inject(endless);
      canceller.module = endless;

      context.service(ModuleService.class).run(endless, true).get();

      assertEquals(Commands.TGV, endless.getCancelReason());
      assertNull(endless.getOutput("result"));
      context.service(EventService.class).unsubscribe(subscribed);
    }
  }
}
