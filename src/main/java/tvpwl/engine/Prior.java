package tvpwl.engine;

import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Workers;
import tvpwl.solver.Model;
import tvpwl.tune.Slope;

/** The regulariser on one box, with the γ that it shows to the user. */
final class Prior {
  final Model model;

  /** Read-only; 0 where the regulariser has no γ. */
  final Patch gamma;

  private Prior(Model model, Patch gamma) {
    this.model = model;
    this.gamma = gamma;
  }

  /** TV or TGV². */
  static Prior withoutGamma(Model model, Box box) {
    return new Prior(model, new Patch(box, Fields.uniform(Grid.of(box.sizes()), 0)));
  }

  static Prior tvpwl(Patch gamma) {
    return new Prior(Model.tvpwl(gamma.field), gamma);
  }

  /** The jump part of a result on this box, max(|∇u| − γ, 0). */
  Patch jumps(Grid grid, Patch result, Workers workers) {
    return new Patch(result.box, Slope.excess(grid, result.field, gamma.field, workers));
  }
}
