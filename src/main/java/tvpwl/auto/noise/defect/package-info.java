/**
 * Finds what is neither specimen nor noise: constant areas, hot pixels and stripes. Internal.
 *
 * <p>A hot or dead pixel's height is its distance from the background, the median of the eight
 * pixels two steps away. All of this must hold:
 *
 * <p>The height is at least 11 standard deviations of the noise, or of rounding (0.29 grey levels)
 * if that is more, and 8 of the texture around it.
 *
 * <p>Along x or y its two neighbours have less of that height than a point-spread function gives
 * them: under 12 %, and under 27 % by 2.6 standard deviations. A Gaussian spot of σ = 0.5 pixels
 * gives them 14 %, and one of 0.7 pixels 36 %.
 *
 * <p>It is not on a line, an edge or the flank of a spot.
 *
 * <p>The search is repeated twice beside those that it found, which takes small clusters apart. A
 * stack is also searched in the median of up to seven planes, which shows those that stay in place
 * at about half the height.
 *
 * <p>{@code DefectHeuristics} lists the rules and fitted constants.
 */
package tvpwl.auto.noise.defect;
