/**
 * Denoises one image: solves blocks and tiles within the memory and threads, writes the outputs,
 * and reviews the result. Start at {@link tvpwl.engine.Run}. Internal.
 *
 * <ol>
 *   <li>{@code Setup} cuts each channel into blocks, and settles the channel's noise, γ and weight
 *       from bounded samples. Every step reads a {@code MaskedChannel}, in which constant areas and
 *       hot pixels are missing.
 *   <li>{@code Schedule} shares out memory and threads among the blocks.
 *   <li>{@code BlockSolve} finds what is selected in a block, and cuts that into tiles if it does
 *       not fit in memory.
 *   <li>{@code TileSolve} reads a tile, gets its {@code Model} and α, and calls the {@code Solver}.
 *       For the default along t, {@code MovieSolve} makes the pilot a few frames at a time, and
 *       runs a {@code TileSolve} for each frame.
 *   <li>{@code Sink} rounds, and writes each pixel of each output once. So a file serves as well as
 *       an array.
 *   <li>{@code Review} checks what was removed against the noise model, and picks the verdict and
 *       the notices.
 * </ol>
 *
 * <p>With {@code fit=discrepancy} the tiles share one α, found by solving all a few times until
 * they meet the constraint together. With {@code gamma=over-tv} they share a coarse solution of the
 * whole block, which gives the flux across each border. The pilot's windows are aligned to the
 * block, so tiles need to share nothing for the pilot.
 */
package tvpwl.engine;
