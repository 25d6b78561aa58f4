/** Internal. What is estimated from the data: noise model, pilot, γ and strength. */
package tvpwl.estimate;
