/**
 * Holds pixels as rows of floats on the axes x, y, z and t, with vectorised arithmetic on rows and
 * the threads that share them out. Start at {@link tvpwl.grid.Grid}. Internal.
 */
package tvpwl.grid;
