/** Chooses the reader or writer for a file. Other packages open and create files here. Internal. */
package tvpwl.io.format;
