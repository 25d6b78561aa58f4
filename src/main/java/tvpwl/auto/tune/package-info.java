/**
 * Chooses how strongly to smooth: the weight α by Stein's risk estimate, its map for noise that
 * follows the signal, and the paper's map γ. Internal.
 *
 * <p>For SURE the model is solved on a sample of 50,000 to 250,000 pixels, once as it is and once
 * nudged by a fixed probe with the noise's variance and correlation. The difference tells how much
 * noise the result keeps. The search moves by factors of √2 and interpolates, so c changes smoothly
 * with the data. SURE takes γ as given, so for a γ that follows the noise it ends near its limit.
 */
package tvpwl.auto.tune;
