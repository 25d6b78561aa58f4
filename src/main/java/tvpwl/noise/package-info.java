/** Internal. The noise model, and what is not noise. */
package tvpwl.noise;
