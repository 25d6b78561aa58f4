/**
 * Denoises one image in parts that separate processes share: a plan, the work, and the finish.
 * Internal.
 */
package tvpwl.filerun.volume;
