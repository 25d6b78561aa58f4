package tvpwl.testing;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Fails the build when a test hangs: it prints the test's name and all threads, and ends the JVM.
 * JUnit's own time limit would miss jqwik's properties and static initialisers, and cannot stop a
 * test that ignores interrupts. JUnit's launcher finds this class through {@code
 * META-INF/services}.
 */
public final class Watchdog implements TestExecutionListener {
  /** A slower machine, or a debugger, can ask for more with {@code -DhangSeconds}. */
  private static final long LIMIT_SECONDS = Long.getLong("hangSeconds", 600);

  private static final Timer TIMER = new Timer("watchdog", true);

  private TimerTask alarm;

  @Override
  public void executionStarted(TestIdentifier test) {
    watch("in " + test.getUniqueId());
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    watch("after " + test.getUniqueId());
  }

  @Override
  public void testPlanExecutionFinished(TestPlan plan) {
    cancelAlarm();
  }

  private synchronized void watch(String place) {
    cancelAlarm();
    alarm =
        new TimerTask() {
          @Override
          public void run() {
            abort(place);
          }
        };
    TIMER.schedule(alarm, TimeUnit.SECONDS.toMillis(LIMIT_SECONDS));
  }

  private synchronized void cancelAlarm() {
    if (alarm != null) {
      alarm.cancel();
    }
  }

  private static void abort(String place) {
    try {
      // Maven buffers System.err, and would lose the text when the JVM halts.
      PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true);
      err.println("A test hangs: no progress for " + LIMIT_SECONDS + " s " + place);
      Thread.getAllStackTraces().forEach((thread, frames) -> print(thread, frames, err));
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private static void print(Thread thread, StackTraceElement[] frames, PrintStream err) {
    err.println("Thread " + thread.getName());
    for (StackTraceElement frame : frames) {
      err.println("\tat " + frame);
    }
  }
}
