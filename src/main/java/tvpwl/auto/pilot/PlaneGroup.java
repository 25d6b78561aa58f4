package tvpwl.auto.pilot;

import tvpwl.auto.pilot.fourier.Windows;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;

/** The planes of a panel that are transformed together, on the support of its windows. */
final class PlaneGroup {
  final PilotPass pass;
  final Windows windows;
  final int planes;
  private final int firstSlice;
  private final int firstFrame;

  PlaneGroup(PilotPass pass, Windows windows, int firstSlice, int firstFrame) {
    this.pass = pass;
    this.windows = windows;
    this.firstSlice = firstSlice;
    this.firstFrame = firstFrame;
    planes = pass.planes();
  }

  int slice(int plane) {
    return firstSlice + plane % pass.alongZ.length;
  }

  int frame(int plane) {
    return firstFrame + plane / pass.alongZ.length;
  }

  /** The number of rows in a plane. */
  int height() {
    return windows.support.size(Grid.Y);
  }

  int width() {
    return windows.support.size(Grid.X);
  }

  /** This group's share in one of its planes, or 0 if the plane is not in the panel. */
  float share(int plane, Box panel) {
    int z = slice(plane);
    int t = frame(plane);
    return panel.contains(panel.with(Grid.Z, z, 1).with(Grid.T, t, 1))
        ? (float) (pass.alongZ.share(firstSlice, z) * pass.alongT.share(firstFrame, t))
        : 0;
  }

  void copyRow(float[] out, Patch patch, int plane, int y) {
    windows.copyRow(out, patch, pass.block, y, slice(plane), frame(plane));
  }

  /** Whether all planes have the same pixels in a window. */
  boolean isCopied(Patch patch, int row, int column) {
    for (int i = 0; i < windows.side; i++) {
      int y = Windows.mirror(windows.start(Grid.Y, row) + i, pass.block.size(Grid.Y));
      float[] first = patch.row(y, firstSlice, firstFrame);
      for (int j = 0; j < windows.side; j++) {
        int x = Windows.mirror(windows.start(Grid.X, column) + j, pass.block.size(Grid.X));
        int at = x - patch.box.min(Grid.X);
        for (int plane = 1; plane < planes; plane++) {
          if (patch.row(y, slice(plane), frame(plane))[at] != first[at]) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
