/**
 * Carries out a plan: solves blocks and tiles within the memory and threads, writes the outputs,
 * and reviews them. Start at {@link tvpwl.engine.Run}. Internal.
 *
 * <p>With {@code fit=discrepancy} the tiles share one α, found by solving all a few times until
 * they meet the constraint together. With {@code gamma=over-tv} they share a coarse solution of the
 * whole block, which gives the flux across each border. The pilot's windows are aligned to the
 * block, so it needs nothing.
 *
 * <p>{@code Denoiser} makes a {@code Run}, which asks its {@code Setup} for the first two steps.
 * Each step is given what it needs, and knows neither of them.
 *
 * <p>{@code Layout} cuts each channel into blocks. Every step reads a {@code MaskedChannel}, in
 * which constant areas and hot pixels are missing.
 *
 * <p>{@code NoiseStep} and {@code Tuner} settle the noise, γ and weight from bounded samples, into
 * a {@code ChannelSetup}.
 *
 * <p>{@code Schedule} shares out memory and threads. {@code BlockSolve} finds a block's selected
 * regions, and tiles those that do not fit.
 *
 * <p>{@code TileSolve} reads a tile, gets its {@code Model} and α, and calls the {@code Solver}.
 * For the default along t, a {@code MovieSolve} makes the pilot in batches of frames, and runs one
 * for each frame.
 *
 * <p>{@code Sink} rounds, and writes each pixel of each output once. So a file serves as well as an
 * array.
 *
 * <p>{@code Review} checks what was removed against the noise model, and picks the verdict and the
 * notices.
 *
 * <p>A {@code Run} measures each channel once. So for {@code output_type=auto} a host calls {@code
 * needsFloat} and {@code denoise} on the same {@code Run}. {@code Denoiser} keeps nothing between
 * calls, as its user may edit the image.
 */
package tvpwl.engine;
