/**
 * Shows what a run made in ImageJ: tables, plots, linked windows, or the changed input. Internal.
 */
package tvpwl.imagej.results;
