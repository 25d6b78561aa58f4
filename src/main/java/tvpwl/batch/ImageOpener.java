package tvpwl.batch;

import java.io.IOException;
import java.nio.file.Path;
import tvpwl.io.ImageFile;

/** Internal. Reads image files; Fiji has one that knows more formats than {@link ImageFile}. */
@FunctionalInterface
public interface ImageOpener {
  ImageFile open(Path file) throws IOException;
}
