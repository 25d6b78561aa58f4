/** ImageJ's images and ROIs as the API takes them. It needs no display. Internal. */
package tvpwl.io.imageplus;
