/**
 * Holds pixels as rows of floats on the axes x, y, z and t, with vectorised arithmetic on rows and
 * the threads that share them out. Start at {@link tvpwl.image.grid.Grid}. Internal.
 *
 * <p>Rows. Fiji does not enable the Vector API, so every kernel is a short loop that HotSpot
 * vectorises by itself. {@code Rows} gives the rules. The solver's loops, and those with many
 * callers, are enum constants ({@code Kernel}, {@code Loop}, {@code Sums}), so that each is
 * compiled once and never inlined.
 *
 * <p>Wavefronts. {@code Sweep} runs many iterations on a few rows while they are in the cache. Sums
 * are added in row order, so the thread count never changes a bit.
 *
 * <p>No garbage. {@code Recycler} hands a block's fields on to the next block. On the command line,
 * {@code HeapWatch} keeps the rest from spreading.
 *
 * <p>Start-up. A short run is mostly class loading and compiling, so its path prefers loops to
 * streams.
 */
package tvpwl.image.grid;
