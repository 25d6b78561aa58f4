/**
 * Takes an image through one run: settles each channel's noise, γ and weight, solves its blocks and
 * tiles, writes the outputs and reviews them. Start at {@link tvpwl.engine.Run}. Internal.
 */
package tvpwl.engine;
