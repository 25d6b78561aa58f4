/**
 * Reads and writes images in rectangles of their planes, whether they are files or ImgLib2 views,
 * and cuts blocks into regions and tiles. Start at {@link tvpwl.image.Raster}. Internal.
 */
package tvpwl.image;
