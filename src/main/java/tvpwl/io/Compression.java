package tvpwl.io;

/** Internal. How a TIFF file's pixels are written. */
public enum Compression {
  NONE,
  DEFLATE
}
