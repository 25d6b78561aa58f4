package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import tvpwl.imagej.rig.Desktop;
import tvpwl.imagej.rig.InImageJ;

@InImageJ(without = "jars/")
class MissingJarIT {
  @Test
  void thePluginAloneSaysWhatToInstall() {
    String message = Desktop.errorOf("run('TVpwL Denoise...', 'strength=1');");
    assertTrue(message.matches(".*imglib2.*scijava-common.*imagej\\.zip.*"), message);
  }
}
