/**
 * The SciJava Commands for scripts: thin shells that run a {@link tvpwl.job.Job} on ImgLib2 images.
 *
 * <p>The public API is the concrete Commands' class names and their parameters, as {@code
 * CommandService} takes them. Every other type and method here is internal.
 */
package tvpwl.command;
