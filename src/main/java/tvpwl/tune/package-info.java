/** Internal. The map γ and the strength. */
package tvpwl.tune;
