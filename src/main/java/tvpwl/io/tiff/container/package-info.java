/**
 * The TIFF and BigTIFF container: directories, tags, strips, tiles and compression. It knows
 * nothing of channels, slices or frames. Internal.
 */
package tvpwl.io.tiff.container;
