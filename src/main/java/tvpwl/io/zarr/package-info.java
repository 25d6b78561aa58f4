/**
 * Zarr v2 and v3 in a local folder: groups, arrays, shards and codecs. The package knows nothing of
 * images, so that a library could take its place. Internal.
 */
package tvpwl.io.zarr;
