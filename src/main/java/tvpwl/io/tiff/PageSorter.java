package tvpwl.io.tiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tvpwl.image.Quantity;
import tvpwl.io.DimensionOrder;
import tvpwl.io.FileMetadata;
import tvpwl.io.ImageFile;
import tvpwl.io.tiff.container.Pages;

/** Sorts pages by what each says of itself, where the file has no description of the whole. */
final class PageSorter {
  /** Frames have an interval if each differs from their mean by less than this share of it. */
  private static final double TIME_JITTER = 0.05;

  /** The pages of one stage position, in the file's order. */
  private final List<PageMetadata> tagged;

  private final List<List<PageMetadata>> channels;
  private final double start;
  private final FileMetadata common;
  private final ImageFile file;
  private boolean guessed;

  private PageSorter(List<PageMetadata> tagged, double start, FileMetadata common, ImageFile file) {
    this.tagged = tagged;
    // Micro-Manager counts from the start of the run, and MetaSeries gives the time of day.
    this.start = tagged.get(0).date.isEmpty() ? 0 : start;
    this.common = common;
    this.file = file;
    Map<String, List<PageMetadata>> byChannel = new LinkedHashMap<>();
    tagged.forEach(
        page -> byChannel.computeIfAbsent(page.channelKey, key -> new ArrayList<>()).add(page));
    channels = new ArrayList<>(byChannel.values());
  }

  /** A series for each stage position, or for each regular piece of it. */
  static List<Series> sort(Pages pages, int[] stack, FileMetadata metadata, ImageFile file) {
    Map<String, List<PageMetadata>> positions = new LinkedHashMap<>();
    double start = Double.POSITIVE_INFINITY;
    for (int page : stack) {
      PageMetadata tagged = new PageMetadata(page, pages.directory(page));
      positions.computeIfAbsent(tagged.position, name -> new ArrayList<>()).add(tagged);
      start = tagged.seconds < start ? tagged.seconds : start;
    }
    List<Series> all = new ArrayList<>();
    for (List<PageMetadata> position : positions.values()) {
      all.addAll(new PageSorter(position, start, metadata, file).pieces());
    }
    return all;
  }

  private List<Series> pieces() {
    List<Series> pieces = new ArrayList<>();
    if (!numberPages()) {
      pieces.add(unsorted("The file's channels differ in their numbers of planes"));
      return pieces;
    }
    int slices = 1 + tagged.stream().mapToInt(page -> page.slice).max().orElse(0);
    int frames = 1 + tagged.stream().mapToInt(page -> page.frame).max().orElse(0);
    DimensionOrder order =
        new DimensionOrder(DimensionOrder.IMAGEJ, channels.size(), slices, frames);
    Map<Long, PageMetadata> places = new TreeMap<>();
    for (int channel = 0; channel < channels.size(); channel++) {
      for (PageMetadata page : channels.get(channel)) {
        places.put(order.index(channel, page.slice, page.frame), page);
      }
    }
    if (places.size() < tagged.size() || order.planes() > Long.MAX_VALUE / 2.0) {
      pieces.add(unsorted("The indices of the file's pages contradict each other"));
      return pieces;
    }
    for (int[][] box : order.boxes(places.keySet())) {
      Series piece =
          series(
              box,
              Arrays.stream(order.indices(box)).mapToObj(places::get).collect(Collectors.toList()));
      if (!pieces.isEmpty()) {
        nameRest(piece, box);
      }
      pieces.add(piece);
    }
    return pieces;
  }

  /** Gives each page the slice and the frame that it lacks. False if that cannot be done. */
  private boolean numberPages() {
    boolean hasSlices = tagged.stream().allMatch(page -> page.slice >= 0);
    boolean hasFrames = tagged.stream().allMatch(page -> page.frame >= 0);
    FocusRuns runs = new FocusRuns(channels.get(0));
    for (List<PageMetadata> channel : channels) {
      Map<Integer, Integer> seen = new HashMap<>();
      for (int i = 0; i < channel.size(); i++) {
        PageMetadata page = channel.get(i);
        if (!hasSlices) {
          page.slice = hasFrames ? seen.merge(page.frame, 1, Integer::sum) - 1 : i % runs.slices;
        }
        if (!hasFrames) {
          page.frame = seen.merge(page.slice, 1, Integer::sum) - 1;
        }
      }
    }
    guessed = !hasSlices && !hasFrames && !runs.sure;
    return hasFrames
        || channels.stream().allMatch(one -> one.size() == channels.get(0).size())
        || stopsEarly(hasSlices ? 0 : runs.slices);
  }

