package tvpwl.io.tiff;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tvpwl.image.Quantity;
import tvpwl.io.FileMetadata;
import tvpwl.io.ImageFile;
import tvpwl.io.tiff.container.Pages;

/** Sorts pages by what each says of itself, where the file has no description of the whole. */
final class PageSorter {
  /** A focus drive's steps differ from their mean by less than this share of it. */
  private static final double STEP_JITTER = 0.25;

  private PageSorter() {}

  /** A series for each stage position, each with a copy of the metadata. */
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
      // Micro-Manager counts from the start of the run, and MetaSeries gives the time of day.
      all.add(series(position, position.get(0).date.isEmpty() ? 0 : start, metadata.copy(), file));
    }
    return all;
  }

  private static Series series(
      List<PageMetadata> tagged, double start, FileMetadata metadata, ImageFile file) {
    PageMetadata first = tagged.get(0);
    Map<String, List<PageMetadata>> byChannel = new LinkedHashMap<>();
    tagged.forEach(
        page -> byChannel.computeIfAbsent(page.channelKey, key -> new ArrayList<>()).add(page));
    List<List<PageMetadata>> channels = new ArrayList<>(byChannel.values());
    int count = channels.get(0).size();
    List<PageMetadata> sorted = tagged;
    int slices = slices(channels.get(0));
    boolean regular = channels.stream().allMatch(channel -> channel.size() == count);
    if (regular) {
      sorted = new ArrayList<>();
      for (int i = 0; i < tagged.size(); i++) {
        sorted.add(channels.get(i % channels.size()).get(i / channels.size()));
      }
      channels.forEach(channel -> metadata.acquisition.channels.add(channel.get(0).channel));
    }
    metadata.calibration.setMicrons(
        first.pixelWidth,
        first.pixelHeight,
        regular ? step(channels.get(0).subList(0, slices)) : Double.NaN);
    metadata.acquisition.date = first.date;
    if (!first.position.isEmpty()) {
      metadata.acquisition.name = first.position;
    }
    for (PageMetadata page : sorted) {
      metadata.acquisition.planes.add(page.plane(start));
    }
    int[] pages = sorted.stream().mapToInt(page -> page.page).toArray();
    return regular
        ? new Series(new int[] {channels.size(), slices, count / slices}, pages, metadata)
        : Series.unsorted(
            pages, metadata, file, "The file's channels differ in their numbers of planes");
  }

  /**
   * The length of the run in which the focus moves one way, if all pages are such runs; else 1, as
   * in a movie whose focus stands still or wanders. Pages with no depth are all slices.
   */
  private static int slices(List<PageMetadata> channel) {
    if (channel.size() == 1 || Double.isNaN(channel.get(0).depth)) {
      return channel.size();
    }
    double direction = Math.signum(channel.get(1).depth - channel.get(0).depth);
    IntPredicate goesOn = i -> direction * (channel.get(i).depth - channel.get(i - 1).depth) > 0;
    int run =
        IntStream.range(1, channel.size())
            .filter(goesOn.negate())
            .findFirst()
            .orElse(channel.size());
    boolean runs =
        channel.size() % run == 0
            && IntStream.range(1, channel.size()).allMatch(i -> goesOn.test(i) == (i % run != 0));
    return runs ? run : 1;
  }

  /** The focus' mean step in µm; NaN unless it is even. */
  private static double step(List<PageMetadata> run) {
    double[] focus = run.stream().mapToDouble(page -> Quantity.microns(page.place.z)).toArray();
    double mean = (focus[focus.length - 1] - focus[0]) / (focus.length - 1);
    boolean even =
        IntStream.range(1, focus.length)
            .allMatch(i -> Math.abs((focus[i] - focus[i - 1]) / mean - 1) < STEP_JITTER);
    return even ? Math.rint(Math.abs(mean) * 1e9) / 1e9 : Double.NaN;
  }
}
