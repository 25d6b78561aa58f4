/**
 * What a run tells its user. {@link tvpwl.wording.Notices} words every notice of the engine, and a
 * host reads a {@link tvpwl.wording.Notice} by its kind and options, never by its English.
 * Internal.
 *
 * <p>To add a notice, give it a method in {@code Notices}, and call that from {@code Review}.
 */
package tvpwl.wording;
