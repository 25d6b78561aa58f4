package tvpwl.engine;

import tvpwl.grid.Grid;
import tvpwl.noise.ChannelSurvey;
import tvpwl.noise.NoiseFit;

/** A channel's noise model, with the figures of its survey. The API shows it as a noise model. */
public final class MeasuredNoise {
  public final NoiseFit fit;

  /** The σ that the channel's own pixels show, whatever the model says. */
  final double blindSigma;

  /** Whether the blind model leaves a coarse grain that may be noise. */
  final boolean leavesGrain;

  /** The least and the greatest σ of some planes; none unless the noise varies by plane. */
  public final double[] planeSigmas;

  public final double filledShare;
  public final double outlierShare;

  /** For x and y, the standard deviation of clear stripes that lie side by side on it, or 0. */
  public final double[] stripes;

  MeasuredNoise(NoiseFit fit, ChannelSurvey survey) {
    this.fit = fit;
    leavesGrain = survey.leavesGrain();
    blindSigma = survey.fit().noise().sigma();
    planeSigmas = fit.variesByPlane() ? survey.planeSigmas() : new double[0];
    filledShare = survey.filledShare();
    outlierShare = survey.outlierShare();
    stripes = new double[] {survey.stripes(Grid.X), survey.stripes(Grid.Y)};
  }

  /** A model with no survey. */
  public MeasuredNoise(NoiseFit fit) {
    this.fit = fit;
    blindSigma = 0;
    leavesGrain = false;
    planeSigmas = new double[0];
    filledShare = 0;
    outlierShare = 0;
    stripes = new double[2];
  }
}
