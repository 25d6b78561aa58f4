package tvpwl.imagej.form;

import ij.IJ;
import tvpwl.Monitor;

/** Internal. Shows a run in ImageJ's progress bar, and cancels it on Esc. */
public class ProgressBar implements Monitor {
  @Override
  public void progress(double fraction) {
    IJ.showProgress(fraction);
  }

  @Override
  public boolean isCancelled() {
    return IJ.escapePressed();
  }
}
