package tvpwl.job;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.wording.Notice;

/**
 * Internal. What a host knows of its image beside the pixels. A {@link Job} acts on it, and tells
 * the user.
 */
public final class InputFacts {
  /** How many of the image's channels are one channel to the user, as lifetime bins are. */
  public int stepsPerChannel = 1;

  /** Whether nothing says if the slices are slices, or the frames of a movie. */
  public boolean planesInDoubt;

  /** Whether the planes could not be sorted, so that neighbours may be of different channels. */
  public boolean unsorted;

  /** Whether a function turns the stored values into calibrated ones. */
  public boolean hasValueCalibration;

  /** The words for the slice spacing that the host had to assume, if the image gives none. */
  public @Nullable String assumedSliceSpacing;

  /** The names of the input's pixel type, and of the type that a result of "the same" type gets. */
  public String storedType = "";

  public String writtenType = "";

  /** How the host understood the image or its selection. */
  public final List<Notice> notices = new ArrayList<>();
}
