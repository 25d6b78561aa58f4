package tvpwl.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import java.nio.file.Files;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tvpwl.InvalidSettingException;
import tvpwl.filerun.TypedPath;
import tvpwl.job.Product;
import tvpwl.job.option.GammaText;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;

/** Finds the image that an option names: an open one by its title, or else a file. */
final class NamedImages {
  /** Put before a title that would read as a number or a keyword. */
  private static final String TITLE = "title:";

  private NamedImages() {}

  /** The open image of this name, or nothing where it names a file. */
  static Optional<ImagePlus> find(Option<String> option, String name) {
    String bare = name.startsWith(TITLE) ? name.substring(TITLE.length()) : Values.trim(name);
    List<ImagePlus> found =
        Stream.of(name, bare, TypedPath.asUtf8(bare))
            .map(NamedImages::titled)
            .filter(images -> !images.isEmpty())
            .findFirst()
            .orElse(Collections.emptyList());
    if (found.size() > 1) {
      throw option.refusal(
          "is ambiguous: " + found.size() + " images are called \"" + name + "\"; rename one");
    }
    if (found.isEmpty() && !isFile(option, name)) {
      throw option.refusal(
          "must be "
              + (option == Options.GAMMA
                  ? String.join(", ", GammaText.KEYWORDS) + ", a number, "
                  : "")
              + "the title of an open image or a file, not \""
              + name
              + "\"");
    }
    return found.stream().findFirst();
  }

  private static boolean isFile(Option<String> option, String name) {
    try {
      return Files.isRegularFile(TypedPath.of(option.key, name));
    } catch (InvalidSettingException meantAsTitle) {
      return false;
    }
  }

  /** For a dialog's menu: the value that names each other open image with planes of this size. */
  static Set<String> suggestions(ImagePlus input) {
    Set<String> values = new LinkedHashSet<>();
    for (ImagePlus image : open()) {
      if (!image.equals(input)
          && image.getWidth() == input.getWidth()
          && image.getHeight() == input.getHeight()) {
        values.add((GammaText.namesImage(image.getTitle()) ? "" : TITLE) + image.getTitle());
      }
    }
    return values;
  }

  /** macOS stores a file name's accents as separate characters, which look the same. */
  private static List<ImagePlus> titled(String title) {
    String wanted = Normalizer.normalize(title, Normalizer.Form.NFC);
    return open().stream()
        .filter(image -> Normalizer.normalize(image.getTitle(), Normalizer.Form.NFC).equals(wanted))
        .collect(Collectors.toList());
  }

  static List<ImagePlus> open() {
    List<ImagePlus> images = new ArrayList<>();
    int[] ids = WindowManager.getIDList();
    for (int id : ids == null ? new int[0] : ids) {
      ImagePlus image = WindowManager.getImage(id);
      if (image != null && !images.contains(image)) {
        images.add(image);
      }
    }
    return images;
  }

  /** The input's title without its extension, with a suffix, and unlike any open image's. */
  static String newTitle(ImagePlus input, String suffix) {
    String base = Product.title(input.getTitle(), suffix);
    String title = base;
    for (int number = 1; !titled(title).isEmpty(); number++) {
      title = base + "-" + number;
    }
    return title;
  }
}
