/**
 * Decides what to solve: an image's axes and blocks, and for each channel its mask, noise, γ,
 * weight and need of memory. Start at {@link tvpwl.plan.Planner}. Internal.
 */
package tvpwl.plan;
