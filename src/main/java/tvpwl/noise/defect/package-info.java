/** Finds what is neither specimen nor noise: constant areas, hot pixels and stripes. Internal. */
package tvpwl.noise.defect;
