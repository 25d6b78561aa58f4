/**
 * Internal. Image files as rasters: read in rectangles, and written whole or not at all.
 *
 * <p>Common TIFF files are read and written without AWT and without holding a plane in memory.
 */
package tvpwl.io;
