package tvpwl.imagej.rig;

import static org.junit.jupiter.api.Assertions.fail;

import groovy.lang.GroovyShell;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.JUnitException;
import org.opentest4j.AssertionFailedError;

/** Sends each test to the {@link Agent} in an ImageJ, which the test classes of one JVM share. */
final class Forwarder implements InvocationInterceptor, ExecutionCondition {
  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    if (Xvfb.isAvailable() || Boolean.getBoolean("requireDisplay")) {
      return ConditionEvaluationResult.enabled("A display is at hand, or required");
    }
    String reason = "needs Xvfb and a Java that is not headless; .ci/run installs them";
    System.err.println("Skipped: " + context.getDisplayName() + " " + reason);
    return ConditionEvaluationResult.disabled(reason);
  }

  @Override
  public void interceptTestMethod(
      Invocation<Void> here, ReflectiveInvocationContext<Method> call, ExtensionContext context)
      throws IOException {
    here.skip();
    String without = context.getRequiredTestClass().getAnnotation(InImageJ.class).without();
    ExtensionContext.Store store =
        context.getStore(
            ExtensionContext.StoreScope.LAUNCHER_SESSION,
            ExtensionContext.Namespace.create(Forwarder.class));
    store.getOrComputeIfAbsent(without, Remote::start, Remote.class).run(call);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> here, ReflectiveInvocationContext<Method> call, ExtensionContext context)
      throws IOException {
    interceptTestMethod(here, call, context);
  }

  private record Remote(Installation installation, Xvfb screen, Process process)
      implements AutoCloseable {
    static Remote start(String without) {
      try {
        Installation installation =
            Installation.create(name -> without.isEmpty() || !name.contains(without));
        List<Class<?>> needed =
            List.of(
                Agent.class,
                Assertions.class,
                JUnitException.class,
                AssertionFailedError.class,
                GroovyShell.class);
        Xvfb screen = Xvfb.start();
        return new Remote(
            installation,
            screen,
            installation.launch(screen.display(), needed, Agent.class).start());
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }

    void run(ReflectiveInvocationContext<Method> call) throws IOException {
      String failure;
      try {
        DataOutputStream request = new DataOutputStream(process.getOutputStream());
        request.writeUTF(call.getTargetClass().getName());
        request.writeUTF(call.getExecutable().getName());
        request.writeInt(call.getArguments().size());
        for (Object argument : call.getArguments()) {
          request.writeUTF((String) argument);
        }
        request.flush();
        failure = new DataInputStream(process.getInputStream()).readUTF();
      } catch (IOException e) {
        failure =
            "ImageJ has ended:\n" + Files.readString(installation.folder().resolve("errors.txt"));
      }
      if (!failure.isEmpty()) {
        fail(failure);
      }
    }

    @Override
    public void close() throws InterruptedException, IOException {
      process.destroyForcibly().waitFor();
      screen.close();
      installation.delete();
    }
  }
}
