/**
 * The public API: an ImgLib2 image and immutable settings in, an image and a report out. Start at
 * {@link tvpwl.Denoiser}.
 *
 * <p>This package, {@code tvpwl.ops}, {@code tvpwl.metrics.Metrics} and the SciJava Commands are
 * kept compatible from release to release. Every other package is internal, and so is all that is
 * marked {@link tvpwl.Internal}.
 */
package tvpwl;
