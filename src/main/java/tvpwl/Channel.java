package tvpwl;

import tvpwl.image.ChannelSource;

/** One channel of a run, with all that is settled for it. */
final class Channel {
  final Run run;
  final int index;
  final ChannelSource source;
  final Sink sink;
  final GammaMap gamma;
  final Tuning tuning;

  Channel(Run run, int index, ChannelSource source, Sink sink, GammaMap gamma, Tuning tuning) {
    this.run = run;
    this.index = index;
    this.source = source;
    this.sink = sink;
    this.gamma = gamma;
    this.tuning = tuning;
  }

  Channel withTuning(Tuning other) {
    return new Channel(run, index, source, sink, gamma, other);
  }

  /** α at the mean noise level; for the discrepancy fit, δ/√N. */
  double level() {
    Settings settings = run.settings;
    double factor = settings.fit() == Fit.DISCREPANCY ? 1 : tuning.weightPerSigma();
    return settings.weight().orElse(factor * settings.strength() * tuning.noise().sigma());
  }

  /** Whether α is a map. */
  boolean followsSignal() {
    return run.settings.choosesWeight() && tuning.noise().gain() > 0 && tuning.noise().sigma() > 0;
  }
}
