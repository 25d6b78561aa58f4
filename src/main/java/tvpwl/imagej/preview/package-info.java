/** Internal. Draws a preview over an image's window, without touching its pixels. */
package tvpwl.imagej.preview;
