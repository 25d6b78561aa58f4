/**
 * The noise model: a variance at each intensity, and a correlation between pixels. The packages
 * below it estimate one. Internal.
 */
package tvpwl.auto.noise;
