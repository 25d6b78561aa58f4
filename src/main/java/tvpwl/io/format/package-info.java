/** Internal. The way in: it chooses the reader or writer for a file. */
package tvpwl.io.format;
