package tvpwl.command;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.Named;
import tvpwl.image.Voxel;
import tvpwl.job.Product;

/**
 * The axes and calibration of an ImageJ2 {@code Dataset} or {@code ImgPlus}, which is also what
 * Fiji makes of an {@code ImagePlus}. ImageJ2 is not on Maven Central, so they are read by
 * reflection.
 */
final class ImageJ2Image {
  /** The labels of ImageJ2's axis types, in the order of {@link #LETTERS}. */
  private static final List<String> LABELS = Arrays.asList("X", "Y", "Z", "Time", "Channel");

  private static final String LETTERS = "xyztc";

  private final RandomAccessibleInterval<?> image;

  private ImageJ2Image(RandomAccessibleInterval<?> image) {
    this.image = image;
  }

  /** Nothing for an image that names no axes. */
  static Optional<ImageJ2Image> of(RandomAccessibleInterval<?> image) {
    boolean named = method(image, "axis", 1).isPresent();
    return named && method(image, "averageScale", 1).isPresent()
        ? Optional.of(new ImageJ2Image(image))
        : Optional.empty();
  }

  /**
   * A letter for each dimension. An axis of another type takes a free letter where that cannot be
   * wrong: if it is one pixel long, or as in an image of up to three dimensions that names no axes.
   * Otherwise it is a question mark.
   */
  String axes() {
    StringBuilder axes = new StringBuilder();
    for (int d = 0; d < image.numDimensions(); d++) {
      int index = LABELS.indexOf(label(d));
      axes.append(index < 0 ? '?' : LETTERS.charAt(index));
    }
    for (int d = 0; d < axes.length(); d++) {
      int free = LETTERS.chars().filter(c -> axes.indexOf("" + (char) c) < 0).findFirst().orElse(0);
      if (axes.charAt(d) == '?' && free != 0 && (axes.length() <= 3 || image.dimension(d) == 1)) {
        axes.setCharAt(d, (char) free);
      }
    }
    return axes.toString();
  }

  /** Whether ImageJ shows each three channels as one colour image. */
  boolean isRgb() {
    return Boolean.TRUE.equals(call(image, "isRGBMerged"));
  }

  boolean namesAllAxes() {
    return IntStream.range(0, image.numDimensions()).allMatch(d -> LABELS.contains(label(d)));
  }

  private String label(int dimension) {
    Object type = call(call(image, "axis", dimension), "type");
    Object label = call(type, "getLabel");
    return String.valueOf(label != null ? label : type);
  }

  Voxel voxel() {
    double[] sides = new double[3];
    String[] units = {"", "", ""};
    for (int d = 0; d < image.numDimensions(); d++) {
      int index = LABELS.indexOf(label(d));
      if (index >= 0 && index < sides.length) {
        sides[index] = (Double) Objects.requireNonNull(call(image, "averageScale", d));
        units[index] = Objects.toString(call(call(image, "axis", d), "unit"), "");
      }
    }
    return new Voxel(sides, units);
  }

  /** A result as an {@code ImgPlus} with these axes; a denoised one also keeps the colours. */
  @SuppressWarnings("unchecked") // An ImgPlus has the pixel type of the Img that it wraps.
  Img<? extends RealType<?>> wrap(Img<? extends RealType<?>> result, Product product) {
    Object inner = call(image, "getImgPlus");
    Object plus = inner != null ? inner : image;
    Constructor<?> mostGeneral = null;
    for (Class<?> type = plus.getClass(); type != null; type = type.getSuperclass()) {
      for (Constructor<?> constructor : type.getConstructors()) {
        Class<?>[] takes = constructor.getParameterTypes();
        boolean fits = takes.length == 3 && takes[0] == Img.class && takes[1].isInstance(plus);
        mostGeneral = fits && takes[2] == boolean.class ? constructor : mostGeneral;
      }
    }
    if (mostGeneral == null) {
      return result;
    }
    try {
      Object wrapped = mostGeneral.newInstance(result, plus, !product.isDenoised());
      if (wrapped instanceof Named && ((Named) wrapped).getName() != null) {
        ((Named) wrapped).setName(product.title(((Named) wrapped).getName()));
      }
      return (Img<? extends RealType<?>>) wrapped;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot give the result the image's axes", e);
    }
  }

  /** A public method that takes so many {@code int}s. */
  private static Optional<Method> method(Object target, String name, int arguments) {
    return Arrays.stream(target.getClass().getMethods())
        .filter(method -> method.getName().equals(name) && method.getParameterCount() == arguments)
        .filter(method -> Arrays.stream(method.getParameterTypes()).allMatch(int.class::equals))
        .findAny();
  }

  /** Null where there is no target or no such method. */
  private static @Nullable Object call(@Nullable Object target, String name, Integer... arguments) {
    Method method = target == null ? null : method(target, name, arguments.length).orElse(null);
    if (method == null) {
      return null;
    }
    try {
      method.setAccessible(true);
      return method.invoke(target, (Object[]) arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot read the image's axes; give imageAxes", e);
    }
  }
}
