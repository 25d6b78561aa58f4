/**
 * Minimises a model on one block in memory, by the primal-dual hybrid gradient method (PDHG), with
 * its warm starts and stop rule. Start at {@link tvpwl.solver.Solver}. Internal.
 *
 * <p>Steps: Accelerated: τ shrinks by 1/√(1 + g·μ·τ), with μ the fidelity's strong convexity. Each
 * variable moves 1.5 to 1.9 times its step (over-relaxation). TGV²'s τ levels off, and its slopes
 * have steps of their own.
 *
 * <p>Start: u = f. A TV with α ≥ 3σ, such as over-TV, starts from its solution on a coarser grid.
 * The centred form starts at the pilot, with a dual from a coarser grid.
 *
 * <p>The centred form first takes 12 small steps. If they move it by less than the tolerance it
 * stops, as it does on most captures. A near miss gets a second such trial. Otherwise it goes on
 * under the stop rule.
 *
 * <p>The paper's residual is {@code (‖(u_old − u)/τ − Kᵀ(p_old − p)‖₁ + ‖(p_old − p)/s − K(u_old −
 * ū_old)‖₁) / N}, in the image's units. It depends on the intensity scale and the step sizes, so it
 * is reported and plotted, and never stops a run. For a block of over 131,072 pixels it is taken
 * from a sample of rows.
 */
package tvpwl.solver;
