/**
 * Internal, but for the Command {@link tvpwl.batch.BatchDenoise}. Runs Commands from file to file:
 * on one file, or on a folder tree in a way that can be stopped, resumed and shared out.
 */
package tvpwl.batch;
