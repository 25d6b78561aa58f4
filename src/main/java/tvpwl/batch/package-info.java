/**
 * Denoises a folder tree, in a way that can be stopped, resumed and split into shards. Internal,
 * but for the Command {@link tvpwl.batch.BatchDenoise}.
 */
package tvpwl.batch;
