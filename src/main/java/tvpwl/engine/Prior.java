package tvpwl.engine;

import org.jspecify.annotations.Nullable;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Recycler;
import tvpwl.grid.Workers;
import tvpwl.solver.Centre;
import tvpwl.solver.Model;
import tvpwl.tune.Slope;

/** The regulariser on one box, with the γ that it shows to the user. */
final class Prior {
  final Model model;

  /** Read-only; 0 where the regulariser has no γ. */
  final Patch gamma;

  private final @Nullable Centre centre;

  private Prior(Model model, Patch gamma, @Nullable Centre centre) {
    this.model = model;
    this.gamma = gamma;
    this.centre = centre;
  }

  /** TV or TGV². */
  static Prior withoutGamma(Model model, Box box) {
    return new Prior(model, new Patch(box, Fields.uniform(Grid.of(box.sizes()), 0)), null);
  }

  static Prior tvpwl(Patch gamma) {
    return new Prior(Model.tvpwl(gamma.field), gamma, null);
  }

  /** The centred form, which takes over the pilot's field. */
  static Prior centred(Grid grid, Patch pilot, float kappa, Workers workers) {
    Centre centre = new Centre(grid, pilot.field, kappa, workers);
    return new Prior(Model.centred(centre), new Patch(pilot.box, centre.gamma), centre);
  }

  /** The jump part of a result on this box, max(|∇u − c| − γ, 0), where c is 0 or the centre. */
  Patch jumps(Grid grid, Patch result, Workers workers) {
    float[][] image = centre == null ? result.field : centre.subtractedFrom(result.field);
    return new Patch(result.box, Slope.excess(grid, image, gamma.field, workers));
  }

  /** Gives up the fields that are this prior's own. */
  void release(Recycler recycler) {
    if (centre != null) {
      centre.release(recycler);
    }
  }
}
