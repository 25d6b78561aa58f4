/**
 * Runs a job on one file, starting at {@link tvpwl.filerun.FileJob}. Every host writes its files
 * through {@link tvpwl.filerun.ResultFiles}. Internal.
 */
package tvpwl.filerun;
