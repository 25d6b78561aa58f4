/**
 * The one way to run the product: {@code new Job(kind, values).run(host)}. Start at {@link
 * tvpwl.job.Job}. Internal.
 *
 * <p>A {@link tvpwl.job.Host} supplies the image, and creates the images that the job fills. The
 * job turns the option values into settings, runs the engine, and gives an {@link
 * tvpwl.job.Outcome}: the reports, figures, notices and lines for the Info, which the host shows or
 * stores.
 */
package tvpwl.job;
