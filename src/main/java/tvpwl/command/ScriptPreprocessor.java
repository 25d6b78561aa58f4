package tvpwl.command;

import java.util.Map;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Internal. Keeps the host's other processors away from these Commands. Fiji's would ask for every
 * input that a script left out, fill an image input with the active image, and open a window or
 * warn for every output.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class ScriptPreprocessor extends AbstractPreprocessorPlugin {
  @Override
  public void process(Module module) {
    if (!(module.getDelegateObject() instanceof Operation)) {
      return;
    }
    Operation operation = (Operation) module.getDelegateObject();
    operation.givenImage();
    module.getInfo().inputs().forEach(input -> module.resolveInput(input.getName()));
    module.getInfo().outputs().forEach(output -> module.resolveOutput(output.getName()));
    // In a script that a macro started, Fiji overwrites even resolved inputs with its options.
    Map<String, Object> given = module.getInputs();
    operation.beforeRun(() -> module.setInputs(given));
  }
}
