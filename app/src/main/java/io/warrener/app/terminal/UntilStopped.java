package io.warrener.app.terminal;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;

/** Turns Ctrl-C and SIGTERM into an interrupt, lets the work clean up, and exits with status 0. */
public final class UntilStopped {

  /** Work that ends by being interrupted, if not before. */
  public interface Work {
    void run() throws IOException, InterruptedException;
  }

  /** Within the 30 s that Kubernetes allows by default. */
  private static final Duration PATIENCE = Duration.ofSeconds(25);

  private UntilStopped() {}

  public static void run(Work work) throws IOException {
    Thread worker = Thread.currentThread();
    var asked = new AtomicBoolean();
    var ended = new CountDownLatch(1);
    Runnable stop =
        () -> {
          if (ended.getCount() > 0) {
            asked.set(true);
            worker.interrupt();
            // Left to itself the JVM exits with 143, which supervisors take for a failure.
            Runtime.getRuntime()
                .halt(Uninterruptibles.awaitUninterruptibly(ended, PATIENCE) ? 0 : 1);
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(stop, "stop"));
    try {
      work.run();
    } catch (InterruptedException e) {
      worker.interrupt();
    } catch (IOException | RuntimeException e) {
      if (!asked.get()) { // Otherwise it is only what the interrupt did to a start-up.
        throw e;
      }
    } finally {
      ended.countDown();
    }
  }
}
