/**
 * The TIFF and BigTIFF container: directories, tags, strips, tiles and compression. A <i>tile</i>
 * here is TIFF's own: a rectangle of a page that is stored by itself. The package knows nothing of
 * channels, slices or frames. Internal.
 */
package tvpwl.io.tiff.container;
