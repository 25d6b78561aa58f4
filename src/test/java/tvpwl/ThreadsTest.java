package tvpwl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.image.grid.Workers;
import tvpwl.testing.Picture;

/** A run keeps to its caller's threads, and stops when that caller is interrupted. */
class ThreadsTest {
  private static final Picture NOISY = Picture.scene(256, 256, 4).noisy(10, 1);

  /** The threads that ask whether the run is cancelled, which all that work on it do. */
  private static Set<Thread> threadsOfARun(Settings.Builder settings) {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            threads.add(Thread.currentThread());
            return false;
          }
        };
    new Denoiser(settings.build(), monitor).denoise(NOISY.img());
    return threads;
  }

  @Test
  void aSingleThreadedCallerGetsNoOtherThread() {
    Set<Thread> threads =
        Parallelization.runSingleThreaded(() -> threadsOfARun(Settings.builder(Method.TVPWL)));
    assertEquals(Set.of(Thread.currentThread()), threads);
  }

  @Test
  void theCallersExecutorSuppliesTheThreads() {
    ExecutorService pool =
        Executors.newFixedThreadPool(3, task -> new Thread(task, "the caller's"));
    try {
      Set<Thread> threads =
          Parallelization.runWithExecutor(
              pool, () -> threadsOfARun(Settings.builder(Method.TVPWL)));
      threads.remove(Thread.currentThread());
      assertEquals(
          Set.of("the caller's"),
          threads.stream().map(Thread::getName).collect(Collectors.toSet()));
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void aStatedNumberOfThreadsWins() {
    assertEquals(1, Parallelization.runSingleThreaded(() -> Settings.of(Method.TV).threads()));
    assertTrue(
        Parallelization.runSingleThreaded(
                    () -> threadsOfARun(Settings.builder(Method.TVPWL).threads(3)))
                .size()
            > 1);
  }

  /** Left alone, this run would not reach its tolerance. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void anInterruptCancelsTheRunAndStaysSet(int threads) {
    Thread caller = Thread.currentThread();
    Monitor interrupter =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            caller.interrupt();
          }
        };
    Settings endless =
        Settings.builder(Method.TGV)
            .sigma(10)
            .weight(300)
            .tolerance(1e-9)
            .maxIterations(Integer.MAX_VALUE)
            .threads(threads)
            .build();
    assertThrows(
        CancellationException.class, () -> new Denoiser(endless, interrupter).denoise(NOISY.img()));
    assertTrue(Thread.interrupted());
  }

  @Test
  void anInterruptReachesTheHelpersWhileTheCallerWaitsForThem() {
    Thread caller = Thread.currentThread();
    Workers workers = new Workers(2, () -> false);
    Phaser bothStarted = new Phaser(2);
    IntConsumer task =
        index -> {
          bothStarted.arriveAndAwaitAdvance();
          if (!Thread.currentThread().equals(caller)) {
            caller.interrupt();
            while (true) {
              workers.checkCancelled();
            }
          }
        };
    assertThrows(CancellationException.class, () -> workers.forEach(2, task));
    assertTrue(Thread.interrupted());
  }
}
