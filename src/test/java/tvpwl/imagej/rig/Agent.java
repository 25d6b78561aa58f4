package tvpwl.imagej.rig;

import ij.IJ;
import ij.ImageJ;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Starts ImageJ, and runs in it the tests that the {@link Forwarder} names. */
public final class Agent {
  /** Only a test that hangs comes near this. */
  private static final int PATIENCE_MINUTES = 3;

  private static final int LONGEST_REPLY = 8000;

  /** What was thrown on any thread and caught by nobody, or shown as an exception by ImageJ. */
  private static final List<Throwable> STRAY = new CopyOnWriteArrayList<>();

  private Agent() {}

  public static void main(String[] arguments) throws InterruptedException {
    DataInputStream requests = new DataInputStream(System.in);
    DataOutputStream replies = new DataOutputStream(System.out);
    System.setOut(System.err);
    try {
      new ImageJ(ImageJ.EMBEDDED);
      IJ.setExceptionHandler(Agent::stray);
      Thread.setDefaultUncaughtExceptionHandler((thread, e) -> stray(e));
      while (true) {
        String className = requests.readUTF();
        String methodName = requests.readUTF();
        String[] values = new String[requests.readInt()];
        for (int i = 0; i < values.length; i++) {
          values[i] = requests.readUTF();
        }
        String failure = attempt(className, methodName, values);
        replies.writeUTF(failure.substring(0, Math.min(failure.length(), LONGEST_REPLY)));
        replies.flush();
      }
    } catch (IOException | RuntimeException | Error e) {
      System.err.println(trace(e));
      Runtime.getRuntime().halt(1);
    }
  }

  /** ImageJ's own windows sometimes fail while they are closed, which is not the plugin's doing. */
  private static void stray(Throwable thrown) {
    if (trace(thrown).contains("at tvpwl.") && !"Macro canceled".equals(thrown.getMessage())) {
      STRAY.add(thrown);
    }
  }

  /**
   * The failure's trace, or nothing. Each test has a thread, because ImageJ keeps state by thread.
   */
  private static String attempt(String className, String methodName, String[] values)
      throws InterruptedException {
    FutureTask<String> test = new FutureTask<>(() -> invoke(className, methodName, values));
    new Thread(test, "test").start();
    try {
      return test.get(PATIENCE_MINUTES, TimeUnit.MINUTES);
    } catch (ExecutionException | TimeoutException e) {
      return trace(e) + Desktop.describe();
    }
  }

  private static String invoke(String className, String methodName, String[] values)
      throws ReflectiveOperationException {
    Desktop.clear();
    STRAY.clear();
    Class<?> type = Class.forName(className);
    Class<?>[] parameters = new Class<?>[values.length];
    Arrays.fill(parameters, String.class);
    Method method = type.getDeclaredMethod(methodName, parameters);
    Constructor<?> constructor = type.getDeclaredConstructor();
    method.setAccessible(true);
    constructor.setAccessible(true);
    try {
      method.invoke(constructor.newInstance(), (Object[]) values);
    } catch (InvocationTargetException e) {
      return trace(e.getCause()) + Desktop.describe();
    }
    return STRAY.isEmpty() ? "" : trace(STRAY.get(0));
  }

  private static String trace(Throwable thrown) {
    StringWriter text = new StringWriter();
    thrown.printStackTrace(new PrintWriter(text));
    return text.toString().replaceAll("\tat (org\\.junit|java\\.base).*\\R", "");
  }
}
