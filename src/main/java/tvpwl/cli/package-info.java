/**
 * The command line: verbs, flags, help and exit statuses. It is in its own jar, and not in the
 * plugin's. Internal.
 */
package tvpwl.cli;
