/** Reads vendor formats through Bio-Formats, where ImageJ has it. Internal. */
package tvpwl.io.bioformats;
