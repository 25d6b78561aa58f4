/**
 * Chooses how strongly to smooth: the weight α by Stein's risk estimate, its map for noise that
 * follows the signal, and the paper's map γ. Internal.
 */
package tvpwl.tune;
