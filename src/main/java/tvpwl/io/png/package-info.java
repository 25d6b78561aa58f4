/** Reads and writes PNG, a whole image at a time. Internal. */
package tvpwl.io.png;
