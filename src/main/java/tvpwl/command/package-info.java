/**
 * The SciJava Commands, which declare each option once for dialog, macro and command line.
 *
 * <p>The public API is the concrete Commands' class names and their parameters, as {@code
 * CommandService} takes them. Every other type and method here is internal.
 */
package tvpwl.command;
