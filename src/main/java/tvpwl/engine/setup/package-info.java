/**
 * Decides what to solve: an image's axes and blocks, and for each channel its mask, noise, γ,
 * weight and need of memory. Start at {@link tvpwl.engine.setup.Setup}. Internal.
 */
package tvpwl.engine.setup;
