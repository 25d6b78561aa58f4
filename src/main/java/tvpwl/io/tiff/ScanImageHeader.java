package tvpwl.io.tiff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tvpwl.io.FileMetadata;
import tvpwl.io.tiff.container.Directory;
import tvpwl.io.tiff.container.Tag;

/**
 * The settings that ScanImage writes as MATLAB assignments: versions 3 to 2015 into each page's
 * description, and later ones into the Software tag. Each figure lists its keys, the newest first.
 */
final class ScanImageHeader {
  /** A line of the settings, which are the same for all pages. */
  static final Pattern SETTING =
      Pattern.compile("(?m)^(?:state|SI|scanimage\\.SI\\w*)\\.([\\w.]+) ?= ?(.*)$");

  private static final Pattern NUMBER = Pattern.compile("-?\\d*\\.?\\d+(?:[eE][-+]?\\d+)?");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'");

  private final Map<String, String> values = new HashMap<>();

  ScanImageHeader(Directory directory) {
    Matcher line =
        SETTING.matcher(directory.text(Tag.SOFTWARE) + "\n" + directory.text(Tag.DESCRIPTION));
    while (line.find()) {
      values.put(line.group(1), line.group(2).trim());
    }
  }

  /** The numbers of the saved channels; none if this is no ScanImage file. */
  List<Double> channels() {
    List<Double> saved = numbers(text("hChannels.channelSave", "channelsSave"));
    for (int channel = 1; channel <= 4; channel++) {
      if (isOn(false, "acq.savingChannel" + channel)
          && isOn(true, "acq.acquiringChannel" + channel)) {
        saved.add((double) channel);
      }
    }
    return saved;
  }

  /** Of all channels, saved or not. */
  List<String> channelNames() {
    List<String> names = new ArrayList<>();
    for (Matcher name = QUOTED.matcher(text("hChannels.channelName")); name.find(); ) {
      names.add(name.group(1));
    }
    return names;
  }

  int slices() {
    return isOn(true, "hStackManager.enable")
        ? count(
            "hStackManager.actualNumSlices",
            "hStackManager.slicesPerAcq",
            "hStackManager.numSlices",
            "stackNumSlices",
            "acq.numberOfZSlices")
        : 1;
  }

  /** Whether the focus sweeps through the slices again and again. */
  boolean isFast() {
    String mode = text("hStackManager.stackMode");
    return mode.isEmpty() ? isOn(false, "hFastZ.enable", "fastZEnable") : mode.contains("fast");
  }

  /** How many scanned frames make one that is saved. */
  int averaged() {
    if (values.containsKey("acq.averaging")) {
      return isOn(false, "acq.averaging") ? count("acq.numAvgFramesSave", "acq.numberOfFrames") : 1;
    }
    return count(
        "hScan2D.logAverageFactor",
        "acqNumAveragedFramesSaved",
        "acqNumAveragedFrames",
        "acq.numAvgFramesSave");
  }

  /** How many frames are saved at a slice before the focus moves on. */
  int repeats() {
    // Before its stack manager could be switched off, a sweep took one frame whatever was set.
    boolean one = isFast() && text("hStackManager.enable", "hStackManager.stackMode").isEmpty();
    return one
        ? 1
        : Math.max(
            1,
            count("hStackManager.framesPerSlice", "acqNumFrames", "acq.numberOfFrames")
                / averaged());
  }

  /** How many frames follow each sweep while the focus returns. They are saved, too. */
  int flyback() {
    double extra =
        number("hStackManager.numFramesPerVolumeWithFlyback")
            - number("hStackManager.numFramesPerVolume");
    if (Double.isNaN(extra)
        && isFast()
        && isOn(true, "hFastZ.discardFlybackFrames", "fastZDiscardFlybackFrames")) {
      extra = number("hFastZ.numDiscardFlybackFrames", "fastZNumDiscardFrames");
    }
    return (int) Math.max(0, extra);
  }

  /** Whether a recording goes on in a new file after some frames. */
  boolean isSplit() {
    return number("hScan2D.logFramesPerFile", "loggingFramesPerFile") > 0;
  }

  /** The seconds from one saved frame to the next; NaN if unknown, as are the figures below. */
  double framePeriod() {
    double period = number("hRoiManager.scanFramePeriod", "scanFramePeriod");
    return averaged()
        * (period > 0
            ? period
            : 1 / number("hRoiManager.scanFrameRate", "scanFrameRate", "acq.frameRate"));
  }

  double volumePeriod() {
    return 1 / number("hRoiManager.scanVolumeRate");
  }

  /** In µm. */
  double sliceStep() {
    return text("hStackManager.stackDefinition").contains("arbitrary")
            || isOn(false, "hFastZ.useArbitraryZs")
        ? Double.NaN
        : Math.abs(
            number(
                "hStackManager.actualStackZStepSize",
                "hStackManager.stackZStepSize",
                "stackZStepSize",
                "acq.zStepSize"));
  }

  /** The field's top (0) or right (1) side in µm, from its four corners. */
  double fieldSide(int side) {
    List<Double> corners = numbers(text("hRoiManager.imagingFovUm"));
    int at = 2 * side;
    return corners.size() != 8 || isOn(false, "hRoiManager.mroiEnable")
        ? Double.NaN
        : Math.hypot(
            corners.get(at + 2) - corners.get(at), corners.get(at + 3) - corners.get(at + 1));
  }

  private String text(String... keys) {
    for (String key : keys) {
      String value = values.getOrDefault(key, "");
      if (!value.isEmpty() && !value.equals("[]")) {
        return value;
      }
    }
    return "";
  }

  private boolean isOn(boolean fallback, String... keys) {
    String value = text(keys);
    return value.isEmpty() ? fallback : value.matches("(?i)true|1");
  }

  private double number(String... keys) {
    return FileMetadata.parse(text(keys), Double.NaN);
  }

  /** At least 1, which also stands for "Inf". */
  private int count(String... keys) {
    return Math.max(1, (int) number(keys));
  }

  private static List<Double> numbers(String matrix) {
    List<Double> numbers = new ArrayList<>();
    for (Matcher number = NUMBER.matcher(matrix); number.find(); ) {
      numbers.add(Double.valueOf(number.group()));
    }
    return numbers;
  }
}