  /**
   * Whether the channels differ only because the run was stopped, and not because one skips frames
   * or takes a single slice. The slices are those of a volume, or 0 where the pages have indices.
   */
  private boolean stopsEarly(int slices) {
    int last = tagged.get(tagged.size() - 1).frame;
    return IntStream.range(1, tagged.size())
            .allMatch(i -> tagged.get(i).frame >= tagged.get(i - 1).frame)
        && channels.stream().allMatch(channel -> channel.size() >= (long) last * slices)
        && (last > 0 || slices == 0);
  }

  private Series unsorted(String reason) {
    return Series.unsorted(numbers(tagged), describe(tagged, Double.NaN), file, reason);
  }

  /** The pages are those of a box of channels, slices and frames, in ImageJ's order. */
  private Series series(int[][] box, List<PageMetadata> pages) {
    int[] sizes = {box[0].length, box[1].length, box[2].length};
    double depth =
        step(
            pages,
            sizes[1],
            sizes[0],
            page -> Quantity.microns(page.place.z),
            FocusRuns.STEP_JITTER);
    FileMetadata metadata = describe(pages, Math.rint(Math.abs(depth) * 1e9) / 1e9);
    double interval = step(pages, sizes[2], sizes[0] * sizes[1], page -> page.seconds, TIME_JITTER);
    metadata.calibration.setSeconds(Math.rint(interval * 1e6) / 1e6);
    pages.subList(0, sizes[0]).forEach(page -> metadata.acquisition.channels.add(page.channel));
    if (guessed) {
      metadata.unsorted = true;
      file.notice(
          "The pages' focus and times do not tell slices from frames, so "
              + extent(sizes)
              + " is a guess. Check it before you smooth along z or t; automatic axes keep to xy.");
    }
    return new Series(sizes, numbers(pages), metadata);
  }

  private void nameRest(Series piece, int[][] box) {
    String position = tagged.get(0).position;
    String name =
        "Rest from frame "
            + (box[2][0] + 1)
            + (position.isEmpty() ? "" : " at position " + position);
    piece.metadata.acquisition.name = name;
    file.notice(
        "The file's planes form no whole stack, as when a run is stopped or a channel skips planes. "
            + extent(piece.sizes)
            + " became a series of its own, named \""
            + name
            + "\".");
  }

  private static String extent(int[] sizes) {
    return sizes[1]
        + (sizes[1] == 1 ? " slice" : " slices")
        + " by "
        + sizes[2]
        + (sizes[2] == 1 ? " frame" : " frames");
  }

  private FileMetadata describe(List<PageMetadata> pages, double sliceStep) {
    FileMetadata metadata = common.copy();
    PageMetadata first = tagged.get(0);
    metadata.calibration.setMicrons(first.pixelWidth, first.pixelHeight, sliceStep);
    metadata.acquisition.date = first.date;
    if (!first.position.isEmpty()) {
      metadata.acquisition.name = first.position;
    }
    pages.forEach(page -> metadata.acquisition.planes.add(page.plane(start)));
    return metadata;
  }

  private static int[] numbers(List<PageMetadata> pages) {
    return pages.stream().mapToInt(page -> page.page).toArray();
  }

  /** A figure's mean step over some pages that lie a stride apart; NaN unless it is even. */
  private static double step(
      List<PageMetadata> pages,
      int count,
      int stride,
      ToDoubleFunction<PageMetadata> figure,
      double jitter) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> figure.applyAsDouble(pages.get(i * stride)));
    double mean = (values[count - 1] - values[0]) / (count - 1);
    boolean even =
        IntStream.range(1, count)
            .allMatch(i -> Math.abs((values[i] - values[i - 1]) / mean - 1) < jitter);
    return even ? mean : Double.NaN;
  }
}
