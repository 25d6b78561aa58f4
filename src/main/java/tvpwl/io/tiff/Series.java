package tvpwl.io.tiff;

import tvpwl.io.FileMetadata;
import tvpwl.io.ImageFile;

/** Pages of one size and type, sorted into an image. */
final class Series {
  /** The numbers of channels, slices and frames. A page's samples count as one channel. */
  final int[] sizes;

  /** In ImageJ's order. */
  final int[] pages;

  final FileMetadata metadata;

  Series(int[] sizes, int[] pages, FileMetadata metadata) {
    this.sizes = sizes;
    this.pages = pages;
    this.metadata = metadata;
  }

  static Series slices(int[] pages, FileMetadata metadata) {
    return new Series(new int[] {1, pages.length, 1}, pages, metadata);
  }

  /** Slices that may in truth be channels or frames, with a notice that gives the reason. */
  static Series unsorted(int[] pages, FileMetadata metadata, ImageFile file, String reason) {
    if (pages.length > 1) {
      metadata.unsorted = true;
      file.notice(
          reason
              + ", so its "
              + pages.length
              + " planes were taken as slices. They may be of several channels; keep axes at xy.");
    }
    return slices(pages, metadata);
  }
}
