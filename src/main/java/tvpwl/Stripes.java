package tvpwl;

/** The lines of each plane that lose an offset of their own before it is denoised. */
public enum Stripes {
  NONE,
  COLUMNS,
  ROWS,
  BOTH
}
