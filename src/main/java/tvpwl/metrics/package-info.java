/** Image quality. {@link tvpwl.metrics.Metrics} is public API; the rest is internal. */
package tvpwl.metrics;
