/** Internal. TIFF and BigTIFF, with what ImageJ and microscopes add to them. */
package tvpwl.io.tiff;
