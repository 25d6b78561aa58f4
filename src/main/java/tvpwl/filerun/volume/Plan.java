package tvpwl.filerun.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tvpwl.auto.noise.estimate.ChannelSurvey;

/** All that the parts of a volume share. It is stored as JSON, by the names of these fields. */
final class Plan {
  /** The version of this layout. */
  static final int FORMAT = 2;

  int format = FORMAT;

  /** Of the program. Only that version works on the plan. */
  String version = "";

  Request request = new Request();

  /** What output_type came to. */
  boolean asFloat;

  final List<Series> series = new ArrayList<>();

  /** What was asked for. Paths are absolute. */
  static final class Request {
    String command = "";
    String input = "";
    String partSize = "";
    final Map<String, String> options = new TreeMap<>();

    /** The fingerprint of the input, and of each file that an option names, by path. */
    final Map<String, String> stamps = new TreeMap<>();
  }

  /** One image of the input. */
  static final class Series {
    /** What axes came to. */
    String axes = "";

    /** Of a part, on x, y and z. */
    int[] sides = {};

    final List<Channel> channels = new ArrayList<>();
  }

  static final class Channel {
    /** The noise model and weight in use, in the form of the option tuning. */
    String tuning = "";

    /** The image's own noise model, which the result is checked against, in the same form. */
    String measured = "";

    /** Which values are masks and padding, among other things. */
    ChannelSurvey.Facts survey = new ChannelSurvey.Facts();

    /** The x and y, in turn, of the hot pixels that stay in place. */
    int[] fixedHotPixels = {};

    /** The {@link Checksum} of its {@link StripeFile}. */
    long stripes;
  }
}
