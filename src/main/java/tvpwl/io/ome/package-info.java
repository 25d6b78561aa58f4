/** Internal. OME-XML, which describes the pages of a TIFF file. */
package tvpwl.io.ome;
