/**
 * Estimates a channel's noise model from a sample of its own pixels. {@link
 * tvpwl.auto.noise.estimate.ChannelSurvey} is the way in. Internal.
 *
 * <p>The model comes from a sample of up to 2¹⁹ pixels, in 32 patches spread over the planes,
 * without what is not data. Both of its parts are measured on the cosine (DCT) coefficients of the
 * flattest blocks. In this package a <i>block</i> is always such a DCT block of a few pixels, and
 * never the block that the solver works on. One half of a block's coefficients decides whether it
 * is flat, and the other half is measured, so the choice adds no bias.
 *
 * <p>The variance ({@code VarianceBins}, {@code BinMeter}, {@code VarianceFit}). Blocks of 8×8
 * pixels, or smaller ones between masks, are sorted into bins by their mean. A bin's variance is
 * the power of its flattest blocks at the highest frequencies, where a specimen shows least. It is
 * less certain where those blocks still hold texture, and only an upper bound where they hold
 * edges. A robust regression puts the line through the bins. The gain stays 0 unless the bins prove
 * it, and the model bends to a bin that clearly leaves the line.
 *
 * <p>The spectrum ({@code FlatBlocks}, {@code SpectrumFit}), whose Fourier transform is the
 * correlation. Let F(u, v) be the power in the flattest blocks of 16×16 pixels. A lens passes next
 * to nothing in the top quarter of the frequencies along either axis, so there F is noise.
 * Detectors and resampling mostly filter along x and along y in turn, so those frequencies give the
 * noise's whole spectrum:
 *
 * <p>N(u, v) = F(u, top) · F(top, v) / F(top, top)
 *
 * <p>If they are level, the noise is white. What F has beyond N is specimen, unless the image shows
 * another filter: by a notch in F, by top frequencies that hold only rounding, or by a plateau at
 * the lowest ones. Then that power is noise too, as far as it is even from block to block.
 *
 * <p>The variance is first fitted for white noise. If the spectrum then proves not to be white, the
 * two are refitted in turn, twice. The gain, the bend and the correlation fade in with their
 * evidence, so they change smoothly with the data. An image of flat areas and lines has no noise,
 * and comes back unchanged.
 *
 * <p>{@code NoiseHeuristics} lists the rules and fitted constants.
 */
package tvpwl.auto.noise.estimate;
