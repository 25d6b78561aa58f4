/**
 * Internal. The menu commands: runs a Command on ImageJ's current image, and shows what it made.
 */
package tvpwl.imagej;
