package tvpwl.command;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ByteType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Util;
import org.jspecify.annotations.Nullable;
import tvpwl.Input;
import tvpwl.InvalidSettingException;
import tvpwl.Monitor;
import tvpwl.Selection;
import tvpwl.engine.setup.Subject;
import tvpwl.image.ImgRaster;
import tvpwl.image.Raster;
import tvpwl.io.imageplus.Rois;
import tvpwl.job.Host;
import tvpwl.job.Product;
import tvpwl.job.option.Option;

/** The host of a Command that a script runs on ImgLib2 images. */
final class ScriptHost implements Host {
  /** An option's value where a script gives the image itself. */
  static final String GIVEN_IMAGE = "(image from a script)";

  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final String axes;
  private final Optional<ImageJ2Image> described;

  /** Whether the script gave the axes, which sets the image's own axes and spacing aside. */
  private final boolean stated;

  private final Raster raster;
  private final Monitor monitor;
  private Selection selection = Selection.ALL;
  private final Map<Option<String>, Raster> given = new HashMap<>();
  private final Map<Product, Img<? extends RealType<?>>> made = new EnumMap<>(Product.class);

  ScriptHost(RandomAccessibleInterval<? extends RealType<?>> image, String axes, Monitor monitor) {
    this.image = image;
    this.monitor = monitor;
    described = ImageJ2Image.of(image);
    stated = !axes.isEmpty();
    this.axes = checked(image, stated ? axes : described.map(ImageJ2Image::axes).orElse(""));
    raster = ImgRaster.of(image, this.axes);
  }

  private static String checked(RandomAccessibleInterval<?> image, String axes) {
    try {
      return Input.axesOf(image, axes);
    } catch (InvalidSettingException e) {
      throw new InvalidSettingException("imageAxes", e.problem());
    }
  }

  @Override
  public Subject subject() {
    Subject plain = new Subject(raster).withSelection(selection);
    return stated
        ? plain
        : described.map(own -> plain.withVoxelSize(own.voxel().sides())).orElse(plain);
  }

  /** Takes a {@link Selection} or ImageJ's ROIs. */
  void select(Object pixels) {
    boolean rgb =
        raster.shape().channels() % 3 == 0 && described.filter(ImageJ2Image::isRgb).isPresent();
    selection =
        pixels instanceof Selection
            ? (Selection) pixels
            : Rois.fromScript(pixels, raster.shape(), rgb);
  }

  @Override
  public Monitor monitor() {
    return monitor;
  }

  /** Makes an image the value of an option, unless it is null. */
  void offer(
      Option<String> option, @Nullable RandomAccessibleInterval<? extends RealType<?>> value) {
    if (value != null) {
      Optional<ImageJ2Image> own =
          ImageJ2Image.of(value).filter(named -> named.namesAllAxes() && !stated);
      given.put(
          option,
          own.isPresent()
              ? ImgRaster.of(value, checked(value, own.get().axes()))
              : likeInput(option, value));
    }
  }

  /** A further image has the input's axes, perhaps without the channel, or only x and y. */
  private Raster likeInput(
      Option<String> option, RandomAccessibleInterval<? extends RealType<?>> further) {
    int count = further.numDimensions();
    if (count == axes.length() || count == 2) {
      return ImgRaster.like(further, axes);
    }
    if (count == axes.replace("c", "").length()) {
      return ImgRaster.of(further, axes.replace("c", ""));
    }
    throw option.refusal(
        "has " + count + " dimensions, which cannot go with the input's axes " + axes);
  }

  Set<Option<String>> offered() {
    return given.keySet();
  }

  /** The first image that the job made. */
  Img<? extends RealType<?>> result() {
    return made.values().iterator().next();
  }

  @Nullable Img<? extends RealType<?>> made(Product product) {
    return made.get(product);
  }

  @Override
  public Raster open(Option<String> option, String name) {
    Raster found = given.get(option);
    if (found == null) {
      throw option.refusal(
          "cannot be \"" + name + "\" in a script; pass an image as " + option.key + "Image");
    }
    return found;
  }

  @Override
  public Raster create(Product product, boolean asFloat) {
    Img<? extends RealType<?>> result = asFloat ? newImage(new FloatType()) : newImageOfSameType();
    made.put(product, described.isPresent() ? described.get().wrap(result, product) : result);
    return ImgRaster.of(result, axes);
  }

  private Img<? extends RealType<?>> newImageOfSameType() {
    RealType<?> type = image.getType();
    boolean signed = type.getMinValue() < 0;
    if (type.getMinIncrement() < 1) {
      return type instanceof DoubleType ? newImage(new DoubleType()) : newImage(new FloatType());
    }
    if (type.getBitsPerPixel() <= 8) {
      return signed ? newImage(new ByteType()) : newImage(new UnsignedByteType());
    }
    if (type.getBitsPerPixel() <= 16) {
      return signed ? newImage(new ShortType()) : newImage(new UnsignedShortType());
    }
    if (type.getBitsPerPixel() <= 32) {
      return signed ? newImage(new IntType()) : newImage(new UnsignedIntType());
    }
    return newImage(new DoubleType());
  }

  private <T extends RealType<T> & NativeType<T>> Img<T> newImage(T type) {
    return Util.getArrayOrCellImgFactory(image, type).create(image.dimensionsAsLongArray());
  }
}
