/**
 * Minimises a model on one block in memory, by the primal-dual hybrid gradient method (PDHG), with
 * its warm starts and stop rule. Start at {@link tvpwl.solver.Solver}. Internal.
 */
package tvpwl.solver;
