package tvpwl.io.tiff;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tvpwl.image.Quantity;
import tvpwl.io.Channel;
import tvpwl.io.DimensionOrder;
import tvpwl.io.FileMetadata;
import tvpwl.io.ImageFile;
import tvpwl.io.Plane;
import tvpwl.io.Position;
import tvpwl.io.tiff.container.Page;
import tvpwl.io.tiff.container.Pages;
import tvpwl.io.tiff.container.Tag;

/**
 * Sorts ScanImage's pages. From the fastest they run through the channels, the frames of one slice,
 * the slices with any flyback frames after them, and the volumes.
 */
final class ScanImage {
  private static final Pattern TIME =
      Pattern.compile(
          "(?:frameTimestamps_sec|Frame Timestamp\\(s\\)|triggerFrameStartTime) *= *(\\S+)");
  private static final Pattern FRAME =
      Pattern.compile("(?:frameNumbers|Frame Number|Frame Tag) *= *(\\d+)");
  private static final Pattern FRAME_OF_RUN = Pattern.compile("frameNumberAcquisition *= *(\\d+)");

  private final ScanImageHeader header;
  private final Pages pages;
  private final FileMetadata metadata;
  private final ImageFile file;
  private final int channels;

  ScanImage(ScanImageHeader header, Pages pages, FileMetadata metadata, ImageFile file) {
    this.header = header;
    this.pages = pages;
    this.metadata = metadata;
    this.file = file;
    channels = header.channels().size();
  }

  /** Pages after the last whole frame are left out. */
  Series sort(int[] stack) {
    int frames = stack.length / channels;
    if (frames == 0) {
      return new Series(new int[] {stack.length, 1, 1}, stack, metadata);
    }
    int[] whole = Arrays.copyOf(stack, frames * channels);
    Series series = header.slices() == 1 && header.flyback() == 0 ? movie(whole) : volumes(whole);
    Page format = pages.format(stack[0]);
    metadata.calibration.setMicrons(
        header.fieldSide(0) / format.width,
        header.fieldSide(1) / format.height,
        series.sizes[1] > 1 ? header.sliceStep() : Double.NaN);
    List<String> names = header.channelNames();
    for (double channel : header.channels()) {
      boolean named = channel >= 1 && channel <= names.size();
      metadata.acquisition.channels.add(Channel.named(named ? names.get((int) channel - 1) : ""));
    }
    for (int page : series.pages) {
      metadata.acquisition.planes.add(
          new Plane(Quantity.of(find(TIME, page), "s"), null, Position.UNKNOWN));
    }
    return series;
  }

  private Series movie(int[] stack) {
    metadata.calibration.setSeconds(header.framePeriod());
    return new Series(new int[] {channels, 1, stack.length / channels}, stack, metadata);
  }

  private Series volumes(int[] stack) {
    int frames = stack.length / channels;
    int repeats = header.repeats();
    int slices = header.slices();
    int flyback = header.flyback();
    long perVolume = (long) slices * repeats + flyback;
    double first = find(FRAME_OF_RUN, stack[0]);
    long before =
        (long) ((Double.isNaN(first) ? find(FRAME, stack[0]) : first) - 1) / header.averaged();
    boolean startsVolume = !header.isSplit() || before % perVolume == 0;
    if (startsVolume && frames < (long) slices * repeats && frames % repeats == 0) {
      file.notice("The file holds " + frames / repeats + " of ScanImage's " + slices + " slices.");
      return sorted(stack, repeats, frames / repeats);
    }
    if (!startsVolume || frames % perVolume != 0 || flyback % repeats != 0) {
      metadata.unsorted = true;
      file.notice(
          "The file's "
              + frames
              + " frames are no whole ScanImage volumes of "
              + slices
              + " slices, so they stay in their order, as frames. Their depths alternate; keep axes at xy.");
      return movie(stack);
    }
    metadata.flybackSlices = flyback / repeats;
    Series series = sorted(stack, repeats, slices + metadata.flybackSlices);
    if (frames == perVolume && repeats > 1) {
      metadata.calibration.setSeconds(header.framePeriod());
    } else if (repeats == 1 && header.isFast()) {
      double period = header.volumePeriod();
      metadata.calibration.setSeconds(
          period > 0 ? period : header.framePeriod() * (double) perVolume);
    }
    return series;
  }

  /** The frames of one slice, in one volume after the other, become time. */
  private Series sorted(int[] stack, int repeats, int slices) {
    int[] sizes = {channels, slices, stack.length / channels / slices};
    DimensionOrder imageJ = new DimensionOrder(DimensionOrder.IMAGEJ, sizes);
    int[] sorted = new int[stack.length];
    for (int i = 0; i < stack.length; i++) {
      int frame = i / channels;
      int time = frame / repeats / slices * repeats + frame % repeats;
      sorted[(int) imageJ.index(i % channels, frame / repeats % slices, time)] = stack[i];
    }
    return new Series(sizes, sorted, metadata);
  }

  /** NaN if the page's description does not have it. */
  private double find(Pattern figure, int page) {
    Matcher found = figure.matcher(pages.directory(page).text(Tag.DESCRIPTION));
    return found.find() ? FileMetadata.parse(found.group(1), Double.NaN) : Double.NaN;
  }
}
