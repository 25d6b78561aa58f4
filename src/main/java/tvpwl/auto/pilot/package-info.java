/**
 * The first estimate of the clean image, by Wiener filters in overlapping windows. Start at {@link
 * tvpwl.auto.pilot.Pilot}; {@code PilotHeuristics} has its rules and fitted constants. Internal.
 */
package tvpwl.auto.pilot;
