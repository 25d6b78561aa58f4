/**
 * TV, TVpwL and TGV² as the primal-dual iteration needs them, a row at a time: finite differences,
 * their adjoints, projections and step sizes, with the vectorised loops. Start at {@link
 * tvpwl.solver.regulariser.Regulariser}. Internal.
 */
package tvpwl.solver.regulariser;
