/** Reads and writes OME-XML. Internal. */
package tvpwl.io.ome;
