/**
 * Gets a command's options from a dialog or a macro, and records, remembers and explains them.
 * Internal.
 */
package tvpwl.imagej.form;
