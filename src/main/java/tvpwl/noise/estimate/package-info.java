/**
 * Estimates a channel's noise model from a sample of its own pixels. {@link
 * tvpwl.noise.estimate.ChannelSurvey} is the way in, and docs/noise.md has the method. Internal.
 */
package tvpwl.noise.estimate;
