/** Draws a preview over an image's window, in pieces and in the window's own colours. Internal. */
package tvpwl.imagej.preview;
