/** A generated image for a first try, in ImageJ and on the command line. Internal. */
package tvpwl.sample;
