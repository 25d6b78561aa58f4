package tvpwl.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import groovy.lang.GroovyShell;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.imglib2.img.Img;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;
import org.scijava.command.CommandService;
import tvpwl.imagej.rig.Installation;
import tvpwl.imagej.rig.Manual;

/** Runs the examples of the scripting page that need no ImageJ. */
class ScriptingManualIT {
  @Test
  void theCommandServiceExamplePassesItsAssertions() throws Exception {
    String header = "#@ " + CommandService.class.getName() + " commands\n";
    List<String> scripts =
        Manual.examples("scripting.md", "groovy").stream().filter(s -> s.startsWith("#@")).toList();
    assertEquals(1, scripts.size());
    assertTrue(scripts.get(0).startsWith(header) && scripts.get(0).contains("assert"));
    try (Context context = new Context(CommandService.class)) {
      // Fiji's Script Editor binds the variable that such a line declares.
      GroovyShell shell = new GroovyShell();
      shell.setVariable("commands", context.service(CommandService.class));
      shell.evaluate(scripts.get(0).substring(header.length()));
    }
  }

  @Test
  void theJavaExampleNeedsOnlyImgLib2AndPrintsWhatThePageSays(@TempDir Path folder)
      throws Exception {
    Path source = folder.resolve("Example.java");
    Files.writeString(source, Manual.examples("scripting.md", "java").get(0));
    String jars =
        System.getProperty("plugin.jar") + File.pathSeparator + Installation.origin(Img.class);
    Process java =
        new ProcessBuilder(
                Installation.java(), Installation.QUICK_START, "-cp", jars, source.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(Manual.examples("scripting.md", "text").get(0).strip(), output.strip());
    assertEquals(0, java.waitFor());
  }
}
