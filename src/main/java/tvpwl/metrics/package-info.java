/**
 * Scores an image against a reference, by PSNR and SSIM. {@link tvpwl.metrics.Metrics} is public
 * API, and the rest is internal.
 */
package tvpwl.metrics;
