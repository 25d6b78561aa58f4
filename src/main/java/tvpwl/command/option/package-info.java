/** Internal. An option's description, and the strict reading of what users type for it. */
package tvpwl.command.option;
