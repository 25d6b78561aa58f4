/**
 * Zarr v2 and v3 in a local folder: groups, arrays, shards and codecs. It knows nothing of images,
 * so that a library could replace it. Internal.
 */
package tvpwl.io.zarr;
