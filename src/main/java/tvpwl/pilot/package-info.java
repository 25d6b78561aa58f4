/** Internal. The first estimate of the clean image. */
package tvpwl.pilot;
