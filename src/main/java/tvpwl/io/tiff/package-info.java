/**
 * Reads and writes TIFF files as images: how ImageJ, OME and microscope software arrange the pages
 * and describe them. Internal.
 */
package tvpwl.io.tiff;
