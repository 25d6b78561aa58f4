/**
 * The SciJava Commands, which run in any {@link tvpwl.command.Host}: ImageJ, files or a script.
 *
 * <p>The public API is the concrete Commands' class names and their parameters, as {@code
 * CommandService} takes them. Every other type and method here is internal.
 */
package tvpwl.command;
