/**
 * The pilot of a movie: each frame is predicted from slower time scales, the rest is filtered
 * within the frame, and sudden changes are put back. Internal.
 */
package tvpwl.auto.pilot.movie;
