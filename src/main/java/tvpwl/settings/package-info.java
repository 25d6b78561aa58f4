/** Checks the values of settings, and describes them for a paper. Internal. */
package tvpwl.settings;
