/** Internal. The command line, which is in its own jar and not in the plugin's. */
package tvpwl.cli;
