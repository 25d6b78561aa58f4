package tvpwl;

import java.util.List;

/** One call of the API on one image. */
final class Run {
  private final String what;

  Run(Settings settings, Input input, Monitor monitor) {
    what = settings.method() + " " + input + " " + monitor;
  }

  Report fill(Outputs outputs) {
    throw new UnsupportedOperationException(what + outputs);
  }

  List<NoiseModel> noiseModels() {
    throw new UnsupportedOperationException(what);
  }

  List<Tuning> tunings() {
    throw new UnsupportedOperationException(what);
  }
}
