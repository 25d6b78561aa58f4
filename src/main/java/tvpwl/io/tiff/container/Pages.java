package tvpwl.io.tiff.container;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tvpwl.image.Raster;
import tvpwl.io.BinaryFile;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileRaster;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.PixelType;

/**
 * The pages of a TIFF file. A run reads a plane several times and in pieces, so a page that is not
 * stored raw is decoded once, on first use, into a temporary file.
 */
public final class Pages {
  /** Pages may share their text, which then takes longer to read than the file is long. */
  private static final int SHARED_HEADER_BYTES = 1 << 28;

  private final Directory first;
  private final List<Slot> slots = new ArrayList<>();
  private @Nullable BinaryFile scratch;
  private @Nullable ImageIoDecoder imageIo;
  private long scratchEnd;

  /** The space that all pages will take there. */
  private double scratchBytes;

  /** Whether any page leaves out strips or tiles. */
  public boolean sparse;

  /** Whether any page but the first has a description or a name. */
  public boolean laterDescriptions;

  /** Walks the chain of directories, and checks each page. */
  public Pages(Directory first) {
    this.first = first;
    double headerBytes = 0;
    Set<Long> seen = new HashSet<>();
    Page format = new Page(first);
    for (long position = first.position; position != 0; ) {
      if (!seen.add(position)) {
        throw format.damaged("its pages form a loop");
      }
      Page page = new Page(first.at(position));
      format = page.isLike(format) ? format : page;
      boolean reduced = (page.directory.number(Tag.SUBFILE_TYPE, 0) & 1) != 0;
      slots.add(new Slot(format, position, reduced, page.isRaw() ? page.offsets[0] : -1));
      scratchBytes += slots.get(slots.size() - 1).start < 0 && !reduced ? page.presentBytes() : 0;
      headerBytes +=
          (double) page.directory.count(Tag.DESCRIPTION)
              + page.directory.count(Tag.MICRO_MANAGER)
              + page.offsets.length;
      if (slots.size() > 1 && headerBytes > SHARED_HEADER_BYTES + 2.0 * first.fileSize) {
        throw format.damaged("its pages' headers describe far more than the file holds");
      }
      sparse |= page.isSparse();
      laterDescriptions |=
          slots.size() > 1
              && (page.directory.has(Tag.DESCRIPTION) || page.directory.has(Tag.PAGE_NAME));
      position = page.directory.next();
    }
  }

  /** Adds the pages that follow the only listed one without directories, as in a large stack. */
  public void extendTo(long count) {
    Slot only = slots.get(0);
    if (slots.size() > 1 || only.start < 0 || count > first.fileSize / only.format.bytes()) {
      throw only.format.damaged("its header claims " + count + " planes, which it does not have");
    }
    first.requireInFile(only.start, count * only.format.bytes());
    ImageFile.requireMemory(first.file.name, count * 16.0);
    for (int page = 1; page < count; page++) {
      slots.add(
          new Slot(only.format, only.directory, false, only.start + page * only.format.bytes()));
    }
  }

  public int count() {
    return slots.size();
  }

  public Directory directory(int page) {
    return first.at(slots.get(page).directory);
  }

  /** The first of the run of pages with this one's size and type. */
  public Page format(int page) {
    return slots.get(page).format;
  }

  /** A page as an image of one plane. */
  public Header layout(int page) {
    Page format = format(page);
    return new Header(format.shape(1, 1, 1), format.type, format.interleaved, new FileMetadata());
  }

  /** Whether it is a thumbnail or a lower level of a pyramid. */
  public boolean isReduced(int page) {
    return slots.get(page).reduced;
  }

  /**
   * The image whose pages, in ImageJ's order, are the given ones. A grey palette, if given, maps
   * its values.
   */
  public Raster raster(Header header, int[] order, byte @Nullable [] greys) {
    return new FileRaster(header) {

      @Override
      public void read(int plane, int x, int y, float[][] rows) {
        Page format = format(order[0]);
        int sample = plane % format.samples;
        RawPlane raw =
            plane(order[plane / format.samples], sample / format.interleaved, header.type);
        raw.read(sample % format.interleaved, x, y, rows);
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
    Page format = slot.format;
    if (slot.start < 0) {
      decode(index, slot);
    }
    long start = slot.start + layer * (format.bytes() / format.samples);
    return new RawPlane(slot.file, first.order, type, start, format.width, format.interleaved);
  }

  private void decode(int index, Slot slot) {
    if (scratch == null) {
      scratch = BinaryFile.scratch(scratchBytes);
    }
    Page page = new Page(directory(index));
    if (page.isSparse()) {
      scratch.write(scratchEnd + page.bytes() - 1, ByteBuffer.allocate(1));
    }
    if (page.isCommon()) {
      new ChunkDecoder(page).copyTo(scratch, scratchEnd);
    } else {
      imageIo = imageIo == null ? new ImageIoDecoder(first.file) : imageIo;
      imageIo.copy(index, page, scratch, scratchEnd);
    }
    slot.file = scratch;
    slot.start = scratchEnd;
    scratchEnd += page.bytes();
  }

  public void close() {
    if (scratch != null) {
      scratch.close();
    }
    if (imageIo != null) {
      imageIo.close();
    }
    first.file.close();
  }

  /** Where a page's raw pixels are; the start is negative until it has been decoded. */
  private static final class Slot {
    final Page format;
    final long directory;
    final boolean reduced;
    BinaryFile file;
    long start;

    Slot(Page format, long directory, boolean reduced, long start) {
      this.format = format;
      this.directory = directory;
      this.reduced = reduced;
      this.file = format.directory.file;
      this.start = start;
    }
  }
}
