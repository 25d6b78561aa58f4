/**
 * OME-Zarr 0.4 and 0.5 (NGFF) on top of {@link tvpwl.io.zarr}: images, plates, labels and pyramids.
 * Internal.
 */
package tvpwl.io.ngff;
