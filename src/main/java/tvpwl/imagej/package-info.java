/**
 * The menu commands of ImageJ. {@link tvpwl.imagej.MenuEntry} gets the options from a dialog or a
 * macro, runs a job or its preview on the current image, and opens the results. Internal.
 */
package tvpwl.imagej;
