package tvpwl.io.tiff;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tvpwl.image.Raster;
import tvpwl.io.Bytes;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileRaster;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.PixelType;

/**
 * The pages of a TIFF file. A run reads a plane several times and in pieces, so a page that is not
 * stored raw is decoded once, on first use, into a temporary file.
 */
final class Pages {
  private final Directory first;
  private final List<Slot> slots = new ArrayList<>();
  private @Nullable Bytes scratch;
  private @Nullable RareTiff rare;
  private long scratchEnd;

  /** Whether any page leaves out strips or tiles. */
  boolean sparse;

  /** Whether any page but the first has a description. */
  boolean laterDescriptions;

  /** Walks the chain of directories, and checks each page. */
  Pages(Directory first) {
    this.first = first;
    Set<Long> seen = new HashSet<>();
    Page kind = new Page(first);
    for (long position = first.position; position != 0; ) {
      if (!seen.add(position)) {
        throw kind.damaged("its pages form a loop");
      }
      Page page = new Page(first.at(position));
      kind = page.isLike(kind) ? kind : page;
      boolean reduced = (page.directory.number(Tag.SUBFILE_TYPE, 0) & 1) != 0;
      slots.add(new Slot(kind, position, reduced, page.isRaw() ? page.offsets[0] : -1));
      sparse |= page.isSparse();
      laterDescriptions |= slots.size() > 1 && page.directory.has(Tag.DESCRIPTION);
      position = page.directory.next();
    }
  }

  /** Adds the pages that follow the only listed one without directories, as in a large stack. */
  void extendTo(long count) {
    Slot only = slots.get(0);
    if (slots.size() > 1 || only.start < 0 || count > first.fileSize / only.kind.bytes()) {
      throw only.kind.damaged("its header claims " + count + " planes, which it does not have");
    }
    first.requireInFile(only.start, count * only.kind.bytes());
    ImageFile.requireMemory(first.file.name, count * 16.0);
    for (int page = 1; page < count; page++) {
      slots.add(new Slot(only.kind, only.directory, false, only.start + page * only.kind.bytes()));
    }
  }

  int count() {
    return slots.size();
  }

  Directory directory(int page) {
    return first.at(slots.get(page).directory);
  }

  /** A page with this one's size and type. */
  Page kind(int page) {
    return slots.get(page).kind;
  }

  /** A page as an image of one plane. */
  Header layout(int page) {
    Page kind = kind(page);
    return new Header(kind.shape(1, 1, 1), kind.type, kind.interleaved, new FileMetadata());
  }

  /** Whether it is a thumbnail or a lower level of a pyramid. */
  boolean isReduced(int page) {
    return slots.get(page).reduced;
  }

  /** The image whose pages, in ImageJ's order, are the given ones. Any greys replace its bytes. */
  Raster raster(Header header, int[] order, byte @Nullable [] greys) {
    return new FileRaster(header) {

      @Override
      public void read(int plane, int x, int y, float[][] rows) {
        Page kind = kind(order[0]);
        int sample = plane % kind.samples;
        RawPlane raw = plane(order[plane / kind.samples], sample / kind.interleaved, header.type);
        raw.read(sample % kind.interleaved, x, y, rows);
        for (int row = 0; greys != null && row < rows.length; row++) {
          for (int i = 0; i < rows[row].length; i++) {
            rows[row][i] = greys[(int) rows[row][i] & 0xff] & 0xff;
          }
        }
      }
    };
  }

  private synchronized RawPlane plane(int index, int layer, PixelType type) {
    Slot slot = slots.get(index);
    Page kind = slot.kind;
    if (slot.start < 0) {
      decode(index, slot);
    }
    long start = slot.start + layer * (kind.bytes() / kind.samples);
    return new RawPlane(slot.file, first.order, type, start, kind.width, kind.interleaved);
  }

  private void decode(int index, Slot slot) {
    if (scratch == null) {
      scratch = Bytes.scratch();
    }
    Page page = new Page(directory(index));
    if (page.isCommon()) {
      new Chunks(page).copyTo(scratch, scratchEnd);
    } else {
      rare = rare == null ? new RareTiff(first.file) : rare;
      rare.copy(index, page, scratch, scratchEnd);
    }
    slot.file = scratch;
    slot.start = scratchEnd;
    scratchEnd += page.bytes();
  }

  void close() {
    if (scratch != null) {
      scratch.close();
    }
    if (rare != null) {
      rare.close();
    }
    first.file.close();
  }

  /** Where a page's raw pixels are; the start is negative until it has been decoded. */
  private static final class Slot {
    final Page kind;
    final long directory;
    final boolean reduced;
    Bytes file;
    long start;

    Slot(Page kind, long directory, boolean reduced, long start) {
      this.kind = kind;
      this.directory = directory;
      this.reduced = reduced;
      this.file = kind.directory.file;
      this.start = start;
    }
  }
}
