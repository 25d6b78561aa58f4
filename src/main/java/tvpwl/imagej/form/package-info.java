/** Internal. Takes a menu command's options from a dialog or a macro, and reports its failures. */
package tvpwl.imagej.form;
