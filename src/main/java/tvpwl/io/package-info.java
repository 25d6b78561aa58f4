/**
 * What all file formats share: headers and metadata, pixel types, file names, and files that appear
 * whole or not at all. Internal.
 */
package tvpwl.io;
