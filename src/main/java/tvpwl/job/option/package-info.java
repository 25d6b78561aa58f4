/**
 * The options of every command. {@link tvpwl.job.option.Options} is their table, and the other
 * classes read what users type for them, strictly. Internal.
 */
package tvpwl.job.option;
