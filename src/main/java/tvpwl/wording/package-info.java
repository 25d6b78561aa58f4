/**
 * What the user reads: notices, the errors for values out of range, the methods sentence and the
 * form of the Info's lines. Internal.
 *
 * <p>{@link tvpwl.wording.Notices} words the notices. A host reads a {@link tvpwl.wording.Notice}
 * by its kind and options, never by its English. A new notice about the result is given in the
 * engine's {@code Review}, and one about the input or the options in the job's {@code
 * InputNotices}.
 */
package tvpwl.wording;
