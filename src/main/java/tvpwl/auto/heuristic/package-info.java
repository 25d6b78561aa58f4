/**
 * The parts of an automatic choice that rest on evidence, and not on a derivation: fitted constants
 * and rules. A package lists its own in one class, and the scoreboard refits or switches them off.
 * Internal.
 */
package tvpwl.auto.heuristic;
