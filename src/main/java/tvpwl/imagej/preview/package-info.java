/** Draws a preview over an image's window, in tiles and in the window's own colours. Internal. */
package tvpwl.imagej.preview;
