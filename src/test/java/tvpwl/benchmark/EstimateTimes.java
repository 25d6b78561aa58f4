package tvpwl.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.noise.ChannelSurvey;
import tvpwl.noise.LocalSigma;
import tvpwl.noise.Noise;
import tvpwl.solver.Model;
import tvpwl.testing.Picture;
import tvpwl.testing.Rivals;
import tvpwl.tune.Slope;
import tvpwl.tune.Strength;

/** Rows with the warm CPU time of the noise model, the local σ and the strength on one plane. */
final class EstimateTimes {
  private static final int RUNS = 41;

  private EstimateTimes() {}

  static void print(Picture noisy) {
    Workers serial = Workers.SERIAL;
    Grid grid = Grid.of(noisy.width(), noisy.height());
    float[][] f = Rivals.field(noisy);
    Source source = Source.of(grid, f);
    Noise noise = new ChannelSurvey(source, serial).fit().noise();
    float[][] gamma = Slope.forward(grid, Rivals.field(Rivals.pilot(noisy)), serial);
    row("Noise model", () -> new ChannelSurvey(source, serial).fit());
    row("Local σ", () -> LocalSigma.map(new Patch(grid.box(), f), noise, serial));
    Map<String, Function<Box, Model>> methods = new LinkedHashMap<>();
    methods.put("TV", box -> Model.tv());
    methods.put("TVpwL", box -> Model.tvpwl(Fields.crop(gamma, grid.box(), box)));
    methods.put("TGV²", box -> Model.tgv(1.25));
    methods.forEach(
        (name, models) ->
            row(
                "Strength, " + name,
                () -> Strength.choose(source, grid.box(), noise, models, serial)));
  }

  private static void row(String name, Runnable work) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long[] nanoseconds = new long[RUNS];
    for (int i = 0; i < RUNS; i++) {
      long start = clock.getCurrentThreadCpuTime();
      work.run();
      nanoseconds[i] = clock.getCurrentThreadCpuTime() - start;
    }
    Arrays.sort(nanoseconds);
    NoiseBenchmark.row(name, () -> NoiseBenchmark.cell("%.1f", nanoseconds[RUNS / 2] / 1e6));
  }
}
