package tvpwl.imagej.form;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** What a dialog shows in place of a macro's values. */
final class ChoiceWords {
  private static final Map<String, String> WORDS =
      Arrays.stream(
              new String[][] {
                {"axes=auto", "Automatic: z if the slices are alike"},
                {"axes=xy", "Each plane by itself (xy)"},
                {"axes=xyz", "Across slices (xyz)"},
                {"axes=xyt", "Across time (xyt)"},
                {"axes=xyzt", "Across slices and time (xyzt)"},
                {"planes=unknown", "Slices or time points? Please choose"},
                {"planes=slices", "Slices (z)"},
                {"planes=frames", "Time points (t)"},
                {"hot_pixels=keep", "Leave as they are"},
                {"hot_pixels=remove", "Fill in"},
                {"stripes=none", "Leave as they are"},
                {"stripes=columns", "Remove from columns"},
                {"stripes=rows", "Remove from rows"},
                {"stripes=both", "Remove from columns and rows"},
                {"roi=selection", "The selection, if there is one"},
                {"roi=manager", "The ROI Manager's ROIs"},
                {"roi=none", "The whole image"},
                {"fit=auto", "Automatic weight"},
                {"fit=discrepancy", "Discrepancy constraint"},
                {"differences=central", "Central"},
                {"differences=forward", "Forward"},
                {"output_type=same", "As the input"},
                {"output_type=float", "32-bit float"},
                {"output_type=auto", "As the input, or float if very dim"},
                {"compression=none", "None"},
                {"compression=deflate", "Deflate (lossless)"},
                {"output_format=same", "As the input"},
                {"output_format=tiff", "TIFF"},
                {"output_format=zarr", "OME-Zarr"},
                {"zarr_version=auto", "As the input, or 0.4"},
                {"method=tvpwl", "TVpwL"},
                {"method=tv", "TV"},
                {"method=tgv", "TGV²"},
                {"method=auto", "Automatic: from a Fourier filter"},
                {"method=over-tv", "The paper's: from over-smoothed TV"},
                {"method=gradient", "The slope of a clean image"},
              })
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

  private ChoiceWords() {}

  /** A value without words stands for itself. */
  static String of(String key, String value) {
    return WORDS.getOrDefault(key + "=" + value, value);
  }
}
