package tvpwl.io;

/**
 * Internal. Makes a Zstandard frame acceptable to aircompressor, which refuses a window over 8 MB.
 * A frame that is decoded at once has all its output as the window, whatever its header says.
 */
public final class ZstdWindow {
  /** The descriptor of 8 MB (RFC 8878, 3.1.1.1.2). */
  private static final int WIDEST = 13 << 3;

  private ZstdWindow() {}

  /** Rewrites the header of the frame at a position, and tells whether its window was too wide. */
  public static boolean narrow(byte[] data, int frame) {
    boolean hasWindow = (data[frame + 4] & 0x20) == 0;
    if (!hasWindow || (data[frame + 5] & 0xff) <= WIDEST) {
      return false;
    }
    data[frame + 5] = WIDEST;
    return true;
  }
}
