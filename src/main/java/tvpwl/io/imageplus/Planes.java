package tvpwl.io.imageplus;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.plugin.FileInfoVirtualStack;
import ij.process.ImageProcessor;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The planes of a stack, from 0. The latest ones are kept, because tiles and colours read a plane
 * in pieces, and a virtual stack would load it anew for each.
 */
final class Planes implements IntFunction<ImageProcessor> {
  /** The share of the heap that the planes of a virtual stack may take. */
  private static final int HEAP_SHARE = 32;

  private final String title;
  private final int bitDepth;
  private final ImageStack stack;
  private final long capacity;
  private final Map<Integer, ImageProcessor> latest = new LinkedHashMap<>(16, 0.75f, true);

  private Planes(ImagePlus image) {
    title = image.getTitle();
    bitDepth = BitDepth.of(image);
    stack = image.getImageStack();
    long planeBytes = (long) image.getWidth() * image.getHeight() * BitDepth.bytes(bitDepth);
    long budget = stack.isVirtual() ? Runtime.getRuntime().maxMemory() / HEAP_SHARE : 0;
    capacity = Math.max(1, budget / planeBytes);
  }

  static IntFunction<ImageProcessor> of(ImagePlus image) {
    if (image.getStackSize() == 1) {
      // Asking a single image for its stack would give it a slice label.
      ImageProcessor only = image.getProcessor();
      return index -> only;
    }
    return new Planes(image);
  }

  static boolean isVirtual(ImagePlus image) {
    return image.getStackSize() > 1 && image.getImageStack().isVirtual();
  }

  @Override
  public synchronized ImageProcessor apply(int index) {
    ImageProcessor plane = latest.get(index);
    if (plane == null) {
      if (latest.size() >= capacity) {
        latest.remove(latest.keySet().iterator().next());
      }
      plane = stack.isVirtual() ? load(index + 1) : stack.getProcessor(index + 1);
      latest.put(index, plane);
    }
    return plane;
  }

  private ImageProcessor load(int number) {
    // ImageJ's own virtual stacks pass off a blank plane for one whose file has gone.
    if (stack.getClass() == VirtualStack.class || stack instanceof FileInfoVirtualStack) {
      String folder = ((VirtualStack) stack).getDirectory();
      if (folder != null) {
        File file = new File(folder, ((VirtualStack) stack).getFileName(number));
        if (!file.canRead()) {
          throw unreadable(number, file + " is missing or unreadable");
        }
      }
    }
    ImageProcessor plane = stack.getProcessor(number);
    if (plane == null
        || BitDepth.of(plane) != bitDepth
        || plane.getWidth() != stack.getWidth()
        || plane.getHeight() != stack.getHeight()) {
      throw unreadable(number, "it has another size or type than the stack");
    }
    // Some virtual stacks fill one buffer again and again.
    return plane.duplicate();
  }

  private UncheckedIOException unreadable(int number, String cause) {
    return new UncheckedIOException(
        new IOException("Cannot read plane " + number + " of \"" + title + "\": " + cause));
  }
}
